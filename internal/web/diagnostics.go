package web

import (
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// checkView is a diagnostic on the page.
type checkView struct {
	model.Diagnostic
	// Badge says what it rules out, or how much it matters.
	Badge string
}

// Checks lists what the checks found, the gravest first, but for the one that is
// given as the reason. A run of release 0.1.0 has only its warnings.
func (v assetView) Checks() (checks []checkView) {
	if len(v.Analysis.Diagnostics) == 0 {
		for _, warning := range v.Warnings {
			checks = append(checks, checkView{model.Diagnostic{Severity: model.SeverityWarning, Message: warning}, "Warning"})
		}
	}
	for _, d := range v.Analysis.Diagnostics {
		if !strings.HasPrefix(v.Reason, d.String()) {
			checks = append(checks, checkView{d, badgeOf(d)})
		}
	}
	order := []model.Severity{model.SeverityBlocks, model.SeverityWarning, model.SeverityNote}
	slices.SortStableFunc(checks, func(a, b checkView) int { return slices.Index(order, a.Severity) - slices.Index(order, b.Severity) })
	return checks
}

func badgeOf(d model.Diagnostic) string {
	switch longer, shorter := slices.Contains(d.Blocks, model.Lengthen), slices.Contains(d.Blocks, model.Shorten); {
	case longer && shorter:
		return "Blocks advice"
	case longer:
		return "Blocks lengthening"
	case shorter:
		return "Blocks shortening"
	case len(d.Blocks) > 0:
		return "Cannot confirm today’s interval"
	}
	return sentenceCase(string(d.Severity))
}

var evidenceNotes = map[model.Evidence]string{
	model.Strong:   "it rests on these records",
	model.Moderate: "it rests partly on assumptions",
	model.Weak:     "it rests mostly on assumptions",
}

// savingRange writes the 95% credible interval of the saving, or of the extra cost if that is what
// is expected. It is "" if there is none.
func savingRange(r model.Recommendation) string {
	if r.ExpectedSavingPerYear == nil || r.ExpectedSavingLowPerYear == nil || r.ExpectedSavingHighPerYear == nil {
		return ""
	}
	low, high := *r.ExpectedSavingLowPerYear, *r.ExpectedSavingHighPerYear
	if *r.ExpectedSavingPerYear < 0 {
		low, high = -high, -low
	}
	return "95% credible interval " + amount(r.Objective, low) + " to " + amount(r.Objective, high)
}

// Range is that of the saving in the outcome.
func (w *whatIf) Range() string { return savingRange(w.Outcome.Recommendation) }
