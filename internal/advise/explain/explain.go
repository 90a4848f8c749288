// Package explain turns codes and figures into sentences: what a check found, with
// its remedy, and the reason for a decision. Nothing reads a sentence back.
package explain

import (
	"strings"
	"text/template"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// templates hold the message and the remedy of each code.
var templates = func() map[diagnose.Code][2]*template.Template {
	funcs := template.FuncMap{"days": say.Days, "percent": say.Percent, "figures": say.Figures, "p": pValue,
		"count": func(n float64) string { return say.Count(int(n + 0.5)) }}
	parse := func(text string) *template.Template { return template.Must(template.New("").Funcs(funcs).Parse(text)) }
	parsed := map[diagnose.Code][2]*template.Template{}
	for code, s := range sentences {
		parsed[code] = [2]*template.Template{parse(s.message), parse(s.remedy)}
	}
	for habit, s := range habitSentences {
		parsed[diagnose.Code(habit)] = [2]*template.Template{parse(s.message), parse(s.remedy)}
	}
	return parsed
}()

// pValue says how often chance would give as much.
func pValue(p float64) string {
	switch {
	case p < 0.001:
		return "less than once in 1,000 times"
	case p > 0.5:
		return "more often than not"
	}
	return "about once in " + say.Figures(1/p, 1) + " times"
}

// Diagnostic puts a finding into words.
func Diagnostic(f diagnose.Finding) model.Diagnostic {
	var text [2]strings.Builder
	for i, t := range templates[f.Code] {
		_ = t.Execute(&text[i], &f) // a test runs every template
	}
	d := model.Diagnostic{
		Code:     string(f.Code),
		Severity: model.SeverityWarning,
		Message:  text[0].String(),
		Remedy:   text[1].String(),
		Blocks:   f.Blocks,
	}
	if f.Note {
		d.Severity = model.SeverityNote
	} else if len(f.Blocks) > 0 {
		d.Severity = model.SeverityBlocks
	}
	return d
}
