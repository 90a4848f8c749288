package web

import (
	"net/http"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestAlertsShowTheirDelivery(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	pages := pagesOf(t, db)
	alerts := open(t, pages, "alerts")
	alerts.says(t, "Interval moved Defects have tripled on "+markup+" Waiting", "Summary The first run is done. Waiting")
	open(t, pages, alerts.follow(t, markup)).says(t, "Schedule it every 45 days")

	_, err := db.Pool().Exec(t.Context(), `UPDATE delaytime_data.deliveries SET state = 'failed', attempts = 3, error = 'status 410'`)
	testkit.Must(t, err)
	quiet := model.Alert{Kind: model.AlertFeedQuiet, Plant: new("north"), Reason: "Nothing has come."}
	testdb.Publish(t, db, nil, raise(nil, slices.Repeat([]model.Alert{quiet}, pageSize)...))

	const givenUp = "Given up After 3 attempts. planners: status 410"
	alerts = open(t, pages, "alerts")
	alerts.says(t, "Plant north", "Feed quiet Nothing has come. Not sent")
	for _, path := range []string{alerts.follow(t, "Older"), "alerts?delivery=failed"} {
		page := open(t, pages, path)
		if page.says(t, givenUp); len(page.find("tbody", "tr")) != 2 {
			t.Errorf("%s does not list just the first run's alerts: %s", path, page.text())
		}
	}
	get(t, pages, "alerts?delivery=lost", http.StatusBadRequest)
}
