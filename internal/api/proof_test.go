package api

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/proof/trial"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestDesignStartListAndStopATrial(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	post := func(status int, path, body string, edits ...func(*http.Request)) string {
		return s.ask(status, "POST /api/v1/"+path, strings.NewReader(body), edits...).Body.String()
	}
	for _, path := range []string{"backtests", "outcomes?asset=A", "outcomes/totals?plant=north", "forecasts", "trials", "trials/assets"} {
		testkit.Same(t, path, s.ask(200, "GET /api/v1/"+path, nil).Body.String(), "[]\n")
	}
	post(404, "trials", `{"class": "pump"}`)

	cfg, err := config.Load(s.folder + "/delaytime.yaml")
	testkit.Must(t, err)
	var fleet []model.Analysis
	for n := range 12 {
		fleet = append(fleet, testdb.InDoubt(fmt.Sprint("P-", n)))
	}
	testdb.Publish(t, s.db, fleet, pipeline.Results{Store: s.db, Config: cfg}.PlanHook(nil))
	var offered []model.Trial
	testkit.Must(t, json.Unmarshal(s.ask(200, "GET /api/v1/trials?class=pump", nil).Body.Bytes(), &offered))
	if len(offered) != 1 || offered[0].ID != 0 || offered[0].Status != model.TrialProposed || offered[0].IntervalDays != 30 {
		t.Fatalf("weak evidence brings the offer %+v", offered)
	}
	var designed, started trial.Design
	testkit.Must(t, json.Unmarshal(s.ask(200, "GET /api/v1/trials/design?class=pump", nil).Body.Bytes(), &designed))
	testkit.Same(t, "the design", designed.Trial, offered[0])
	s.ask(400, "GET /api/v1/trials/design?class=pump&interval_days=soon", nil)
	s.ask(422, "GET /api/v1/trials/design?class=pump&interval_days=NaN", nil)

	post(403, "trials", `{"class": "pump"}`, header("Authorization", "Bearer "+readToken))
	post(400, "trials", `{"clas": "pump"}`)
	post(422, "trials", `{"class": "fan"}`)
	testkit.Must(t, json.Unmarshal([]byte(post(201, "trials", `{"class": "pump", "started_by": "Ana"}`)), &started))
	testkit.Same(t, "the assets that move", started.Move, designed.Move)

	var listed []model.TrialAsset
	for next := "/api/v1/trials/assets?trial_id=1&limit=5"; next != ""; {
		w, rows := s.ask(200, "GET "+next, nil), []model.TrialAsset{}
		testkit.Must(t, json.Unmarshal(w.Body.Bytes(), &rows))
		listed = append(listed, rows...)
		next, _, _ = strings.Cut(strings.TrimPrefix(w.Header().Get("Link"), "<"), ">")
	}
	if len(listed) != 12 || listed[11].Pair != 6 {
		t.Errorf("the pages hold %+v", listed)
	}
	post(403, "trials/1/stop", "", header("Authorization", "Bearer "+readToken))
	post(404, "trials/2/stop", "")
	if body := post(200, "trials/1/stop", ""); !strings.Contains(body, `"stopped_on":"2024-12-31"`) {
		t.Errorf("got %s", body)
	}
}
