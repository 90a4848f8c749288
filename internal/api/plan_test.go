package api

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestPlanDecideAndListChanges(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens+"defaults: {required_interval_days: 30}\noverrides: [{match: {asset: B}, pm_number: '0042'}]\n")
	testdb.Load(t, s.db, "register", []model.Row{{Line: 2, Outcome: model.Registered, Asset: &model.Asset{Plant: "north", Name: "B", PlannedIntervalDays: new(90.0)}}})
	const accept = `{"decision": "accept", "assets": [{"asset": "B"}], "decided_by": "Ana", "note": "it's <agreed>", "run_id": 1}`
	decide := func(status int, body string, edits ...func(*http.Request)) string {
		return s.ask(status, "POST /api/v1/decisions", strings.NewReader(body), edits...).Body.String()
	}
	decide(404, accept)
	s.ask(404, "GET /api/v1/plan/summary", nil)

	cfg, err := config.Load(s.folder + "/delaytime.yaml")
	testkit.Must(t, err)
	publish := func() {
		var fleet []model.Analysis
		for _, asset := range []string{"A", "B", "C"} {
			fleet = append(fleet, model.Analysis{Recommendation: model.Recommendation{Plant: "north", Asset: asset, Action: model.NoAdvice, CurrentIntervalDays: new(90.0)}})
		}
		testdb.Publish(t, s.db, fleet, pipeline.Results{Store: s.db, Config: cfg}.PlanHook(nil))
	}
	publish()
	rowsOf := func(path string) (assets []string, next string) {
		w, rows := s.ask(200, "GET "+path, nil), []model.PlanRow{}
		testkit.Must(t, json.Unmarshal(w.Body.Bytes(), &rows))
		for _, r := range rows {
			assets = append(assets, r.Asset)
		}
		next, _, _ = strings.Cut(strings.TrimPrefix(w.Header().Get("Link"), "<"), ">")
		return assets, next
	}
	first, next := rowsOf("/api/v1/plan?limit=2")
	rest, _ := rowsOf(next)
	testkit.Same(t, "pages", [][]string{first, rest}, [][]string{{"A", "B"}, {"C"}})

	decide(403, accept, header("Authorization", "Bearer "+readToken))
	decide(401, accept, func(r *http.Request) { r.SetBasicAuth("ana", token) })
	decide(400, `{"decison": "accept"}`)
	decide(422, `{"decision": "accept", "assets": [{"asset": "B"}, {"asset": "Z"}]}`)
	decide(422, `{"decision": "reject", "all": true}`)
	testkit.Same(t, "after refusals", s.ask(200, "GET /api/v1/decisions", nil).Body.String(), "[]\n")
	decide(201, accept)

	publish()
	decide(409, accept)
	s.ask(410, "GET "+next, nil)
	accepted, _ := rowsOf("/api/v1/plan?status=accepted")
	testkit.Same(t, "accepted, a run later", accepted, []string{"B"})
	var decisions []model.Decision
	testkit.Must(t, json.Unmarshal(s.ask(200, "GET /api/v1/decisions?decision=accept", nil).Body.Bytes(), &decisions))
	if d := decisions[0]; len(decisions) != 1 || d.DecidedBy != "Ana" || d.Note != "it's <agreed>" || d.RunID != 1 || d.IntervalDays != 30 {
		t.Errorf("got %+v", decisions)
	}
	testkit.Same(t, "changes", s.ask(200, "GET /api/v1/changes?for=maximo", nil).Body.String(),
		`[{"PMNUM":"0042","SITEID":"north","FREQUENCY":30,"FREQUNIT":"DAYS","OLD_FREQUENCY":90,"OLD_FREQUNIT":"DAYS","ASSETS":"B"}]`+"\n")
	testkit.Same(t, "their undoing", s.list("/api/v1/changes?for=maximo&part=undo", "FREQUENCY"), []string{"90"})
	proposals := s.list("/api/v1/proposals", "proposal")
	decide(201, `{"decision": "accept", "proposals": ["`+proposals[0]+`"]}`)
	testkit.Same(t, "by hand", s.list("/api/v1/changes?for=maximo&part=by_hand", "asset"), []string{"A", "C"})
}

// proposingSite has a plan that proposes a change to each of the assets.
func proposingSite(t *testing.T, settings string, assets ...string) *site {
	s := newSite(t, settings+"defaults: {required_interval_days: 30}\n")
	cfg, err := config.Load(s.folder + "/delaytime.yaml")
	testkit.Must(t, err)
	var fleet []model.Analysis
	for _, asset := range assets {
		fleet = append(fleet, model.Analysis{Recommendation: model.Recommendation{Plant: "north", Asset: asset, Action: model.NoAdvice, CurrentIntervalDays: new(90.0)}})
	}
	testdb.Publish(t, s.db, fleet, pipeline.Results{Store: s.db, Config: cfg}.PlanHook(nil))
	return s
}

func TestOneAcceptSentFourTimesAtOnceIsOneDecision(t *testing.T) {
	t.Parallel()
	s := proposingSite(t, tokens, "A")
	statuses := make([]int, 4)
	var senders sync.WaitGroup
	for i := range statuses {
		senders.Go(func() {
			r, w := httptest.NewRequest(http.MethodPost, "/api/v1/decisions", strings.NewReader(`{"decision": "accept", "assets": [{"asset": "A"}]}`)), httptest.NewRecorder()
			r.Header.Set("Authorization", "Bearer "+token)
			s.handler.ServeHTTP(w, r)
			statuses[i] = w.Code
		})
	}
	senders.Wait()
	slices.Sort(statuses)
	testkit.Same(t, "statuses", statuses, []int{201, 409, 409, 409})
}

func TestTheDecideTokenAndTheProxysName(t *testing.T) {
	t.Parallel()
	s := proposingSite(t, "server: {decide_token: for-deciding, user_header: X-User, trusted_proxies: [192.0.2.0/28]}\n", "A", "B", "C", "D")
	deciding := header("Authorization", "Bearer for-deciding")
	for asset, edit := range map[string]func(*http.Request){
		"A": header("X-User", "ana@example.com"),
		"B": func(r *http.Request) { r.RemoteAddr, r.Header["X-User"] = "192.0.2.99:1", []string{"ana@example.com"} },
		"C": func(r *http.Request) { r.Header["X-User"] = []string{"boss", "ana@example.com"} },
		"D": func(*http.Request) {},
	} {
		s.ask(201, "POST /api/v1/decisions", strings.NewReader(`{"decision": "accept", "decided_by": "Ben", "assets": [{"asset": "`+asset+`"}]}`), deciding, edit)
	}
	testkit.Same(t, "who decided", testdb.Column[string](t, s.db, `SELECT decided_by || ' ' || name_source FROM delaytime.decisions ORDER BY asset`),
		[]string{"ana@example.com proxy", "Ben typed", "Ben typed", "Ben typed"})
	s.ask(200, "GET /api/v1/plan", nil, deciding)
	s.ask(401, "GET /api/v1/plan", nil, header("X-User", "ana@example.com"))
	for _, path := range []string{"runs", "trials", "exports?name=a.csv"} {
		s.ask(403, "POST /api/v1/"+path, nil, deciding)
	}
}

func TestTasksAndTheirReview(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	a := model.Analysis{Recommendation: model.Recommendation{Plant: "north", Asset: "A", Class: "fan", Task: "oil", Action: model.NoAdvice}, Review: &model.Review{}}
	for _, name := range []string{"belts", "oil"} {
		a.Tasks = append(a.Tasks, model.TaskAdvice{Task: name, Action: model.NoAdvice, CurrentIntervalDays: new(90.0)})
		a.Review.Coverage, a.Review.Evidence = append(a.Review.Coverage, model.TaskCoverage{Task: name}), append(a.Review.Evidence, model.TaskEvidence{Task: name})
	}
	testdb.Publish(t, s.db, []model.Analysis{a}, pipeline.Results{Store: s.db, Config: config.Default()}.PlanHook(nil))
	s.ask(201, "POST /api/v1/decisions", strings.NewReader(`{"decision": "accept", "interval_days": 30, "assets": [{"asset": "A", "task": "belts"}]}`))
	for path, want := range map[string][]string{
		"tasks?limit=1": {"belts", "oil"}, "tasks?task=oil": {"oil"}, "tasks?status=accepted": {"belts"}, "decisions": {"belts"}, "changes": {"belts"},
		"task_coverage?limit=1": {"belts", "oil"}, "task_evidence?class=fan": {"belts", "oil"}, "task_evidence?class=pump": nil, "books": nil, "failure_modes": nil,
	} {
		var got []string
		for next := "/api/v1/" + path; next != ""; {
			w := s.ask(200, "GET "+next, nil)
			var rows []struct{ Task string }
			if testkit.Must(t, json.Unmarshal(w.Body.Bytes(), &rows)); rows == nil {
				t.Errorf("%s is no list", next)
			}
			for _, r := range rows {
				got = append(got, r.Task)
			}
			next, _, _ = strings.Cut(strings.TrimPrefix(w.Header().Get("Link"), "<"), ">")
		}
		testkit.Same(t, path, got, want)
	}
}
