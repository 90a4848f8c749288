package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/web"
)

func init() { commands = append(commands, reportCommand) }

func reportCommand(a *app) *cobra.Command {
	var output string
	var options web.ReportOptions
	cmd := &cobra.Command{
		Use:   "report",
		Short: "Write the latest run as one HTML file",
		Long: `Write the fleet and its leading assets, from the latest run, as one HTML file
that needs no server or network and prints well.`,
		Example: "  delaytime report --output report.html",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if options.Rows < 1 || options.Top < 0 {
				return usageError{errors.New("--rows must be at least 1, and --top at least 0")}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			db, err := a.openDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			// Whole before it is written, so that a failure leaves an earlier report alone.
			var html bytes.Buffer
			if err := web.WriteReport(cmd.Context(), &html, db.Store, cfg, options); err != nil {
				return err
			}
			if output == "-" {
				_, err = html.WriteTo(cmd.OutOrStdout())
				return err
			}
			if err := os.WriteFile(output, html.Bytes(), 0o666); err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", output)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", "report.html", "the `FILE` to write, or - for standard output")
	flags.StringVar(&options.Plant, "plant", "", "only this plant")
	flags.StringVar(&options.Class, "class", "", "only this class of asset")
	flags.IntVar(&options.Rows, "rows", 100, "how many assets the fleet table lists")
	flags.IntVar(&options.Top, "top", 10, "how many of them get a sheet of their own")
	return cmd
}
