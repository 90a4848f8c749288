package web

import (
	"net/http"

	"github.com/delaytime/delaytime/store"
)

type habitsPage struct {
	frame
	Plants []plantHabits
}

// plantHabits sorts a plant's habits into those that call for something and the rest.
type plantHabits struct {
	Name        string
	Found, Rest []store.HabitRow
}

func (s *site) habits(w http.ResponseWriter, r *http.Request) error {
	rows, err := s.db.Habits(r.Context(), "")
	if err != nil {
		return err
	}
	page := habitsPage{frame: frame{"Habits", "habits"}}
	for i, row := range rows {
		if i == 0 || row.Plant != rows[i-1].Plant {
			page.Plants = append(page.Plants, plantHabits{Name: row.Plant})
		}
		if p := &page.Plants[len(page.Plants)-1]; row.Remedy != "" {
			p.Found = append(p.Found, row)
		} else {
			p.Rest = append(p.Rest, row)
		}
	}
	return render(s, w, http.StatusOK, "habits", page)
}
