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
	case first.Kind == model.AlertIntervalMoved:
		title = "The best interval has moved for " + title
	case first.Kind == model.AlertFirstAdvice:
		title = "First advice for " + title
	}
	if title = "delaytime: " + clip(title, 110); !first.AsOf.IsZero() {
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
	case len(m.alerts) == 1 && a.Asset != nil:
		return m.site + "/asset?" + url.Values{"plant": {*a.Plant}, "asset": {*a.Asset}, "component": {*a.Component}}.Encode()
	}
	return m.site + "/alerts"
}

// footer closes a message that shows only so many of its alerts. People can
// tell a repeat by the id.
func (m message) footer(shown int) string {
	text := fmt.Sprintf("Run %d, message %s", m.alerts[0].RunID, m.id)
	if shown < len(m.alerts) {
		text = fmt.Sprintf("And %d more: see the alerts view. %s", len(m.alerts)-shown, text)
	}
	return text
}

// format writes a message for one kind of webhook.
type format struct {
	// payload shows the first so many alerts.
	payload func(m message, shown int) any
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
		body, err := json.Marshal(f.payload(m, shown))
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

func jsonPayload(m message, shown int) any {
	first := m.alerts[0]
	kind := string(first.Kind)
	if len(m.alerts) > 1 {
		kind = "digest"
	}
	return event{"alert." + kind, first.CreatedAt, eventData{m.id, first.RunID, m.title(), m.link(), len(m.alerts), m.alerts[:shown]}}
}

type slackMessage struct {
	// Text is what a notification shows.
	Text   string       `json:"text"`
	Mrkdwn bool         `json:"mrkdwn"`
	Blocks []slackBlock `json:"blocks"`
}

type slackBlock struct {
	Type     string      `json:"type"`
	Text     *slackText  `json:"text,omitempty"`
	Elements []slackText `json:"elements,omitempty"`
}

type slackText struct {
	Type  string `json:"type"`
	Text  string `json:"text"`
	Emoji *bool  `json:"emoji,omitempty"`
}

var slackEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// slackPayload puts the plant's words in plain text only, so that an asset's
// name can be neither a mention nor a link.
func slackPayload(m message, shown int) any {
	const headerLimit, sectionLimit = 150, 3000
	plain := func(text string, limit int) *slackText {
		return &slackText{"plain_text", clip(text, limit), new(false)}
	}
	blocks := []slackBlock{{Type: "header", Text: plain(m.title(), headerLimit)}}
	for _, a := range m.alerts[:shown] {
		blocks = append(blocks, slackBlock{Type: "section", Text: plain(subjectOf(&a)+"\n"+a.Reason, sectionLimit)})
	}
	footer := []slackText{*plain(m.footer(shown), sectionLimit)}
	if link := slackEscaper.Replace(m.link()); link != "" && len(link) < sectionLimit/2 {
		footer = append(footer, slackText{Type: "mrkdwn", Text: "<" + link + "|Open in delaytime>"})
	}
	return slackMessage{Text: slackEscaper.Replace(m.title()), Blocks: append(blocks, slackBlock{Type: "context", Elements: footer})}
}

type teamsMessage struct {
	Type        string            `json:"type"`
	Attachments []teamsAttachment `json:"attachments"`
}

type teamsAttachment struct {
	ContentType string  `json:"contentType"`
	ContentURL  *string `json:"contentUrl"`
	Content     card    `json:"content"`
}

// card is an Adaptive Card, the only kind that a Teams workflow is sure to post.
type card struct {
	Schema  string       `json:"$schema"`
	Type    string       `json:"type"`
	Version string       `json:"version"`
	Body    []cardBlock  `json:"body"`
	Actions []cardAction `json:"actions,omitempty"`
}

type cardBlock struct {
	Type    string    `json:"type"`
	Inlines []cardRun `json:"inlines"`
}

type cardRun struct {
	Type   string `json:"type"`
	Text   string `json:"text"`
	Size   string `json:"size,omitempty"`
	Weight string `json:"weight,omitempty"`
}

type cardAction struct {
	Type  string `json:"type"`
	Title string `json:"title"`
	URL   string `json:"url"`
}

// teamsPayload uses text runs, which unlike text blocks are not read as Markdown.
func teamsPayload(m message, shown int) any {
	c := card{Schema: "http://adaptivecards.io/schemas/adaptive-card.json", Type: "AdaptiveCard", Version: "1.2"}
	paragraph := func(runs ...cardRun) {
		for i := range runs {
			runs[i].Type = "TextRun"
		}
		c.Body = append(c.Body, cardBlock{"RichTextBlock", runs})
	}
	paragraph(cardRun{Text: m.title(), Size: "medium", Weight: "bolder"})
	for _, a := range m.alerts[:shown] {
		paragraph(cardRun{Text: subjectOf(&a) + ": ", Weight: "bolder"}, cardRun{Text: clip(a.Reason, 3000)})
	}
	paragraph(cardRun{Text: m.footer(shown), Size: "small"})
	if link := m.link(); link != "" {
		c.Actions = []cardAction{{"Action.OpenUrl", "Open in delaytime", link}}
	}
	return teamsMessage{"message", []teamsAttachment{{ContentType: "application/vnd.microsoft.card.adaptive", Content: c}}}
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
