package web

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"path"
	"slices"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

type changesPage struct {
	frame
	plan.List
	Systems   []systemChoice
	Pager     pager
	Decisions []decisionRow
}

type systemChoice struct {
	plan.System
	Label string
}

var systemChoices = []systemChoice{{plan.Native, "A plain list"}, {plan.Maximo, "Maximo"}, {plan.SAP, "SAP"}}

// list returns the one for the system that a request names.
func (s *site) list(r *http.Request) (plan.List, error) {
	system := cmp.Or(plan.System(r.URL.Query().Get("for")), plan.Native)
	if !slices.Contains(plan.Systems(), system) {
		return plan.List{}, &problem{http.StatusBadRequest, "This list cannot be made", fmt.Sprintf("“%s” is not known: use native, maximo or sap.", system)}
	}
	list, err := s.results.List(r.Context(), system)
	if errors.Is(err, pipeline.ErrNoPlan) {
		return plan.List{System: system}, errNoPlan
	}
	return list, err
}

func (s *site) changes(w http.ResponseWriter, r *http.Request) error {
	list, err := s.list(r)
	if err != nil && !errors.Is(err, errNoPlan) {
		return err
	}
	p := changesPage{
		frame:   frame{"Changes", "changes"},
		List:    list,
		Systems: systemChoices,
		Pager:   pagerOf("changes", r.URL.Query(), "page", "", pageSize, len(list.Load)),
	}
	p.Load = list.Load[p.Pager.offset():p.Pager.Last]
	decisions, err := s.results.decisions(r.Context(), model.Subject{}, pageSize)
	if err != nil {
		return err
	}
	p.Decisions = s.decisionRows(decisions)
	return render(s, w, http.StatusOK, "changes", p)
}

// changesFile sends a part of the list as CSV or XLSX, or all its parts as a ZIP, as the path has it.
func (s *site) changesFile(w http.ResponseWriter, r *http.Request) error {
	part := cmp.Or(plan.Part(r.URL.Query().Get("part")), plan.ToLoad)
	if !slices.Contains(plan.Parts(), part) {
		return &problem{http.StatusBadRequest, "This list cannot be made", fmt.Sprintf("“%s” is no part of it: use load, undo or by_hand.", part)}
	}
	list, err := s.list(r)
	if err != nil {
		return err
	}
	base, extension := "changes-"+string(list.System), path.Ext(r.URL.Path)
	name := part.FileName(base + extension)
	var content []byte
	if extension == ".zip" {
		content, err = list.Archive(base + ".csv")
	} else {
		content, err = list.File(part, name)
	}
	if err != nil {
		return err
	}
	// Only a list for people has a byte-order mark.
	if extension == ".csv" && (list.System == plan.Native || part == plan.ByHand) {
		content = append([]byte(byteOrderMark), content...)
	}
	attach(w, name)
	_, _ = w.Write(content) // the reader has gone
	return nil
}
