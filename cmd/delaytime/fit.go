package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
)

func init() { commands = append(commands, fitCommand) }

func fitCommand(a *app) *cobra.Command {
	var asOf dateFlag
	var diagnostics bool
	cmd := &cobra.Command{
		Use:   "fit [FILE...]",
		Short: "Advise straight from files, with no database",
		Long: `Read the files, or else the sources of the settings, and print the same
recommendations as run would, without storing anything.`,
		Example: "  delaytime fit records.csv\n  delaytime fit --as-of 2024-12-31 --format csv\n  delaytime fit --diagnostics",
		RunE: func(cmd *cobra.Command, args []string) error {
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if err := checkFiles(cfg, args); err != nil {
				return err
			}
			progress := newConsole()
			files := &pipeline.Pipeline{Config: cfg, Reporter: progress}
			if diagnostics {
				rows, err := files.Diagnose(cmd.Context(), args, asOf.Moment)
				progress.finish()
				if err != nil {
					return err
				}
				return cmp.Or(printRows(cmd.OutOrStdout(), a.format, rows), progress.verdict())
			}
			rows, err := files.Fit(cmd.Context(), args, asOf.Moment)
			progress.finish()
			if err != nil {
				return err
			}
			return cmp.Or(printAdvice(cmd.OutOrStdout(), a.format, rows), progress.verdictOnAdvice(rows))
		},
	}
	asOf.addTo(cmd)
	cmd.Flags().BoolVar(&diagnostics, "diagnostics", false, "print what the checks found, with codes and remedies, in place of the advice")
	return cmd
}

// checkFiles makes sure that a command has been told what to read. One missing
// file among others is only rejected.
func checkFiles(cfg *config.Config, args []string) error {
	if len(args) == 0 && len(cfg.Sources) == 0 {
		return usageError{errors.New("there is nothing to read: name a file, or list sources in delaytime.yaml ('delaytime init FILE' drafts one)")}
	}
	exists := func(in ingest.Input) bool {
		_, err := os.Stat(in.Path)
		return !errors.Is(err, os.ErrNotExist)
	}
	if len(args) > 0 && !slices.ContainsFunc(ingest.Inputs(cfg, args), exists) {
		return usageError{fmt.Errorf("%s: no such file", args[0])}
	}
	return nil
}

// dateFlag is the value of --as-of.
type dateFlag struct{ model.Moment }

func (d *dateFlag) Type() string { return "DATE" }

func (d *dateFlag) Set(text string) (err error) {
	d.Moment, err = model.ParseMoment(text)
	return err
}

func (d *dateFlag) addTo(cmd *cobra.Command) {
	cmd.Flags().Var(d, "as-of", "hide the records after this date, such as 2024-12-31")
}
