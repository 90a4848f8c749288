package web

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func reportOn(t *testing.T, analyses []model.Analysis, options ReportOptions, warnings ...string) document {
	t.Helper()
	var html strings.Builder
	options.Rows, options.Top = 10, 1
	cfg := config.Default()
	m := &Analysed{Config: cfg, MemoryResults: pipeline.NewMemoryResults(plan.Input{Config: cfg}), Analyses: analyses, warnings: warnings}
	testkit.Must(t, m.WriteReport(t.Context(), &html, options))
	return parse(t, html.String())
}

func (d document) section(t testing.TB, id string) document {
	t.Helper()
	for _, s := range d.find("section") {
		if s.attribute("id") == id {
			return s
		}
	}
	t.Fatalf("there is no section %q", id)
	return d
}

func planOf(assets []model.PlanRow, tasks ...model.TaskRow) *model.Plan {
	return &model.Plan{Rows: assets, Tasks: tasks, Budgets: []model.Budget{{Met: true}}}
}

func TestAReportWithNoAdviceStillReviewsTheTasks(t *testing.T) {
	a := row("north", "pump", "P-1", model.NoAdvice, 30, 0, 0)
	a.Practice.Season = model.Season{RestFrom: 273, RestDays: 212}
	a.Diagnostics = []model.Diagnostic{{
		Code: string(diagnose.FailuresDriedUp), Severity: model.SeverityBlocks, Blocks: []model.Action{model.Lengthen}, Message: "Failures have stopped.", Remedy: "Check the codes.",
	}}
	a.Backtest = &model.Backtest{
		Plant: "north", Class: "pump", Verdict: model.Contradicted, Reason: "Too few came.",
		CostSeen: new(1200.0), CostExpected: new(5000.0), CostLow: new(3000.0), CostHigh: new(8000.0),
	}
	a.Review = &model.Review{
		Evidence: []model.TaskEvidence{{
			Plant: "north", Class: "pump", Task: markup, Assets: 1, PlannedIntervalDays: new(14.0), AchievedIntervalDays: new(30.0),
			VisitsLastYear: 12, CostLastYear: new(2400.0), Visits: 50, Findings: new(0), FindingsPerVisit: new(0.0), Idle: true, Message: "It is flat.", NextStep: "Ask why.",
			SinceVisit: []model.FailureRate{{ToDays: new(7.0), PerYear: 6, LowPerYear: 4, HighPerYear: 9}, {FromDays: 7, PerYear: 5, LowPerYear: 3, HighPerYear: 7}},
		}},
		FailureModes: []model.FailureMode{{Plant: "north", Class: "pump", FailureType: "seal", Failures: 9, DefectsPerYear: new(2.0), Uncaught: true, Message: "No task catches the seal."}},
		Coverage:     []model.TaskCoverage{{Plant: "north", Class: "pump", Task: markup, FailureType: "seal", Detection: 0.02, DetectionHigh: 0.1}},
		Books: []model.BookCheck{
			{Plant: "north", Class: "pump", Measure: model.MeasureVisits, Assets: 1, ModelPerYear: 12, LastYear: 11, LastTwoYears: 13, Agrees: true},
			{Plant: "north", Class: "pump", Measure: model.MeasureFailures, Assets: 1, ModelPerYear: 40, LastYear: 4, LastTwoYears: 15},
		},
	}
	asset := model.PlanRow{Plant: "north", Class: "pump", Asset: "P-1", Action: model.Keep, Status: model.PlanUnchanged, BoundBy: model.BoundNoAdvice}
	d := reportOn(t, []model.Analysis{a}, ReportOptions{Plan: planOf([]model.PlanRow{asset})}, "code=BD (failure) falls out of use around May 2022.", "There is a gap.")

	first := d.section(t, "findings")
	first.says(t, "Code out of use code=BD (failure)", "Advice held pump (P-1): Failures have stopped. Check the codes.", "has 0 findings in 50 visits",
		"No task catches the seal.", "Backtest contradicted pump: Too few came.", "Visits 12 11 13 Within chance", "Failures 40 4 15 Beyond chance")
	if strings.Contains(first.text(), "gap") {
		t.Error("the first page has a warning that is about no code")
	}
	review := d.section(t, "review")
	review.says(t, markup+" Idle task", "Achieved interval 30 days planned 14 days", "Cost last year 2,400", "It is flat. Next: Ask why.",
		"From day 7: 5 a year (3 to 7)", "seal Not caught", "2% 0% to 10%")
	d.section(t, "backtests").says(t, "Cost of failures", "1,200 5,000 3,000 to 8,000")
	d.says(t, "runs from May to September")
}

func TestTheListGoesByTaskAndTheTotalsByAsset(t *testing.T) {
	task := func(asset, name string, visits float64, counted int) model.TaskRow {
		return model.TaskRow{VisitsLastYear: counted, FailuresLastYear: 9, PlanRow: model.PlanRow{
			Plant: "north", Asset: asset, Task: name, Objective: model.Cost, Action: model.Lengthen, Status: model.PlanProposed, Group: 1,
			InspectionsPerYearNow: visits, InspectionsPerYearPlan: visits / 2, FailuresPerYearNow: new(10.0), FailuresPerYearPlan: new(11.0),
			CostPerYearNow: new(900.0), CostPerYearPlan: new(800.0), ExpectedSavingPerYear: new(100.0),
		}}
	}
	look, oil, alone := task("X-1", "look", 52, 12), task("X-1", markup, 4, 4), task("P-1", "inspection", 12, 12)
	d := reportOn(t, nil, ReportOptions{Plan: planOf([]model.PlanRow{alone.PlanRow, look.PlanRow}, alone, look, oil)})
	d.section(t, "overview").says(t, "Failures a year 20 → 22", "Intervals changed 3 of 3")
	d.section(t, "list").says(t, "P-1 Lengthen", "X-1 · look", "52 → 26 but 12 last year", "X-1 · "+markup, "4 → 2 4 last year 10 → 11 9 last year")
}

func TestASequenceIsChangedByHand(t *testing.T) {
	var html strings.Builder
	testkit.Must(t, storedSite(nil, config.Default(), nil).templates().ExecuteTemplate(&html, "changes", changesPage{List: plan.List{ByHand: []plan.Change{{PMNumber: "PM-1", Task: "overhaul", ByHand: markup}}}}))
	parse(t, html.String()).says(t, "PM-1 overhaul", "To change by hand", markup)
}
