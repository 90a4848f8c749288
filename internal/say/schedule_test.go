package say_test

import (
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/say"
)

func TestASchedulesWords(t *testing.T) {
	for cron, want := range map[string]string{
		"0 2 * * *":       "every day at 02:00", // which the clocks skip once
		"30 6,18 * * *":   "every day at 06:30 and 18:30",
		"0 5 * * sat-sun": "every Saturday, Sunday at 05:00",
		"@hourly":         "every hour",
		"*/15 * * * *":    "every 15 minutes",
		"0 4 1 * *":       "on day 1 of each month at 04:00",
		"0 4 1 */3 *":     "next on 1 April at 04:00, and then on 1 July at 04:00",
		"off":             "",
	} {
		cfg := config.Default()
		cfg.Schedule, cfg.Timezone = cron, "Europe/Berlin"
		if got := say.Schedule(cfg.NextSlot, time.Date(2026, 3, 10, 12, 0, 0, 0, cfg.Location(""))); got != want {
			t.Errorf("%s is %q, want %q", cron, got, want)
		}
	}
}
