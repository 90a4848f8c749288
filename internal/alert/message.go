package alert

import (
	"encoding/json"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/delaytime/delaytime/model"
)

// message is all the alerts of one run, most pressing first. There is at least one.
type message struct {
	id     string
	alerts []model.Alert
	// site is the server's public address, or empty.
	site string
}

func (m message) title() string {
	first := &m.alerts[0]
	title := subjectOf(first)
	switch {
	case len(m.alerts) > 1:
		title = fmt.Sprintf("%d alerts from run %d", len(m.alerts), first.RunID)
	case first.Kind == model.AlertIntervalMoved && first.Moved != nil && *first.Moved == model.MovedPlan:
		title = "The plan has moved for " + title
	case first.Kind == model.AlertIntervalMoved:
		title = "The best interval has moved for " + title
	case first.Kind == model.AlertFirstAdvice:
		title = "First advice for " + title
	case first.Kind == model.AlertReplacementAdvised:
		title = "Replace " + title + " at a set age"
	case first.Kind == model.AlertChangeHarmful:
		title += ": a change of interval is doing harm"
	case first.Kind == model.AlertTrialAnswered:
		title += " has its result"
	}
	title = "delaytime: " + clip(title, 110)
	if !first.AsOf.IsZero() {
		title += ", as of " + first.AsOf.String()
	}
	return title
}

// link is the page to read more on, or empty.
func (m message) link() string {
	switch a := m.alerts[0]; {
	case m.site == "":
		return ""
	case a.Kind == model.AlertSummary:
		return m.site + "/"
	case len(m.alerts) == 1 && (a.Kind == model.AlertChangeHarmful || a.Kind == model.AlertTrialAnswered):
		return m.site + "/proof"
	case len(m.alerts) == 1 && a.Asset != nil:
		return m.site + "/asset?" + url.Values{"plant": {*a.Plant}, "asset": {*a.Asset}, "component": {*a.Component}}.Encode()
	}
	return m.site + "/alerts"
}

// footer closes a message that shows only so many of its alerts. People can
// tell a repeat by the id.
func (m message) footer(shown int) string {
	if m.alerts[0].Kind == kindTest {
		return "Message " + m.id
	}
	text := fmt.Sprintf("Run %d, message %s", m.alerts[0].RunID, m.id)
	if shown < len(m.alerts) {
		text = fmt.Sprintf("And %d more: see the alerts view. %s", len(m.alerts)-shown, text)
	}
	return text
}

// format writes a message for one kind of webhook.
type format struct {
	// payload shows the first so many alerts.
	payload func(m message, shown int) ([]byte, error)
	// The receiver's limits.
	mostAlerts, mostBytes int
}

var formats = map[string]format{
	// Under the 100 kB that common web frameworks accept by default.
	"json": {jsonPayload, 200, 96_000},
	// Slack takes 50 blocks.
	"slack": {slackPayload, 20, 30_000},
	// Teams takes 28 kB, but has been seen to count two bytes a character.
	"teams": {teamsPayload, 20, 13_000},
}

// encode shows as many alerts as the receiver will take.
func (f format) encode(m message) ([]byte, error) {
	for shown := min(len(m.alerts), f.mostAlerts); ; shown-- {
		body, err := f.payload(m, shown)
		if err != nil || len(body) <= f.mostBytes || shown == 0 {
			return body, err
		}
	}
}

// event is the envelope that Standard Webhooks recommends.
type event struct {
	Type      string    `json:"type"`
	Timestamp time.Time `json:"timestamp"`
	Data      eventData `json:"data"`
}

type eventData struct {
	MessageID string        `json:"message_id"`
	RunID     int64         `json:"run_id"`
	Title     string        `json:"title"`
	URL       string        `json:"url,omitempty"`
	Total     int           `json:"total"`
	Alerts    []model.Alert `json:"alerts"`
}

func jsonPayload(m message, shown int) ([]byte, error) {
	first := m.alerts[0]
	kind := string(first.Kind)
	if len(m.alerts) > 1 {
		kind = "digest"
	}
	data := eventData{
		MessageID: m.id,
		RunID:     first.RunID,
		Title:     m.title(),
		URL:       m.link(),
		Total:     len(m.alerts),
		Alerts:    m.alerts[:shown],
	}
	if first.Kind == kindTest { // nothing that a program might act on
		data.Total, data.Alerts = 0, m.alerts[:0]
	}
	return json.Marshal(event{"alert." + kind, first.CreatedAt, data})
}

// plainText is the body of an e-mail.
func (m message) plainText() string {
	shown := min(len(m.alerts), 200)
	var text strings.Builder
	for _, a := range m.alerts[:shown] {
		fmt.Fprintf(&text, "%s\n%s\n\n", subjectOf(&a), a.Reason)
	}
	if link := m.link(); link != "" {
		text.WriteString(link + "\n")
	}
	return text.String() + m.footer(shown) + "\n"
}
