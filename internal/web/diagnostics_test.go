package web

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/model"
)

func TestTheAssetPageGivesTheEvidenceAndEachRemedy(t *testing.T) {
	t.Parallel()
	a, _ := neglectedPump(t)
	r := &a.Recommendation
	r.Evidence, r.ExpectedSavingLowPerYear, r.ExpectedSavingHighPerYear = new(model.Moderate), new(-120.0), new(31_400.0)
	a.AddDiagnostic(model.Diagnostic{Code: "a", Severity: model.SeverityNote, Message: markup, Remedy: "Do nothing."})
	a.AddDiagnostic(model.Diagnostic{Code: "b", Severity: model.SeverityBlocks, Message: "Failures have stopped.", Remedy: "Add a rule.", Blocks: []model.Action{model.Lengthen}})
	db := testdb.Open(t)
	testdb.Publish(t, db, []model.Analysis{a})
	pages, link := pagesOf(t, db), assetLink("north", "P-101", "")

	open(t, pages, link).says(t, "95% sure: −120 to 31,000", "Evidence Moderate",
		"Blocks lengthening Failures have stopped. Add a rule.", "Note "+markup+" Do nothing.")
	// At this price the interval would be doubled, but for the diagnostic.
	page := open(t, pages, link+"&failure=150")
	if page.says(t, "What if: No advice on the inspection interval. Failures have stopped. Add a rule."); strings.Contains(page.text(), "every 120 days") {
		t.Error("the what-if lengthens")
	}
}
