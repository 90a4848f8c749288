package web

import (
	"errors"
	"mime/multipart"
	"net/http"
	"net/url"

	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/setup"
)

type filesPage struct {
	*stepPage
	Files []setup.File
	// PassedOver are the sheets of the files just added that will not be read.
	PassedOver []string
}

func (l *local) files(s settings, w http.ResponseWriter, r *http.Request) error {
	p := filesPage{stepPage: stepOf("files", s, nil, r), PassedOver: r.URL.Query()["sheet"]}
	if r.URL.Query().Has("cancelled") {
		for _, in := range ingest.Inputs(s.Config, nil) {
			p.Files = append(p.Files, setup.File{Name: in.Name})
		}
		return render(l.site, w, http.StatusOK, "files", p)
	}
	survey, err := l.surveyed("files", s, w, r)
	if survey == nil {
		return err
	}
	p.Survey, p.Files = survey, survey.Files
	return render(l.site, w, http.StatusOK, "files", p)
}

// addFiles takes those that were dropped in. One that cannot be read does not stop the rest.
func (l *local) addFiles(w http.ResponseWriter, r *http.Request) error {
	var refusals setup.Mistake
	passedOver := url.Values{}
	_, err := l.eachFile(r, func(part *multipart.Part) error {
		received, err := l.folder.Receive(part.FileName(), part)
		if err == nil {
			var sheets []string
			sheets, err = l.folder.Adopt(r.Context(), received)
			for _, sheet := range sheets {
				passedOver.Add("sheet", part.FileName()+": "+sheet)
			}
		}
		if mistake, ok := errors.AsType[setup.Mistake](err); ok {
			refusals += mistake + " "
			return nil
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case refusals != "":
		return &problem{http.StatusUnprocessableEntity, "Not every file could be read", string(refusals)}
	}
	redirect(w, link("files", passedOver))
	return nil
}

func (l *local) removeFile(w http.ResponseWriter, r *http.Request) error {
	err := l.folder.Remove(r.PostForm.Get("name"))
	if err == nil {
		redirect(w, "files")
	}
	return err
}
