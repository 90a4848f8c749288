package web

import (
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
)

// operatorForm is what the forms that upload, run and start trials have in common.
type operatorForm struct {
	// Key is empty unless the reader may do those.
	Key, By string
	Vouched bool
	// Plants are those that the sources name.
	Plants []string
	// Schedule is in words, and empty if there is none.
	Schedule string
}

func (s *site) operatorFormOf(r *http.Request) operatorForm {
	deciding := formOf(r, 0, nil, "")
	f := operatorForm{By: deciding.By, Vouched: deciding.Vouched, Schedule: say.Schedule(s.cfg.NextSlot, time.Now().In(s.cfg.Location("")))}
	if api.CallerOf(r).Operator != nil {
		f.Key = deciding.Key
	}
	for _, source := range s.cfg.Sources {
		f.Plants = append(f.Plants, source.Plant)
	}
	f.Plants = distinct(f.Plants)
	return f
}

const nothingDone = "Nothing was done"

func operatorOf(r *http.Request) (*api.Operator, error) {
	if operator := api.CallerOf(r).Operator; operator != nil {
		return operator, nil
	}
	return nil, &problem{http.StatusForbidden, nothingDone, "This needs the server's main password. Whoever runs the server sets it, as server.token."}
}

// eachFile reads a form whose files follow its other fields, which are then in r.PostForm.
// It takes no file from a form that is not one of these pages'.
func (s *site) eachFile(r *http.Request, take func(*multipart.Part) error) (files int, err error) {
	unreadable := &problem{http.StatusBadRequest, nothingDone, "The files did not arrive whole. They may be too large, or the connection was lost."}
	form, err := r.MultipartReader()
	if err != nil {
		return 0, unreadable
	}
	r.PostForm = url.Values{}
	for {
		part, err := form.NextPart()
		switch {
		case errors.Is(err, io.EOF) && files == 0:
			return 0, &problem{http.StatusBadRequest, nothingDone, "Choose a file first."}
		case errors.Is(err, io.EOF):
			return files, nil
		case err != nil:
			return files, unreadable
		case part.FileName() == "":
			const longestField = 1 << 10
			value, _ := io.ReadAll(io.LimitReader(part, longestField)) // the next part fails too
			r.PostForm.Set(part.FormName(), string(value))
			continue
		}
		if err := s.mayWrite(r); err != nil {
			return files, err
		}
		if err := take(part); err != nil {
			return files, err
		}
		files++
	}
}

// upload stores some exports, and starts a run on them. One that is refused does not stop the rest.
func (s *site) upload(w http.ResponseWriter, r *http.Request) error {
	operator, err := operatorOf(r)
	if err != nil {
		return err
	}
	operator.Limit(w, r)
	refused, stored := &problem{Title: "Not every file was taken"}, 0
	_, err = s.eachFile(r, func(part *multipart.Part) error {
		err := operator.Upload(r.Context(), part.FileName(), r.PostForm.Get("plant"), part)
		if status, reason, ok := api.Refusal(err); ok {
			refused.status, refused.Remedy = status, refused.Remedy+part.FileName()+": "+reason+" "
			return nil
		}
		stored++
		return err
	})
	switch {
	case refused.status != 0:
		refused.Remedy += say.Plural(stored, "other file") + " will be read in the next run."
		return refused
	case err != nil:
		return err
	}
	return queueRun(w, r, operator)
}

func (s *site) startRun(w http.ResponseWriter, r *http.Request) error {
	operator, err := operatorOf(r)
	if err != nil {
		return err
	}
	if err := s.readForm(w, r); err != nil {
		return err
	}
	return queueRun(w, r, operator)
}

func queueRun(w http.ResponseWriter, r *http.Request, operator *api.Operator) error {
	run, err := operator.StartRun(r.Context())
	if err == nil {
		redirect(w, link("data", nil, "run", strconv.FormatInt(run.ID, 10)))
	}
	return err
}

// startTrial starts one that the proof page proposed, as it was shown there.
func (s *site) startTrial(w http.ResponseWriter, r *http.Request) error {
	if _, err := operatorOf(r); err != nil {
		return err
	}
	if err := s.readForm(w, r); err != nil {
		return err
	}
	form := r.PostForm
	q := plan.TrialRequest{Plant: form.Get("plant"), Class: form.Get("class"), Task: form.Get("task")}
	q.By, q.Source = api.CallerOf(r).Signs(form.Get("by"))
	// What cannot be read is left to the design.
	q.IntervalDays, _ = strconv.ParseFloat(form.Get("days"), 64)
	q.Months, _ = strconv.Atoi(form.Get("months"))
	q.Seed, _ = strconv.ParseInt(form.Get("seed"), 10, 64)
	_, err := pipeline.Results{Store: s.db, Config: s.cfg}.StartTrial(r.Context(), q)
	switch refusal, refused := errors.AsType[*plan.Refusal](err); {
	case refused:
		return &problem{http.StatusUnprocessableEntity, "The trial was not started", refusal.Reason}
	case errors.Is(err, pipeline.ErrNoPlan):
		return errNoPlan
	case err == nil:
		redirect(w, "proof#trials")
	}
	return err
}
