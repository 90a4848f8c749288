package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/schedule"
	"github.com/delaytime/delaytime/internal/web"
)

func init() { commands = append(commands, serveCommand) }

const defaultListen = "127.0.0.1:8080"

func serveCommand(a *app) *cobra.Command {
	var listen string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run on a schedule, send alerts, and serve the pages and the API",
		Long: `Keep the schedule, work on its runs, deliver their alerts, and serve the web pages
and the API, until stopped. Logs go to standard error as JSON.

Listening beyond loopback needs a token, and so do uploads and starting a run:
set DELAYTIME_SERVER_TOKEN or server.token.`,
		Example: "  delaytime serve\n  DELAYTIME_SERVER_TOKEN=$(cat token) delaytime serve --listen :8080",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			address, err := net.ResolveTCPAddr("tcp", listen)
			if err != nil {
				return usageError{fmt.Errorf("--listen %q: %w: write it as 127.0.0.1:8080", listen, err)}
			}
			access, err := api.NewAccess(cfg.Server, address.IP)
			if err != nil {
				return usageError{err}
			}
			listener, err := net.ListenTCP("tcp", address)
			if err != nil {
				return fmt.Errorf("%w: choose another address with --listen", err)
			}
			defer listener.Close()
			return a.serve(cmd.Context(), cfg, access, listener)
		},
	}
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "the address to serve on")
	return cmd
}

func (a *app) serve(ctx context.Context, cfg *config.Config, access api.Access, listener net.Listener) error {
	log := slog.New(slog.NewJSONHandler(os.Stderr, nil))
	db, err := a.openDatabase(ctx, cfg)
	if err != nil {
		return err
	}
	defer db.Close()
	p := newPipeline(cfg, db.Store)
	courier, err := watch(p, log)
	if err != nil {
		return err
	}
	service, err := schedule.NewServer(p, log)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler: api.New(api.Options{
			Config: cfg, Access: access, Store: db.Store, StartRun: service.Enqueue,
			Pages: web.New(db.Store, cfg, log), Log: log, Version: version(),
		}),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      time.Hour,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}

	log.Info("server started", "url", "http://"+listener.Addr().String(), "version", version(), "schedule", cfg.Schedule, "timezone", cfg.Timezone)
	parts, ctx := errgroup.WithContext(ctx)
	parts.Go(func() error { return service.Run(ctx) })
	parts.Go(func() error {
		courier.Run(ctx, db.Store)
		return nil
	})
	parts.Go(func() error { return serveUntilDone(ctx, server, listener) })
	err = parts.Wait()
	log.Info("server stopped")
	return err
}
