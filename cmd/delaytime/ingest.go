package main

import (
	"cmp"
	"errors"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

func init() { commands = append(commands, ingestCommand) }

func ingestCommand(a *app) *cobra.Command {
	var dryRun, register bool
	cmd := &cobra.Command{
		Use:   "ingest [FILE...]",
		Short: "Load exports without analysing them",
		Long: `Load the files, or else the sources of the settings, and print what came of each.
Loading a file twice changes nothing. Of two files that list an order, the one
that was written later wins.`,
		Example: "  delaytime ingest export.xlsx\n  delaytime ingest --dry-run --format csv\n  delaytime ingest --dry-run --register",
		RunE: func(cmd *cobra.Command, args []string) error {
			if register && !dryRun {
				return usageError{errors.New("--register chooses what --dry-run prints: give both")}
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
			if dryRun {
				contents, err := p.Read(cmd.Context(), args)
				progress.finish()
				if err != nil {
					return err
				}
				// An empty table would say nothing to someone who has named only a register.
				if register || a.format == formatTable && contents.IsOnlyRegister() {
					return cmp.Or(printRows(cmd.OutOrStdout(), a.format, contents.Register()), progress.verdict())
				}
				return cmp.Or(printRecords(cmd.OutOrStdout(), a.format, contents.Records), progress.verdict())
			}

			db, err := a.openDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			p.Store = db.Store
			err = p.Ingest(cmd.Context(), args)
			progress.finish()
			if err != nil {
				return err
			}
			if a.format == formatTable { // the summaries have said it all
				return progress.verdict()
			}
			return cmp.Or(printRows(cmd.OutOrStdout(), a.format, progress.files), progress.verdict())
		},
	}
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "print the records that would be loaded, and use no database")
	cmd.Flags().BoolVar(&register, "register", false, "with --dry-run, print the asset register as it was read instead")
	return cmd
}

// printRecords shortens the descriptions in a table, where one would widen every row.
func printRecords(w io.Writer, f format, records iter.Seq[model.Record]) error {
	return printStream(w, f, func(yield func(model.Record) bool) {
		for r := range records {
			if f == formatTable {
				r.Description = sheet.Shorten(r.Description)
			}
			if !yield(r) {
				return
			}
		}
	})
}
