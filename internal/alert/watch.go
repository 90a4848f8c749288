package alert

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// Watcher raises alerts. Its methods are each a [store.Hook]. It needs no secrets.
type Watcher struct{ Settings config.Alerts }

// Published raises the alerts of a run that is being published, once it has its plan.
func (w Watcher) Published(ctx context.Context, tx pgx.Tx, run store.Run) error {
	log := store.AlertLog{Tx: tx, Run: run}
	plants, err := log.Plants(ctx)
	if err != nil {
		return err
	}
	var next store.AlertMemory
	for _, plant := range plants {
		if plant.Last.At.After(next.Horizon) {
			next.Horizon = plant.Last.At
		}
	}
	memory, err := recall(ctx, &log, next.Horizon)
	if err != nil {
		return err
	}
	p, err := store.PlanLog{Tx: tx}.Plan(ctx)
	if err != nil {
		return err
	}
	if memory == nil && len(p.Tasks) == 0 {
		return nil // the summary waits for the first run that has something to sum up
	}
	review, err := w.review(ctx, log, p)
	if err != nil {
		return err
	}
	quiet, err := w.quietFeeds(ctx, log, plants)
	if err != nil {
		return err
	}
	var alerts []model.Alert
	for _, feed := range quiet {
		next.QuietPlants = append(next.QuietPlants, feed.Plant)
		if memory == nil || !slices.Contains(memory.QuietPlants, feed.Plant) {
			alerts = append(alerts, feedQuiet(feed))
		}
	}
	alerts = append(alerts, review.bySaving()...)
	if memory == nil {
		alerts = []model.Alert{summary(p, review.replacing, quiet)}
	}
	// A loss is told even beside the first summary, and before any move.
	news, err := log.Untold(ctx)
	if err != nil {
		return err
	}
	if memory == nil {
		alerts = append(alerts, news...)
	} else {
		alerts = append(news, alerts...)
	}
	if err := log.Remember(ctx, next, review.baselines); err != nil {
		return err
	}
	if log.LookingBack {
		return log.Raise(ctx, alerts, nil)
	}
	return log.Raise(ctx, alerts, receiverNames(w.Settings))
}

func (w Watcher) review(ctx context.Context, log store.AlertLog, p *model.Plan) (*review, error) {
	v := newReview(p, w.Settings.MinShift)
	if err := log.EachAnalysis(ctx, v.consider); err != nil {
		return nil, err
	}
	baselines, err := log.UnanalysedBaselines(ctx)
	if err != nil {
		return nil, err
	}
	return v, v.considerRest(baselines)
}

// recall returns the memory that a run follows on from, or nil if it starts
// afresh. A run that hides records which an earlier run has seen is a look back:
// recall turns the log to the memory kept for those.
func recall(ctx context.Context, log *store.AlertLog, horizon time.Time) (*store.AlertMemory, error) {
	memory, err := log.Memory(ctx)
	if err != nil || memory == nil || log.Run.AsOf.IsZero() || !horizon.Before(memory.Horizon) {
		return memory, err
	}
	log.LookingBack = true
	memory, err = log.Memory(ctx)
	if err != nil || memory == nil || !horizon.Before(memory.Horizon) {
		return memory, err
	}
	return nil, log.ForgetBaselines(ctx)
}

// Failed raises the alert of a run that has failed. However tight the schedule,
// an unbroken string of failures is reported about once a day.
func (w Watcher) Failed(ctx context.Context, tx pgx.Tx, run store.Run) error {
	log := store.AlertLog{Tx: tx, Run: run}
	if reported, err := log.FailureReported(ctx, 20*time.Hour); reported || err != nil {
		return err
	}
	reason := "The recommendations were not updated"
	if run.Error != nil {
		reason += ": " + clip(*run.Error, 2000)
	}
	return log.Raise(ctx, []model.Alert{{Kind: model.AlertRunFailed, Reason: reason}}, receiverNames(w.Settings))
}

// Unless the settings say otherwise, a feed is quiet after leastQuietDays, or
// after pauseMargin times its longest recent pause if that is more.
const (
	leastQuietDays = 7.0
	pauseMargin    = 1.5
)

func (w Watcher) quietFeeds(ctx context.Context, log store.AlertLog, plants map[string]model.Plant) ([]store.Feed, error) {
	limit := *cmp.Or(w.Settings.QuietDays, new(leastQuietDays))
	now := cmp.Or(log.Run.AsOf.At, *log.Run.FinishedAt)
	// A day's grace, for dates without times and for zones ahead of UTC.
	until := now.AddDate(0, 0, 1)
	var suspects []string
	for name, plant := range plants {
		// A mistyped date in the future must not hide a silence.
		if calendar.Days(now.Sub(plant.Last.At)) > limit || plant.Last.At.After(until) {
			suspects = append(suspects, name)
		}
	}
	if limit == 0 || suspects == nil {
		return nil, nil
	}
	feeds, err := log.Feeds(ctx, suspects, until)
	return slices.DeleteFunc(feeds, func(f store.Feed) bool {
		age := calendar.Days(now.Sub(f.Newest))
		return age <= limit || w.Settings.QuietDays == nil && age <= pauseMargin*f.LongestPauseDays
	}), err
}

func feedQuiet(f store.Feed) model.Alert {
	return model.Alert{Kind: model.AlertFeedQuiet, Plant: new(f.Plant), Reason: fmt.Sprintf(
		"The plant's newest record is from %s, so its advice is going stale. Check that its export still arrives, and that its rows are not being rejected.",
		f.Newest.Format(time.DateOnly))}
}
