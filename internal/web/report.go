package web

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/store"
)

var errNoRun = errors.New("there is no complete run to report: start with 'delaytime run'")

// ReportOptions say what a report covers.
type ReportOptions struct {
	// Plant and Class, if set, narrow the fleet.
	Plant, Class string
	// Rows is the length of the fleet table. The first Top of its assets each
	// get a sheet of their own.
	Rows, Top int
}

type report struct {
	fleetView
	Scope    string
	Filtered bool
	Sheets   []assetView
}

// WriteReport writes the latest run as one HTML file that needs no other.
func WriteReport(ctx context.Context, w io.Writer, db *store.Store, cfg *config.Config, options ReportOptions) error {
	s := &site{db: db, cfg: cfg}
	for {
		r, err := s.report(ctx, options)
		if errors.Is(err, errNoRun) {
			return err
		}
		// The sheets come from whichever run is the latest, so start again if
		// another was published meanwhile.
		if latest, failure := db.LatestRun(ctx); failure == nil && r.Run.ID != 0 && latest.ID != r.Run.ID {
			continue
		}
		if err != nil {
			return err
		}
		return templates().ExecuteTemplate(w, "report", r)
	}
}

func (s *site) report(ctx context.Context, options ReportOptions) (r report, err error) {
	run, err := s.latestRun(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return r, errNoRun
	} else if err != nil {
		return r, err
	}
	groups, err := s.db.FleetGroups(ctx, run.ID, "")
	if err != nil {
		return r, err
	}
	q := store.FleetQuery{Plant: options.Plant, Class: options.Class, Order: store.OrderSaving, Descending: true, Limit: max(options.Rows, options.Top, 1)}
	r.fleetView, r.Scope = s.summarise(groups, q), joined(q.Plant, q.Class)
	r.Run, r.Filtered = run, r.Scope != ""
	if r.Assets == 0 {
		if r.Filtered {
			return r, errors.New("the latest run has no asset in that plant and class: check their spelling and letter case")
		}
		return r, errors.New("the latest run found no assets to report")
	}
	rows, err := s.recommendations(ctx, run.ID, q)
	if err != nil {
		return r, err
	}
	r.setRows(rows)
	r.numberWarnings()
	for i, row := range rows[:min(options.Top, len(rows))] {
		a, err := s.db.Analysis(ctx, row.Plant, row.Asset, row.Component)
		if err != nil {
			return r, err
		}
		r.Sheets = append(r.Sheets, s.assetViewOf(&a))
		r.Rows[i].Link = "#sheet-" + strconv.Itoa(i)
	}
	return r, nil
}

// numberWarnings makes notes of the warnings, which a whole class often shares.
func (r *report) numberWarnings() {
	numbers := map[string]int{}
	for i := range r.Rows {
		row := &r.Rows[i]
		for _, warning := range row.Warnings {
			if numbers[warning] == 0 {
				r.Notes = append(r.Notes, warning)
				numbers[warning] = len(r.Notes)
			}
			row.Notes = append(row.Notes, numbers[warning])
		}
		slices.Sort(row.Notes)
	}
}
