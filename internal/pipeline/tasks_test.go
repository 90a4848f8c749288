package pipeline

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

const storedTasks = `SELECT concat_ws('|', asset, task, pm_number) FROM delaytime.records ORDER BY 1`

func TestTasksWithoutAnIDStayApart(t *testing.T) {
	s := newSite(t)
	s.Config.Sources[0].Tasks = []config.Naming{{Name: "lube", When: []config.Condition{{Column: config.FileColumn, In: []string{"oil"}}}}, {Name: "look"}}
	s.write("oil.csv", ",P,pm,2024-01-01,7\n", time.Hour)
	s.write("round.csv", ",P,pm,2024-01-01,8\n", time.Minute)
	s.ingest()
	testkit.Same(t, "records", s.column(storedTasks), []string{"P|look|", "P|lube|"})

	s.Config.Sources[0].Columns.PMNumber = config.Headers{"state"}
	s.ingest()
	testkit.Same(t, "with their PMs", s.column(storedTasks), []string{"P|look|8", "P|lube|7"})
	testkit.Same(t, "old versions", s.column(`SELECT task FROM delaytime.record_versions WHERE status = 'corrected' ORDER BY 1`), []string{"look", "lube"})
}

func TestTheRegistersTasksAreStoredAsRead(t *testing.T) {
	s := newSite(t)
	s.save("1.csv", "asset,class,task,pm_number,required_interval_days,safety\nP,pump,test,8,365,yes\nQ,,,9,30,yes\nP,,lube,,,\nR,,old,,,\n")
	s.save("2.csv", "asset,task\nR,new\n")
	s.ingest()
	testkit.Same(t, "assets", s.column(`SELECT concat_ws(' ', asset, nullif(class, ''), pm_number, safety) FROM delaytime.assets ORDER BY 1`), []string{"P pump f", "Q 9 t", "R f"})
	testkit.Same(t, "tasks", s.column(`SELECT concat_ws(' ', asset, task, pm_number, required_interval_days, safety, file) FROM delaytime.asset_tasks ORDER BY 1`),
		[]string{"P lube f 1.csv", "P test 8 365 t 1.csv", "R new f 2.csv"})

	contents, err := s.Read(t.Context(), nil)
	testkit.Must(t, err)
	var stored []model.Asset
	testkit.Must(t, s.Store.EachKnownAsset(t.Context(), model.DefaultPlant, []string{"P", "Q", "R"}, func(a model.Asset, _ []model.Record) { stored = append(stored, a) }))
	testkit.Same(t, "in memory", contents.Register(), stored)
}

type notes struct {
	silent
	all []string
}

func (n *notes) Note(text string) { n.all = append(n.all, text) }

func TestTheCensusKnowsTasksAndFailureTypes(t *testing.T) {
	s := newSite(t)
	s.save("orders.csv", "asset,type,time,task,pm_number,failure_type,parent_id\n"+
		"P,pm,2024-01-01,lube,7,,\nP,pm,2024-01-02,,8,,\nP,inspection,2024-01-03,,,,\nP,defect,2024-01-04,,,seal,1\nP,defect,2024-01-05,,,,\n")
	s.save("register.csv", "asset,task\nP,test\n")
	s.Config.Overrides = []config.Override{
		{Match: config.Match{Asset: "P", FailureType: "se*", Lists: &config.MatchLists{Task: []string{"lu*", "7", "8", "inspection", "test"}}}},
		{Match: config.Match{Task: "pm"}, Analysis: config.Analysis{Finds: []string{"seal", "belt"}}},
		{Match: config.Match{FailureType: "Seal"}},
		{Match: config.Match{Asset: "Q", Task: "lube"}},
	}
	s.ingest()
	w, err := s.lock(t.Context())
	testkit.Must(t, err)
	defer w.Unlock()
	c, said := newCensus(s.Config, model.Moment{}), &notes{}
	testkit.Must(t, w.Outline(t.Context(), c.observe))
	assets, err := w.Register(t.Context())
	testkit.Must(t, err)
	plan := c.plan(map[assetKey]model.Asset{{model.DefaultPlant, "P"}: assets[0]}, said)
	testkit.Same(t, "linked defects", plan.Plants[model.DefaultPlant].LinkedDefects, 1)
	for i, note := range said.all {
		said.all[i], _, _ = strings.Cut(note, ",")
	}
	testkit.Same(t, "notes", slices.Sorted(slices.Values(said.all)), []string{
		`Override 2 names the task "pm"`, `Override 2 says that a task finds "belt"`, `Override 3 names the failure type "Seal"`, "Override 4 matches no asset"})
}

func TestFilesLoadedBeforeTasksAreReadAgain(t *testing.T) {
	s := newSite(t)
	const header, rows = "id,asset,type,time,task\n", "1,A,pm,2024-01-01,lube\n,B,pm,2024-01-01,look\n,C,failure,2024-01-02,\n"
	s.Config.Sources[0].Columns.Task = config.Headers{""}
	s.save("a.csv", header+rows)
	s.ingest()
	s.save("a.csv", header+rows+"2,D,failure,2024-01-03,\n")
	s.ingest()
	// As an upgrade leaves them: read without tasks, under the settings of today.
	s.Config.Sources[0].Columns.Task = nil
	s.column(`UPDATE delaytime_data.files SET tasks_unread = true, reading = '` + s.find(nil)[0].Fingerprint() + `' RETURNING name`)

	testkit.Same(t, "first load", s.ingest(), []FileStatus{Reread})
	testkit.Same(t, "records", s.column(storedTasks), []string{"A|lube|", "B|look|", "C||", "D||"})
	testkit.Same(t, "changed", s.column(`SELECT asset FROM delaytime.record_versions WHERE status <> 'current' ORDER BY 1`), []string{"A", "B"})
	testkit.Same(t, "second load", s.ingest(), []FileStatus{Unchanged})
}
