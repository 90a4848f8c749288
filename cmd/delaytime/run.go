package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/store"
)

func init() { commands = append(commands, runCommand) }

func runCommand(a *app) *cobra.Command {
	var asOf dateFlag
	cmd := &cobra.Command{
		Use:   "run [FILE...]",
		Short: "Load, fit, plan, store and alert, once",
		Long: `Load the files, or else the sources of the settings, analyse every asset in the
database, publish the results and print the plan. With --format csv or json it
prints delaytime.recommendations: the estimates, and the answer with no constraints.

With no database_url it uses a private Postgres of its own.`,
		Example: "  delaytime run\n  delaytime run --as-of 2024-12-31 --format csv",
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			// With nothing to read, it still has what earlier commands loaded.
			nothingToRead := checkFiles(cfg, args)
			if nothingToRead != nil && len(args) > 0 {
				return nothingToRead
			}
			db, err := a.openDatabase(ctx, cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			if nothingToRead != nil {
				if loaded, err := db.Store.HasRecords(ctx); !loaded {
					return cmp.Or(err, nothingToRead)
				}
			}

			p, progress := newPipeline(cfg, db.Store), newConsole()
			p.Reporter = progress
			deliver, err := watchOnce(p)
			if err != nil {
				return err
			}
			defer deliver(ctx)
			run, err := p.Run(ctx, args, asOf.Moment)
			progress.finish()
			if err != nil {
				return err
			}
			rows, err := db.Store.RunRecommendations(ctx, run.ID)
			if err != nil {
				return err
			}
			progress.say("Run %d is in delaytime.plan and delaytime.recommendations: %s.", run.ID, say.Plural(run.Assets, "asset"))
			out := cmd.OutOrStdout()
			if a.format != formatTable {
				return cmp.Or(printRows(out, a.format, rows), progress.verdictOnAdvice(rows))
			}
			saved, err := db.Store.LatestPlan(ctx)
			if err != nil {
				return err
			}
			fmt.Fprint(out, newAdviceTable(rows, widthOf(out)).warnings())
			return cmp.Or(printPlan(ctx, out, a.format, planned{plan: saved}), progress.verdictOnAdvice(rows))
		},
	}
	asOf.addTo(cmd)
	return cmd
}

func newPipeline(cfg *config.Config, st *store.Store) *pipeline.Pipeline {
	return &pipeline.Pipeline{Config: cfg, Store: st, Version: version()}
}
