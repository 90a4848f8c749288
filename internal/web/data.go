package web

import (
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// shortList is the page size of each of the data page's four lists.
const shortList = 15

// clock writes times in the settings' zone.
type clock struct{ zone *time.Location }

func (s *site) clock() clock { return clock{s.cfg.Location("")} }

// Time writes an instant to the minute.
func (c clock) Time(t time.Time) string { return t.In(c.zone).Format(timeLayout) }

// Date writes the day that a moment falls on.
func (c clock) Date(m model.Moment) string { return dateIn(c.zone, m) }

type dataPage struct {
	frame
	clock
	Form operatorForm
	// Awaited is the run that the reader started, or nil.
	Awaited  *store.Run
	Totals   store.DataTotals
	Codes    []store.UncoveredCode
	Rejected []store.RejectedRow
	Files    []store.LoadedFile
	Runs     []store.Run

	CodePager, RejectedPager, FilePager, RunPager pager
}

// Took writes how long a run was under way.
func (dataPage) Took(run store.Run) string {
	if run.StartedAt == nil || run.FinishedAt == nil {
		return ""
	}
	took := run.FinishedAt.Sub(*run.StartedAt)
	if took < 2*time.Minute {
		return figures(max(took.Seconds(), 0.1), 2) + " s"
	}
	return figures(took.Minutes(), 2) + " min"
}

func (s *site) data(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	totals, err := s.db.DataTotals(ctx)
	if err != nil {
		return err
	}
	list := func(name string, total int) pager {
		return pagerOf("data", r.URL.Query(), name, "#"+name, shortList, total)
	}
	p := dataPage{
		frame: frame{"Data", "data"}, clock: s.clock(), Totals: totals, Form: s.operatorFormOf(r),
		CodePager: list("codes", totals.Codes), RejectedPager: list("rejected", totals.Rejections),
		FilePager: list("files", totals.Files), RunPager: list("runs", totals.Runs),
	}
	var failures [4]error
	p.Codes, failures[0] = s.db.UncoveredCodes(ctx, shortList, p.CodePager.offset())
	p.Rejected, failures[1] = s.db.UnreadableRows(ctx, shortList, p.RejectedPager.offset())
	p.Files, failures[2] = s.db.LoadedFiles(ctx, shortList, p.FilePager.offset())
	p.Runs, failures[3] = s.db.Runs(ctx, store.RunFilter{Offset: p.RunPager.offset()}, shortList)
	if err := errors.Join(failures[:]...); err != nil {
		return err
	}
	for i := range p.Runs {
		if run := &p.Runs[i]; strconv.FormatInt(run.ID, 10) == r.URL.Query().Get("run") {
			p.Awaited = run
		}
	}
	if p.Awaited != nil && !p.Awaited.Over() {
		w.Header().Set("Refresh", "2")
	}
	return render(s, w, http.StatusOK, "data", p)
}

func (s *site) rejectedCSV(w http.ResponseWriter, r *http.Request) error {
	return sendCSV(s, w, r, "rejected-rows.csv", func(each func(store.RejectedRow) error) error {
		return s.db.EachRejectedRow(r.Context(), each)
	})
}
