package main

import (
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/schedule"
)

func init() { commands = append(commands, workerCommand) }

func workerCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "worker",
		Short: "Help a server with its runs",
		Long: `Analyse batches of the runs that serve starts, on every core, until stopped. A
worker needs only the server's database_url: the records and the settings come
from the database.`,
		Example: "  DELAYTIME_DATABASE_URL=postgres://delaytime@db/delaytime delaytime worker",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			db, err := a.openDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			log := slog.New(slog.NewJSONHandler(os.Stderr, nil))
			service, err := schedule.NewWorker(newPipeline(cfg, db.Store), log)
			if err != nil {
				return err
			}
			log.Info("worker started", "version", version(), "embedded_database", cfg.DatabaseURL == "")
			return service.Run(cmd.Context())
		},
	}
}
