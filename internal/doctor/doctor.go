// Package doctor checks an installation and says how to mend what is wrong with
// it. It changes nothing.
package doctor

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/alert"
	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/schedule"
	"github.com/delaytime/delaytime/store"
)

// Status is how a check came out.
type Status string

// The statuses.
const (
	OK      Status = "ok"
	Warning Status = "warning" // runs will work, but perhaps not as meant
	Problem Status = "problem" // something will fail
)

// Finding is one thing that a check saw. All but those that are OK have a remedy.
type Finding struct {
	Check   string `json:"check"`
	Status  Status `json:"status"`
	Message string `json:"message"`
	Remedy  string `json:"remedy"`
}

// Options say what to examine.
type Options struct {
	Config *config.Config
	// Embedded is where the database is, unless Config has a URL.
	Embedded localdb.Options
	// Connect reaches the database without migrating it.
	Connect func(context.Context) (db *store.Store, disconnect func(), err error)
	// TestAlert sends a message to every receiver.
	TestAlert bool
}

type examination struct {
	Options
	findings []Finding
	// db is nil unless the tables are there, of this release, and may be read.
	db *store.Store
}

// Examine runs every check, whatever the others have found.
func Examine(ctx context.Context, o Options) []Finding {
	e := &examination{Options: o}
	e.settings()
	e.sources(ctx)
	disconnect := e.database(ctx)
	defer disconnect()
	e.schedule(time.Now())
	e.runs(ctx)
	e.alerts(ctx)
	return e.findings
}

func (e *examination) ok(check, format string, args ...any) {
	e.add(check, OK, fmt.Sprintf(format, args...), "")
}

func (e *examination) add(check string, status Status, message, remedy string) {
	e.findings = append(e.findings, Finding{Check: check, Status: status, Message: message, Remedy: remedy})
}

func (e *examination) settings() {
	if readable(e.Config.Path) == nil {
		e.ok("settings", "%s is valid", e.Config.Path)
	} else {
		e.ok("settings", "there is no %s, so the defaults and the environment apply", e.Config.Path)
	}
	for _, warning := range e.Config.Warnings {
		e.add("settings", Warning, warning, "Correct it, unless that is what you meant")
	}
	if _, err := api.NewAccess(e.Config.Server, net.IPv6loopback); err != nil {
		e.add("settings", Problem, err.Error(), "Put that right for 'delaytime serve', which will not start")
	}
}

const minute = "Mon 2 Jan 2006 15:04"

func (e *examination) schedule(now time.Time) {
	var times []string
	for _, slot := range schedule.NextSlots(e.Config, now) {
		layout := minute
		if slot.Second() != 0 {
			layout += ":05"
		}
		times = append(times, slot.Format(layout))
	}
	if times == nil {
		e.ok("schedule", "it is off: runs start only when asked for")
		return
	}
	next := fmt.Sprintf("%q comes next on %s (%s)", e.Config.Schedule, strings.Join(times, ", "), e.Config.Timezone)
	if doubt, remedy := schedule.MixUp(e.Config.Schedule); doubt != "" {
		e.add("schedule", Warning, next+": "+doubt, remedy)
	} else {
		e.ok("schedule", "%s", next)
	}
}

func (e *examination) runs(ctx context.Context) {
	if e.db == nil {
		return
	}
	switch runs, err := e.db.Runs(ctx, store.RunFilter{}, 1); {
	case err != nil:
		e.add("runs", Problem, err.Error(), "Use the account that owns the tables")
	case len(runs) == 0:
		e.ok("runs", "there has been none yet")
	case runs[0].Error != nil:
		e.add("runs", Warning, fmt.Sprintf("run %d failed: %s", runs[0].ID, *runs[0].Error), "Mend the cause, and try 'delaytime run'")
	default:
		e.ok("runs", "run %d, of %s, is %s", runs[0].ID, runs[0].QueuedAt.In(e.Config.Location("")).Format(minute), runs[0].Status)
	}
}

func (e *examination) alerts(ctx context.Context) {
	courier, err := alert.NewCourier(e.Config, slog.New(slog.DiscardHandler))
	if err != nil {
		e.add("alerts", Problem, err.Error(), "Set it for 'delaytime run' and 'delaytime serve', which will not start")
		return
	}
	names := courier.Receivers()
	switch {
	case len(names) == 0 && e.TestAlert:
		e.add("alerts", Problem, "there is no one to send a test to", "Set alerts.webhooks or alerts.email")
	case len(names) == 0:
		e.ok("alerts", "there is no receiver, so they are only recorded")
	case e.TestAlert:
		for i, err := range courier.SendTest(ctx) {
			if err != nil {
				e.add("alerts", Problem, fmt.Sprintf("%s did not take the test: %v", names[i], err), "Check its settings under alerts, and that this machine may reach it")
			} else {
				e.ok("alerts", "%s took the test: see that it arrives", names[i])
			}
		}
	default:
		e.ok("alerts", "they go to %s; --test-alert tries each", strings.Join(names, ", "))
	}
	if e.db == nil {
		return
	}
	disabled, err := courier.Disabled(ctx, e.db)
	if err != nil {
		e.add("alerts", Problem, err.Error(), "Use the account that owns the tables")
	}
	for i, since := range disabled {
		if !since.IsZero() {
			e.add("alerts", Problem, fmt.Sprintf("%s is disabled: it answered 410 Gone on %s", names[i], since.Format(time.DateOnly)), "Give it a new url or a new name, or remove it")
		}
	}
}
