package setup

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

// orders has ten of each of four kinds of work, in a year.
func orders(year int) string {
	text := "Machine,Date,Type,Reason,Description\n"
	for i := range 40 {
		work := []string{"Z1,,Oil sample", "Z2,R,Bearing seized", "Z2,N,Bearings noisy", "Z2,N,Hose burst"}[i%4]
		text += fmt.Sprintf("P-%d,%d-%02d-15,%s\n", i%5, year, 1+i%12, work)
	}
	return text
}

type folder struct {
	*testing.T
	*Folder
}

func newFolder(t *testing.T, settings string) folder {
	f := folder{t, &Folder{Path: filepath.Join(t.TempDir(), "delaytime.yaml")}}
	if settings != "" {
		testkit.Must(t, os.WriteFile(f.Path, []byte(settings), 0o600))
	}
	testkit.Must(t, f.drop("orders.csv", orders(2023)))
	return f
}

func (f folder) drop(name, content string) error {
	received, err := f.Receive(name, strings.NewReader(content))
	testkit.Must(f, err)
	_, err = f.Adopt(f.Context(), received)
	return err
}

func (f folder) look() *Survey {
	cfg, err := f.Settings()
	testkit.Must(f, err)
	survey, err := Look(f.Context(), cfg, func(string, int) {})
	testkit.Must(f, err)
	return survey
}

func (f folder) text() string {
	content, err := os.ReadFile(f.Path)
	testkit.Must(f, err)
	return string(content)
}

func (f folder) mean(kind model.RecordType, columnsAndCodes ...string) {
	m := Meaning{Type: kind}
	for i := 0; i < len(columnsAndCodes); i += 2 {
		m.When = append(m.When, config.Condition{Column: columnsAndCodes[i], In: []string{columnsAndCodes[i+1]}})
	}
	testkit.Must(f, f.SetMeanings([]Meaning{m}, nil))
}

func TestLikeFilesShareASourceAndNoneIsLost(t *testing.T) {
	f := newFolder(t, "")
	testkit.Must(t, f.drop("../../later.csv", orders(2024)))
	testkit.Must(t, f.drop("orders.csv", orders(2022)))
	testkit.Must(t, f.drop("orders.csv", orders(2023)))
	if err := f.drop("photo.png", "\x89PNG\r\n\x1a\n\x00\x00"); !errors.As(err, new(Mistake)) {
		t.Errorf("a picture gives %v", err)
	}
	s := f.look()
	testkit.Same(t, "sources, files and rows", []int{len(s.Sources), len(s.Files), s.Rows(Undecided)}, []int{1, 3, 120})

	for _, file := range s.Files {
		testkit.Must(t, f.Remove(file.Name))
	}
	aside, err := filepath.Glob(filepath.Join(filepath.Dir(f.Path), "exports", "removed", "*"))
	testkit.Must(t, err)
	testkit.Same(t, "sources, and files set aside", []int{len(f.look().Sources), len(aside)}, []int{0, 3})
}

func TestANarrowMeaningOutranksAWideOneInAnyOrder(t *testing.T) {
	f := newFolder(t, "")
	f.mean(config.Ignore)
	f.mean(model.Defect, "Type", "Z2")
	f.mean(model.Failure, "Type", "Z2", "Reason", "R")
	f.mean(model.PM, "Type", "Z1")
	f.mean(model.Inspection, "Type", "Z1")
	source := f.look().Sources[0]
	testkit.Same(t, "rows", source.Outcomes(), []Count{{"defect", 20}, {"failure", 10}, {"inspection", 10}})
	codes, _ := source.Codes(func(int) string { return "" })
	z2 := codes[0]
	testkit.Same(t, "meanings", fmt.Sprintln(z2.SplitBy, z2.Meaning, z2.Parts[0].OwnRule, z2.Parts[1].Meaning, z2.Parts[1].OwnRule), "Reason defect false failure true\n")
}

func TestNamesAreMergedAndTheirCostsFollowThem(t *testing.T) {
	f := newFolder(t, "")
	f.mean(model.Failure, "Type", "Z2")
	s := f.look()
	proposed := s.Names(s.Sources[0], FailureTypes, "")
	testkit.Must(t, f.SetNames([]Naming{{Kind: FailureTypes, Column: proposed.Column, Added: proposed.Entries}}))
	booked := f.look().Booked(FailureTypes, 5)
	testkit.Same(t, "rows", []int{booked[0].Rows, booked[1].Rows}, []int{20, 10})

	testkit.Must(t, f.Set([]Setting{{FailureTypes, "hose", "cost.failure", "£2,500"}}))
	testkit.Must(t, f.SetNames([]Naming{{Kind: FailureTypes, Renamed: []string{"wear: all", "wear: all"}}}))
	testkit.Same(t, "merged", f.look().Booked(FailureTypes, 5), []Booked{{Count: Count{"wear: all", 30}}})
	cfg, err := f.Settings()
	testkit.Must(t, err)
	testkit.Same(t, "its cost", cfg.OfFailureType(model.Asset{}, "", "wear: all").Cost.Failure, new(2500.0))
}

func TestWhatWasWrittenByHandStays(t *testing.T) {
	const written = "# Agreed in March.\nDefaults:\n    cost: {failure: 900}   # with lost production\nschedule: '0 5 * * *'\n"
	f := newFolder(t, written)
	testkit.Must(t, f.Set([]Setting{{Key: "defaults.cost.inspection", Value: "40"}}))
	for _, want := range []string{"# Agreed in March.", "{failure: 900, inspection: 40} # with lost production", "'0 5 * * *'"} {
		if !strings.Contains(f.text(), want) {
			t.Errorf("%q is not in:\n%s", want, f.text())
		}
	}
	if kept, err := os.ReadFile(f.Path + ".bak"); string(kept) != written {
		t.Errorf("the copy is %q (%v)", kept, err)
	}

	before := f.text()
	err := f.Set([]Setting{{Key: "defaults.cost.failure", Value: "a lot"}})
	if !errors.As(err, new(Mistake)) || !strings.Contains(err.Error(), "a lot") || f.text() != before {
		t.Errorf("a cost that is no number gives %v, and:\n%s", err, f.text())
	}
}

func TestACorrectedExportKeepsTheChoices(t *testing.T) {
	f := newFolder(t, "")
	f.mean(model.PM, "Type", "Z1")
	testkit.Must(t, f.Remove(f.look().Files[0].Name))
	testkit.Must(t, f.drop("corrected.csv", orders(2024)))
	testkit.Same(t, "PMs", f.look().Rows("pm"), 10)
}

func TestFilesWithNoTypeAreToldApartByTheirNames(t *testing.T) {
	f := folder{t, &Folder{Path: filepath.Join(t.TempDir(), "delaytime.yaml")}}
	testkit.Must(t, f.drop("stops.csv", "Machine,Date\nP-1,2024-01-15\nP-1,2024-02-15\n"))
	testkit.Must(t, f.drop("rounds.csv", "Machine,Date\nP-1,2024-01-20\nP-1,2024-02-20\nP-1,2024-03-20\n"))
	codes, _ := f.look().Sources[0].Codes(func(int) string { return "" })
	testkit.Must(t, f.SetMeanings([]Meaning{{Type: model.Inspection, When: codes[0].When}, {Type: model.Failure, When: codes[1].When}}, nil))
	testkit.Same(t, "rows", f.look().Sources[0].Outcomes(), []Count{{"inspection", 3}, {"failure", 2}})
}

func TestARegisterOfPMsIsTakenForOne(t *testing.T) {
	f := newFolder(t, "")
	testkit.Must(t, f.drop("pms.csv", "Equipment,PM,Task,Frequency,Safety critical\nP-1,10,round,7,N\nP-1,11,overhaul,365,Y\nP-2,12,round,7,N\nP-2,13,overhaul,365,Y\n"))
	s := f.look()
	testkit.Same(t, "registered", s.Rows(Registered), 4)
	testkit.Same(t, "safety", s.Sources[1].ColumnOf("safety"), "Safety critical")
}

func TestALaterChoiceOverrulesAllButWhatIsLeftOut(t *testing.T) {
	f := newFolder(t, "")
	f.mean(model.Defect, "Type", "Z2", "Reason", "N")
	later := func(kind model.RecordType, when config.Condition) {
		testkit.Must(t, f.SetMeanings([]Meaning{{Type: kind, When: []config.Condition{when}, Overrules: true}}, nil))
	}
	later(config.Ignore, config.Condition{Column: "Reason", In: []string{"R"}})
	later(model.Failure, config.Condition{Column: "Description", Matches: "(?i)bearing"})
	testkit.Same(t, "rows", f.look().Sources[0].Outcomes(), []Count{{"defect", 10}, {"failure", 10}, {"ignore", 10}, {Undecided, 10}})
}

func TestALimitStaysWithItsRows(t *testing.T) {
	f := newFolder(t, "")
	testkit.Must(t, f.SetNames([]Naming{{Kind: Tasks, Column: "Description", Added: []Name{{Count: Count{Name: "a"}, Words: []string{"oil"}}, {Count: Count{Name: "b"}, Words: []string{"hose"}}}}}))
	testkit.Must(t, f.Set([]Setting{{Tasks, "a", "safety", "true"}, {Tasks, "b", "cost.inspection", "5"}}))
	safe := func(name string) bool {
		values, err := f.Values()
		testkit.Must(t, err)
		return values.Of(Tasks, name, "safety").IsOn()
	}
	testkit.Must(t, f.SetNames([]Naming{{Kind: Tasks, Renamed: []string{"c", "a"}}}))
	testkit.Same(t, "after one takes another's name", []bool{safe("c"), safe("a")}, []bool{true, false})
	testkit.Must(t, f.SetNames([]Naming{{Kind: Tasks, Renamed: []string{"a", "a"}}}))
	testkit.Same(t, "after they are merged", safe("a"), true)
	testkit.Must(t, f.Set([]Setting{{Tasks, "a", "safety", ""}}))
	testkit.Same(t, "after it is cleared", safe("a"), false)
}

func TestAValueIsTakenOnlyAsItWasMeant(t *testing.T) {
	f := newFolder(t, "overrides:\n  - {match: {task: a}, cost: &c {inspection: 20}}\n  - {match: {task: b}, cost: *c}\n")
	testkit.Must(t, f.Set([]Setting{{Tasks, "a", "cost.inspection", "25"}}))
	cfg, err := f.Settings()
	testkit.Must(t, err)
	testkit.Same(t, "the cost that was the same", *cfg.Overrides[1].Cost.Inspection, 20)
	if err := f.Set([]Setting{{Tasks, "a", "cost.inspection", "8.200"}}); err == nil || !strings.Contains(err.Error(), `For a, "8.200" could mean two things`) {
		t.Errorf("got %v", err)
	}
}
