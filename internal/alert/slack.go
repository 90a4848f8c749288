package alert

import (
	"encoding/json"
	"strings"
)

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
func slackPayload(m message, shown int) ([]byte, error) {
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
	return json.Marshal(slackMessage{Text: slackEscaper.Replace(m.title()), Blocks: append(blocks, slackBlock{Type: "context", Elements: footer})})
}
