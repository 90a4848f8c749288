package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

func init() { commands = append(commands, backtestCommand) }

const mostCutoffs = 24

func backtestCommand(a *app) *cobra.Command {
	var (
		asOf    dateFlag
		dates   []string
		cutoffs int
	)
	cmd := &cobra.Command{
		Use:   "backtest [FILE...]",
		Short: "Test the model on your own records, with no database",
		Long: `Fit each class on its records up to a cut-off date, predict the failures, their
cost and the findings that came next given the visits that were made, and compare.
The rival is that each asset fails at its own steady rate, and visits do nothing.

The verdict is supported if the model beats that rival, contradicted if it
loses or its count is far out, and otherwise unclear. With no --cutoff or
--cutoffs, this is the same backtest that the advice of fit, plan and run rests on.`,
		Example: "  delaytime backtest records.csv\n  delaytime backtest --cutoff 2023-12-31 --format csv",
		RunE: func(cmd *cobra.Command, args []string) error {
			moments, err := cutoffDates(dates, cutoffs, cmd.Flags().Changed("cutoffs"))
			if err != nil {
				return usageError{err}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if err := checkFiles(cfg, args); err != nil {
				return err
			}
			progress := newConsole()
			p := &pipeline.Pipeline{Config: cfg, Reporter: progress}
			var rows []model.Backtest
			contents, err := p.Read(cmd.Context(), args)
			if err == nil {
				rows, err = p.Backtest(cmd.Context(), contents, asOf.Moment, moments, cutoffs)
			}
			progress.finish()
			if err != nil {
				return err
			}
			return cmp.Or(printBacktests(cmd.OutOrStdout(), a.format, rows), progress.verdict())
		},
	}
	asOf.addTo(cmd)
	cmd.Flags().StringSliceVar(&dates, "cutoff", nil, "fit on the records up to this `DATE`; it may be repeated")
	cmd.Flags().IntVar(&cutoffs, "cutoffs", pipeline.DefaultCutoffs, "how many cut-off dates to choose for each class")
	return cmd
}

func cutoffDates(texts []string, count int, counted bool) (dates []model.Moment, err error) {
	switch {
	case len(texts) > 0 && counted:
		return nil, errors.New("give --cutoff dates or a number of --cutoffs, not both")
	case count < 1 || count > mostCutoffs:
		return nil, fmt.Errorf("--cutoffs %d is out of range: give from 1 to %d", count, mostCutoffs)
	}
	for _, text := range texts {
		date, err := model.ParseMoment(text)
		if err != nil {
			return nil, fmt.Errorf("--cutoff: %w", err)
		}
		dates = append(dates, date)
	}
	return dates, nil
}

func printBacktests(w io.Writer, f format, rows []model.Backtest) error {
	if f != formatTable {
		return printRows(w, f, rows)
	}
	table := tabular.NewTable(w, []string{"plant", "class", "assets", "failures", "expected", "findings", "expected", "cost", "expected", "verdict"})
	for _, r := range rows {
		findings := "-"
		if r.FindingsSeen != nil {
			findings = say.Count(*r.FindingsSeen)
		}
		cost := "-"
		if r.CostSeen != nil {
			cost = say.Grouped(say.Round(*r.CostSeen))
		}
		err := table.Write(tabular.Texts(r.Plant, say.Class(r.Class, r.Component), say.Count(r.Assets),
			say.Count(r.FailuresSeen), say.CountRange(r.FailuresExpected, r.FailuresLow, r.FailuresHigh),
			findings, say.CountRange(r.FindingsExpected, r.FindingsLow, r.FindingsHigh),
			cost, say.CountRange(r.CostExpected, r.CostLow, r.CostHigh), string(r.Verdict)))
		if err != nil {
			return err
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	gap := "\n"
	for _, r := range rows {
		if r.Verdict != model.Supported || len(rows) == 1 {
			if _, err := fmt.Fprintln(w, gap+tabular.Printable(say.Class(r.Class, r.Component)+": "+r.Reason)); err != nil {
				return err
			}
			gap = ""
		}
	}
	return nil
}
