package alert

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func messageOf(count int, asset, reason string) message {
	m := message{id: "msg_1", site: "https://plant.example"}
	for i := range count {
		m.alerts = append(m.alerts, model.Alert{
			ID: int64(i + 1), RunID: 7, CreatedAt: time.Date(2025, 3, 1, 2, 0, 0, 0, time.UTC), Kind: model.AlertIntervalMoved,
			Plant: new("north"), Asset: &asset, Component: new(""), PreviousIntervalDays: new(30.0), NewIntervalDays: new(17.0),
			Causes: []model.Cause{model.CauseDefectRate}, Reason: reason,
		})
	}
	return m
}

func TestPayloadsKeepAnAssetsNameAsText(t *testing.T) {
	const title = `delaytime: The best interval has moved for <!here> *P* (north)`
	const link = `https://plant.example/asset?asset=%3C%21here%3E+%2AP%2A&component=&plant=north`
	for name, want := range map[string]string{
		"json": `{"type": "alert.interval_moved", "timestamp": "2025-03-01T02:00:00Z", "data": {
			"message_id": "msg_1", "run_id": 7, "title": "` + title + `", "url": "` + link + `", "total": 1, "alerts": [{
				"alert_id": 1, "run_id": 7, "created_at": "2025-03-01T02:00:00Z", "as_of": null, "kind": "interval_moved",
				"plant": "north", "asset": "<!here> *P*", "component": "", "previous_interval_days": 30, "new_interval_days": 17,
				"recommended_interval_days": null, "expected_saving_per_year": null, "causes": ["defect_rate"], "reason": "Why.", "task": null, "moved": null}]}}`,
		"slack": `{"text": "delaytime: The best interval has moved for &lt;!here&gt; *P* (north)", "mrkdwn": false, "blocks": [
			{"type": "header", "text": {"type": "plain_text", "text": "` + title + `", "emoji": false}},
			{"type": "section", "text": {"type": "plain_text", "text": "<!here> *P* (north)\nWhy.", "emoji": false}},
			{"type": "context", "elements": [{"type": "plain_text", "text": "Run 7, message msg_1", "emoji": false},
				{"type": "mrkdwn", "text": "<` + strings.ReplaceAll(link, "&", "&amp;") + `|Open in delaytime>"}]}]}`,
		"teams": `{"type": "message", "attachments": [{"contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": null, "content": {
			"$schema": "http://adaptivecards.io/schemas/adaptive-card.json", "type": "AdaptiveCard", "version": "1.2", "body": [
				{"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": "` + title + `", "size": "medium", "weight": "bolder"}]},
				{"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": "<!here> *P* (north): ", "weight": "bolder"}, {"type": "TextRun", "text": "Why."}]},
				{"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": "Run 7, message msg_1", "size": "small"}]}],
			"actions": [{"type": "Action.OpenUrl", "title": "Open in delaytime", "url": "` + link + `"}]}}]}`,
	} {
		body, err := formats[name].encode(messageOf(1, "<!here> *P*", "Why."))
		testkit.Must(t, err)
		var got, wanted any
		testkit.Must(t, json.Unmarshal(body, &got))
		testkit.Must(t, json.Unmarshal([]byte(want), &wanted))
		if diff := cmp.Diff(wanted, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestADigestFitsItsReceiverAndCountsTheRest(t *testing.T) {
	for _, m := range []message{messageOf(1000, "P-1", "Short."), messageOf(1000, strings.Repeat("泵", 160), strings.Repeat("é", 4000))} {
		encode := func(name string, limit int, into any) string {
			body, err := formats[name].encode(m)
			testkit.Must(t, err)
			testkit.Must(t, json.Unmarshal(body, into))
			if len(body) > limit {
				t.Errorf("%s: %d bytes", name, len(body))
			}
			return string(body)
		}
		counted := func(body string, shown int) {
			if want := fmt.Sprintf("And %d more", 1000-shown); shown == 0 || !strings.Contains(body, want) {
				t.Errorf("%d shown, and no %q", shown, want)
			}
		}

		var e event
		if encode("json", 100_000, &e); e.Type != "alert.digest" || e.Data.Total != 1000 || len(e.Data.Alerts) == 0 {
			t.Errorf("%s: %d of %d", e.Type, len(e.Data.Alerts), e.Data.Total)
		}
		var teams teamsMessage
		body := encode("teams", 14_000, &teams)
		counted(body, len(teams.Attachments[0].Content.Body)-2)
		var slack slackMessage
		body = encode("slack", 40_000, &slack)
		counted(body, len(slack.Blocks)-2)
		if len(slack.Blocks) > 50 || utf8.RuneCountInString(slack.Blocks[0].Text.Text) > 150 || utf8.RuneCountInString(slack.Blocks[1].Text.Text) > 3000 {
			t.Errorf("over Slack's limits: %s", body)
		}
	}
}
