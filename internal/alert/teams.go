package alert

import (
	"encoding/json"
)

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
func teamsPayload(m message, shown int) ([]byte, error) {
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
	return json.Marshal(teamsMessage{"message", []teamsAttachment{{ContentType: "application/vnd.microsoft.card.adaptive", Content: c}}})
}
