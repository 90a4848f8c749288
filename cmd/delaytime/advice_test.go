package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/model"
)

func TestAdviceSheet(t *testing.T) {
	change := func(asset string, action model.Action, now, advised, saving, sure float64) model.Recommendation {
		return model.Recommendation{Asset: asset, Objective: model.Cost, Action: action, Reason: "It pays.",
			CurrentIntervalDays: &now, RecommendedIntervalDays: &advised, ExpectedSavingPerYear: &saving, ProbabilityBetter: &sure}
	}
	rows := []model.Recommendation{
		{Asset: "new\x1b[2J", Action: model.NoAdvice, Reason: "Record the number of defects that each inspection finds, and the cost\nof a failure."},
		change("kept", model.Keep, 30.4, 30.4, 0, 0),
		change("fan", model.Lengthen, 3.5, 7, 196.4, 0.937),
		change("press", model.Shorten, 365, 14, 116_449, 1),
		change("valve", model.Shorten, 90, 30, -2300, 0),
	}
	rows[2].Objective, rows[3].Component = model.Downtime, "ram"
	rows[4].ProbabilityBetter = nil
	press := &rows[3]
	press.Evidence, press.ExpectedSavingLowPerYear, press.ExpectedSavingHighPerYear = new(model.Strong), new(80_000.0), new(150_000.0)
	press.FailuresPerYearNow, press.FailuresPerYearAdvised, press.InspectionsPerYearNow, press.InspectionsPerYearAdvised = new(60.0), new(8.25), new(1.0), new(26.1)
	for i := range 5 {
		rows = append(rows, model.Recommendation{Asset: fmt.Sprint("old-", i), Action: model.NoAdvice, Reason: "Its records have stopped.", Warnings: []string{"It is dormant.", "Its records have stopped."}})
	}
	const want = `asset        action     days now  days advised  saves a year  sure
press (ram)  shorten         365            14       116,000   99%
    It pays. [95% credible interval 80,000 to 150,000; evidence strong;
    failures a year 60 -> 8.2; inspections a year 1 -> 26]
valve        shorten          90            30        -2,300     -
    It pays.
fan          lengthen        3.5             7         196 h   93%
    It pays.
kept         keep             30            30             -     -
    It pays.
new [2J      no_advice         -             -             -     -
    Record the number of defects that each inspection finds, and the cost of a
    failure.

no_advice for 5: Its records have stopped.
  old-0, old-1, old-2, old-3, old-4

Warning for old-0, old-1, old-2 and 2 others: It is dormant.

2 to shorten, 1 to lengthen, 1 to keep, 6 without advice. Total expected
  saving: 116,000 (95% credible interval 80,000 to 150,000) and 196 h a year.
  Extra cost of meeting targets: 2,300 a year.
Where there is advice, inspections go from 1 to 26 a year, and breakdowns
  from 60 to 8.2.
The evidence is strong for 1 of the changes, moderate for 0 and weak for 0.
For the estimates, their confidence intervals and every warning, use --format
  csv or json.
`
	if diff := cmp.Diff(want, newAdviceTable(rows, 80).String()); diff != "" {
		t.Errorf("80 columns (-want +got):\n%s", diff)
	}
	rows[0].Plant = "north"
	if piped := newAdviceTable(rows, 0).String(); !strings.Contains(piped, "\nnorth: new [2J  no_advice ") ||
		!strings.Contains(piped, "116,000   99%      80,000 to 150,000    strong        60 -> 8.2             1 -> 26  It pays.\n") {
		t.Errorf("with two plants, and not on a terminal:\n%s", piped)
	}
}

func TestOnlyATerminalIsSparedALongTable(t *testing.T) {
	var rows []model.Recommendation
	for i := range 30 {
		rows = append(rows, model.Recommendation{Asset: fmt.Sprint("P-", i), Action: model.Shorten, ExpectedSavingPerYear: new(float64(i))})
	}
	terminal, piped := newAdviceTable(rows, 200).String(), newAdviceTable(rows, 0).String()
	if strings.Count(piped, "P-") != 30 || strings.Contains(terminal, "P-4 ") || !strings.Contains(terminal, "And 5 more rows") || !strings.Contains(terminal, "30 to shorten") {
		t.Errorf("on a terminal:\n%s\npiped:\n%s", terminal, piped)
	}
}

func TestACrowdWithoutAdviceIsCounted(t *testing.T) {
	rows := slices.Repeat([]model.Recommendation{{Asset: "P-1", Action: model.NoAdvice}}, 2000)
	if piped := newAdviceTable(rows, 0).String(); !strings.Contains(piped, "P-1 and 1,975 others") {
		t.Errorf("got %.500s", piped)
	}
}
