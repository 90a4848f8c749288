package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/internal/web"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func init() { commands = append(commands, reportCommand) }

func reportCommand(a *app) *cobra.Command {
	var output string
	var options web.ReportOptions
	var from planSource
	cmd := &cobra.Command{
		Use:   "report [FILE...]",
		Short: "Write the PM review as one HTML file",
		Long: `Write the PM review as one HTML file that needs no server or network and prints
well: a page for a manager, the decisions, each class's failure modes against its
tasks, the list, then a sheet on each leading asset.

` + planSourceHelp,
		Example: "  delaytime report --output report.html\n  delaytime report export.xlsx --hours today",
		RunE: func(cmd *cobra.Command, args []string) error {
			if options.Rows < 1 || options.Top < 0 {
				return usageError{errors.New("--rows must be at least 1, and --top at least 0")}
			}
			options.PrintSheets = cmd.Flags().Changed("top")
			cfg, err := from.settings(a)
			if err != nil {
				return err
			}
			r, err := from.open(cmd.Context(), a, cfg, args, web.ForReport)
			if err != nil {
				return err
			}
			defer r.close()
			if err := r.noteMissingCosts(cmd.Context()); err != nil {
				return err
			}
			// Whole before it is written, so that a failure leaves an earlier report alone.
			var html bytes.Buffer
			options.Plan = r.plan
			if r.db != nil {
				err = web.WriteReport(cmd.Context(), &html, r.db.Store, cfg, options)
			} else {
				err = r.memory.WriteReport(cmd.Context(), &html, options)
			}
			if err != nil {
				return err
			}
			if output == "-" {
				_, err = html.WriteTo(cmd.OutOrStdout())
				return cmp.Or(err, r.verdict)
			}
			if err := os.WriteFile(output, html.Bytes(), 0o666); err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", output)
			return r.verdict
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", "report.html", "the `FILE` to write, or - for standard output")
	flags.StringVar(&options.Plant, "plant", "", "only this plant")
	flags.StringVar(&options.Class, "class", "", "only this class of asset")
	flags.IntVar(&options.Rows, "rows", web.DefaultRows, "how many tasks the list has")
	flags.IntVar(&options.Top, "top", web.DefaultTop, "how many of their assets get a sheet of their own; the sheets are printed only if this is given")
	from.addTo(cmd)
	return cmd
}

// noteMissingCosts says which costs to set, if assets have no advice for want of them.
func (r planned) noteMissingCosts(ctx context.Context) error {
	const code = string(diagnose.MissingCosts)
	var missing []model.DiagnosticRow
	if r.db != nil {
		stored, err := r.db.Store.Diagnostics(ctx, store.DiagnosticFilter{Code: code}, math.MaxInt32)
		if err != nil {
			return err
		}
		for _, d := range stored {
			missing = append(missing, d.DiagnosticRow)
		}
	}
	analyses := cmp.Or(r.memory, &web.Analysed{}).Analyses
	for i := range analyses {
		a := &analyses[i]
		for _, d := range a.Diagnostics {
			if d.Code == code {
				missing = append(missing, model.DiagnosticRow{Plant: a.Recommendation.Plant, Asset: a.Recommendation.Asset, Diagnostic: d})
			}
		}
	}
	assets := map[model.Subject]bool{}
	for _, d := range missing {
		assets[model.Subject{Plant: d.Plant, Asset: d.Asset}] = true
	}
	if len(missing) > 0 {
		notify(tabular.Printable(fmt.Sprintf("Costs are missing for %s, such as %s. %s", say.Plural(len(assets), "asset"), missing[0].Asset, missing[0].Diagnostic)))
	}
	return nil
}
