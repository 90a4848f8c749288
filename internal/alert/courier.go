package alert

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const (
	sendTimeout  = 20 * time.Second
	pollInterval = 2 * time.Second
	// mostAtOnce bounds the posts under way, since each holds a connection.
	mostAtOnce = 4
	// patience is the least time for which a message is tried.
	patience = 72 * time.Hour
)

// backOff is the wait after each failed attempt, as Standard Webhooks suggests.
var backOff = []time.Duration{
	5 * time.Second, 5 * time.Minute, 30 * time.Minute, 2 * time.Hour, 5 * time.Hour,
	10 * time.Hour, 14 * time.Hour, 20 * time.Hour, 24 * time.Hour,
}

// failure is why a message did not get through.
type failure struct {
	// reason holds no secret.
	reason string
	// final means that trying again is of no use.
	final bool
	// gone means that the receiver wants no more messages.
	gone bool
	// unreachable means that the next message would fare no better.
	unreachable bool
	// throttled and retryAfter are the receiver's own request to slow down.
	throttled  bool
	retryAfter time.Duration
}

type sender interface {
	// send returns nil once the receiver has taken the message.
	send(context.Context, message) *failure
}

// receiverNames lists the webhooks, then the mailboxes.
func receiverNames(settings config.Alerts) (names []string) {
	for _, w := range settings.Webhooks {
		names = append(names, w.Name)
	}
	return append(names, settings.Email.To...)
}

// recipient is a webhook or a mailbox.
type recipient struct {
	sender
	name string
	// endpoint is a digest of a webhook's address.
	endpoint string
	// turns is shared by the webhooks, or by the mailboxes.
	turns chan struct{}
}

// Courier delivers messages. Any number may share a database.
type Courier struct {
	site      string
	receivers []recipient
	log       *slog.Logger
}

// NewCourier fails if a secret's environment variable is not set.
func NewCourier(cfg *config.Config, log *slog.Logger) (*Courier, error) {
	c := &Courier{site: cfg.Server.PublicURL, log: log}
	turns := make(chan struct{}, mostAtOnce)
	for i, w := range cfg.Alerts.Webhooks {
		hook, err := newWebhook(w)
		if err != nil {
			return nil, fmt.Errorf("alerts.webhooks[%d]: %w", i, err)
		}
		c.receivers = append(c.receivers, recipient{sender: hook, name: w.Name, endpoint: hook.endpoint(), turns: turns})
	}
	if len(cfg.Alerts.Email.To) == 0 {
		return c, nil
	}
	account, err := newMailer(cfg.Alerts.Email)
	if err != nil {
		return nil, err
	}
	turns = make(chan struct{}, mostMailsAtOnce)
	for _, to := range cfg.Alerts.Email.To {
		c.receivers = append(c.receivers, recipient{sender: mailbox{account, to}, name: to, turns: turns})
	}
	return c, nil
}

// Flush tries each pending message once, due or not, for a command that will not
// be there later. A receiver's failure is logged; the error is the database's.
func (c *Courier) Flush(ctx context.Context, db *store.Store) error {
	errs := make([]error, len(c.receivers))
	var receivers sync.WaitGroup
	for i := range c.receivers {
		receivers.Go(func() { errs[i] = c.round(ctx, db, i, true) })
	}
	receivers.Wait()
	return errors.Join(append(errs, db.AbandonDeliveries(ctx, c.Receivers(), patience))...)
}

// Run delivers messages as they fall due, until ctx ends. It outlasts any
// trouble with the database, and one slow receiver does not hold up the rest.
func (c *Courier) Run(ctx context.Context, db *store.Store) {
	var loops sync.WaitGroup
	for i := range c.receivers {
		loops.Go(func() { c.repeat(ctx, pollInterval, func() error { return c.round(ctx, db, i, false) }) })
	}
	c.repeat(ctx, time.Hour, func() error { return db.AbandonDeliveries(ctx, c.Receivers(), patience) })
	loops.Wait()
}

func (c *Courier) repeat(ctx context.Context, every time.Duration, work func() error) {
	for failing := false; ctx.Err() == nil; {
		err := work()
		if err != nil && !failing && ctx.Err() == nil {
			c.log.Warn("alerts are waiting for the database", "error", err)
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-time.After(every):
		}
	}
}

// round offers one receiver what it is owed, oldest first.
func (c *Courier) round(ctx context.Context, db *store.Store, receiver int, early bool) error {
	r := c.receivers[receiver]
	r.turns <- struct{}{}
	defer func() { <-r.turns }()
	// A send that has begun gets a while to end, or a shutdown would repeat it.
	sending, stopSending := outlast(ctx, sendTimeout)
	defer stopSending()
	recording, stopRecording := outlast(sending, 5*time.Second)
	defer stopRecording()

	owed := store.Owed{Receiver: r.name, Endpoint: r.endpoint, Early: early}
	for reachable := true; reachable && ctx.Err() == nil; {
		steady, cancel := context.WithTimeout(recording, mailTimeout+time.Minute)
		found, err := db.Deliver(steady, owed, func(d store.Delivery) store.Attempt {
			f := r.send(sending, message{id: d.MessageID, alerts: d.Alerts, site: c.site})
			owed.AfterRun, reachable = d.Alerts[0].RunID, f == nil || !f.unreachable
			attempt := outcome(d, f)
			c.report(owed.Receiver, d, attempt)
			return attempt
		})
		cancel()
		if !found {
			return err
		}
	}
	return nil
}

// outlast returns a context that ends a while after ctx does.
func outlast(ctx context.Context, by time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(by, cancel) })
	return later, func() { stop(); cancel() }
}

func outcome(d store.Delivery, f *failure) store.Attempt {
	switch {
	case f == nil:
		return store.Attempt{State: model.DeliveryDelivered}
	case f.final || d.Attempts >= len(backOff) && d.Age >= patience:
		return store.Attempt{State: model.DeliveryFailed, Error: f.reason, Disable: f.gone}
	}
	wait := backOff[min(d.Attempts, len(backOff)-1)]
	wait = max(wait+rand.N(wait/10), f.retryAfter)
	return store.Attempt{State: model.DeliveryPending, Error: f.reason, Wait: wait, Throttled: f.throttled || f.retryAfter > 0}
}

func (c *Courier) report(receiver string, d store.Delivery, a store.Attempt) {
	log := c.log.With("receiver", receiver, "message_id", d.MessageID, "attempt", d.Attempts+1)
	switch a.State {
	case model.DeliveryDelivered:
		log.Info("alert delivered", "alerts", len(d.Alerts))
	case model.DeliveryPending:
		log.Warn("alert not delivered: it will be tried again", "error", a.Error)
	default:
		log.Error("alert not delivered: given up", "error", a.Error)
	}
}
