package web

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"sync/atomic"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/model"
)

// local serves the steps from some exports to their settings, and then the usual pages on an analysis in memory.
type local struct {
	// site has no results. It draws the steps.
	*site
	folder *setup.Folder
	quit   func()

	saved  atomic.Pointer[savedForm]
	survey memo[*setup.Survey]
	review memo[review]
}

// review is an analysis, and the pages on it.
type review struct {
	*Analysed
	pages http.Handler
}

// Local returns the pages for one user with no database, to be mounted behind an [api.Private].
// They call quit when the user has finished.
func Local(folder *setup.Folder, log *slog.Logger, quit func()) http.Handler {
	l := &local{site: newSite(nil, nil, config.Default(), log), folder: folder, quit: quit}
	mux := http.NewServeMux()
	mux.Handle("GET /files", l.settled(l.files))
	mux.Handle("POST /files", l.handle(l.addFiles))
	mux.Handle("POST /remove", l.acting(l.removeFile))
	for name, s := range map[string]struct {
		show func(*stepPage, http.ResponseWriter, *http.Request) error
		save func(*stepPage, *http.Request) error
	}{
		"columns": {l.columns, l.saveColumns},
		"codes":   {l.codes, l.saveCodes},
		"names":   {l.names, l.saveNames},
		"costs":   {l.costs, l.saveCosts},
	} {
		mux.Handle("GET /"+name, l.showing(name, s.show))
		mux.Handle("POST /"+name, l.saving(name, s.save))
	}
	mux.Handle("POST /cancel", l.acting(l.cancel))
	mux.Handle("POST /afresh", l.acting(l.startAfresh))
	mux.Handle("GET /finish", l.handle(l.confirmFinish))
	mux.Handle("POST /quit", l.acting(l.finish))
	mux.Handle("/", l.settled(l.results))
	return secured(mux)
}

// settings are those of the file as it now stands, with the versions of [setup.Versions].
type settings struct {
	*config.Config
	reading, analysis string
}

// settled gives a handler the settings, or else shows what is wrong with them.
func (l *local) settled(handler func(settings, http.ResponseWriter, *http.Request) error) http.Handler {
	return l.handle(func(w http.ResponseWriter, r *http.Request) error {
		cfg, err := l.folder.Settings()
		if wrong, ok := errors.AsType[*config.Error](err); ok {
			return render(l.site, w, http.StatusOK, "wrong-settings", struct {
				frame
				Key      string
				Problems []string
			}{frame{"The settings cannot be read", ""}, api.CallerOf(r).FormKey, wrong.Problems})
		} else if err != nil {
			return err
		}
		reading, analysis := setup.Versions(cfg)
		return handler(settings{cfg, reading, analysis}, w, r)
	})
}

// acting checks a form before its handler sees it.
func (l *local) acting(handler func(http.ResponseWriter, *http.Request) error) http.Handler {
	return l.handle(func(w http.ResponseWriter, r *http.Request) error {
		if err := l.readForm(w, r); err != nil {
			return err
		}
		return handler(w, r)
	})
}

var errChanged = &problem{http.StatusConflict, nothingDone, "The files or the settings have changed since this page was shown. Open it again."}

// results hands a request to the pages on the analysis, once there is one.
func (l *local) results(s settings, w http.ResponseWriter, r *http.Request) error {
	done := l.review.ready(s.analysis)
	switch page := strings.TrimPrefix(r.URL.Path, "/"); {
	case done != nil:
	case r.Method != http.MethodGet:
		return errChanged
	case page == "" || len(s.Sources) == 0:
		redirect(w, "files")
		return nil
	default:
		var err error
		done, err = l.reviewed(s, w, r)
		if done == nil {
			return err
		}
	}
	if len(done.Plan().Rows) == 0 {
		return &problem{http.StatusOK, "There is nothing to review yet", "No work order could be read. Steps 1 to 3 show why."}
	}
	done.pages.ServeHTTP(w, r)
	return nil
}

// reviewed returns the analysis. If that takes long, it shows the progress and returns nil.
func (l *local) reviewed(s settings, w http.ResponseWriter, r *http.Request) (*review, error) {
	done, j, err := l.review.await(r.Context(), s.analysis, func(ctx context.Context, j *job) (review, error) { return l.analyse(ctx, s.Config, j) })
	if done == nil && err == nil {
		err = l.showProgress(w, r, j, frame{"Working out the plan", ""}, "costs")
	}
	return done, err
}

func (l *local) analyse(ctx context.Context, cfg *config.Config, j *job) (review, error) {
	p := &pipeline.Pipeline{Config: cfg, Reporter: j}
	contents, err := p.Read(ctx, nil)
	if err != nil {
		return review{}, err
	}
	in, err := p.PlanInputOf(ctx, contents, model.Moment{}, func(a model.Analysis) model.Analysis { return a })
	if err != nil {
		return review{}, err
	}
	analysed := NewAnalysed(in, j.files)
	analysed.Records, analysed.notes = contents.Records, j.notes
	return review{analysed, newSite(analysed, nil, cfg, l.log).routes()}, nil
}

// showProgress shows a page that asks again until the work is done. Cancelling leads to another.
func (l *local) showProgress(w http.ResponseWriter, r *http.Request, j *job, f frame, ifCancelled string) error {
	w.Header().Set("Refresh", "1")
	return render(l.site, w, http.StatusOK, "progress", struct {
		frame
		progress
		Key, IfCancelled string
	}{frame: f, progress: j.soFar(), Key: api.CallerOf(r).FormKey, IfCancelled: ifCancelled})
}

func (l *local) cancel(w http.ResponseWriter, r *http.Request) error {
	l.survey.stop()
	l.review.stop()
	if r.PostForm.Get("to") == "costs" {
		redirect(w, "costs")
	} else {
		redirect(w, "files?cancelled=1")
	}
	return nil
}

func (l *local) startAfresh(w http.ResponseWriter, _ *http.Request) error {
	if _, err := l.folder.Settings(); err == nil {
		return errChanged
	}
	if _, err := l.folder.StartAfresh(); err != nil {
		return err
	}
	redirect(w, "files")
	return nil
}

func (l *local) confirmFinish(w http.ResponseWriter, r *http.Request) error {
	return render(l.site, w, http.StatusOK, "finish", stepPage{frame: frame{"Finish", ""}, Key: api.CallerOf(r).FormKey})
}

func (l *local) finish(w http.ResponseWriter, _ *http.Request) error {
	defer l.quit()
	return render(l.site, w, http.StatusOK, "finished", l.folder.Path)
}
