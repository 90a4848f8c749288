package web

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/model"
)

// step is one of those from an export to a review. Its Page is also its section of the menu.
type step struct{ Page, Label, Title string }

var steps = []step{
	{"files", "Files", "Drop in the exports and the register"},
	{"columns", "Columns", "Check the columns"},
	{"codes", "Codes", "Say what each code means"},
	{"names", "Names", "Check the tasks, failure modes and classes"},
	{"costs", "Costs", "Give the costs and the limits"},
	{"plan", "Review", "Read the review"},
}

// stepPage is what the steps have in common.
type stepPage struct {
	frame
	settings
	// Survey is nil on the first step, if reading was cancelled.
	Survey *setup.Survey
	// Query holds the choices that change only what is shown.
	Query url.Values
	Key   string
	Next  step
}

func stepOf(name string, s settings, survey *setup.Survey, r *http.Request) *stepPage {
	i := slices.IndexFunc(steps, func(s step) bool { return s.Page == name })
	return &stepPage{
		frame:    frame{steps[i].Title, name},
		settings: s,
		Survey:   survey,
		Query:    r.URL.Query(),
		Key:      api.CallerOf(r).FormKey,
		Next:     steps[i+1],
	}
}

// Action is where its form goes.
func (p *stepPage) Action() string { return link(p.Section, p.Query) }

// Version lets a form be refused if what it showed no longer holds.
func (p *stepPage) Version() string { return p.analysis }

// Tally counts the rows of all the files by what becomes of them.
func (p *stepPage) Tally() (counts []setup.Count) {
	for _, o := range outcomes {
		if rows := p.Survey.Rows(o.Value); rows > 0 {
			counts = append(counts, setup.Count{Name: o.Value, Rows: rows})
		}
	}
	return counts
}

// choice is an option of a list: what the form sends, and what the reader sees.
type choice struct{ Value, Label string }

// meanings are what a work order can be.
var meanings = []choice{
	{string(model.Failure), "Breakdown"}, {string(model.Inspection), "Inspection"}, {string(model.PM), "PM"},
	{string(model.Defect), "Repair before failure"}, {string(model.Replacement), "Planned replacement"},
	{string(model.Installed), "Installed"}, {string(model.Retired), "Retired"}, {string(model.Meter), "Meter reading"},
	{setup.Ignored, "Left out"},
}

// outcomes are all that can become of a row.
var outcomes = append(slices.Clone(meanings), choice{setup.Registered, "In the register"}, choice{setup.Undecided, "No meaning yet"}, choice{setup.Rejected, "Cannot be read"})

func outcomeName(outcome string) string {
	if i := slices.IndexFunc(outcomes, func(c choice) bool { return c.Value == outcome }); i >= 0 {
		return outcomes[i].Label
	}
	return outcome
}

// fieldName names one of a form's by its parts, such as the places of its source and its row.
func fieldName(name string, places ...int) string {
	for _, place := range places {
		name += fmt.Sprint(".", place)
	}
	return name
}

// surveyed returns what the settings make of the files. If that takes long, it shows the progress and returns nil.
func (l *local) surveyed(name string, s settings, w http.ResponseWriter, r *http.Request) (*setup.Survey, error) {
	survey, j, err := l.survey.await(r.Context(), s.reading, func(ctx context.Context, j *job) (*setup.Survey, error) {
		return setup.Look(ctx, s.Config, func(file string, rows int) { j.Progress("Rows of "+file, rows, 0) })
	})
	switch {
	case err != nil:
		return nil, err
	case survey == nil:
		return nil, l.showProgress(w, r, j, frame{"Reading the files", name}, "files")
	}
	return *survey, nil
}

func (l *local) showing(name string, show func(*stepPage, http.ResponseWriter, *http.Request) error) http.Handler {
	return l.settled(func(s settings, w http.ResponseWriter, r *http.Request) error {
		if len(s.Sources) == 0 {
			redirect(w, "files")
			return nil
		}
		survey, err := l.surveyed(name, s, w, r)
		if survey == nil {
			return err
		}
		return show(stepOf(name, s, survey, r), w, r)
	})
}

// saving takes a step's form. The fields are known by their places, so it must be of the same survey.
func (l *local) saving(name string, save func(*stepPage, *http.Request) error) http.Handler {
	return l.settled(func(s settings, w http.ResponseWriter, r *http.Request) error {
		if err := l.readForm(w, r); err != nil {
			return err
		}
		if last := l.saved.Load(); last != nil && last.form == r.PostForm.Encode() && s.analysis != r.PostForm.Get("version") {
			redirect(w, last.ledTo) // a second click
			return nil
		}
		survey := l.survey.ready(s.reading)
		if survey == nil || r.PostForm.Get("version") != s.analysis {
			return errChanged
		}
		p := stepOf(name, s, *survey, r)
		if err := save(p, r); err != nil {
			return err
		}
		to := p.after(r.PostForm)
		l.saved.Store(&savedForm{r.PostForm.Encode(), to})
		redirect(w, to)
		return nil
	})
}

type savedForm struct{ form, ledTo string }

// after returns where a form leads. One who has asked to see something else is not done with the step.
func (p *stepPage) after(form url.Values) string {
	view, asked := url.Values{}, false
	for key := range form {
		if value := form.Get(key); strings.HasPrefix(key, viewField) {
			view.Set(key, value)
			asked = asked || value != "" && value != p.Query.Get(key) && !strings.HasPrefix(key, useField)
		}
	}
	if form.Has("next") && !asked {
		return p.Next.Page
	}
	return link(p.Section, view)
}

// viewField starts the names of the fields that go to the page's query, and not to the settings.
const viewField = "view."
