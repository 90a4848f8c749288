package main

import (
	"context"
	"log/slog"
	"os"

	"github.com/delaytime/delaytime/internal/alert"
	"github.com/delaytime/delaytime/internal/pipeline"
)

// watch makes the pipeline's runs raise alerts, and returns who delivers them.
func watch(p *pipeline.Pipeline, log *slog.Logger) (*alert.Courier, error) {
	courier, err := alert.NewCourier(p.Config, log)
	if err != nil {
		return nil, usageError{err}
	}
	watcher := alert.Watcher{Settings: p.Config.Alerts}
	p.Published, p.Failed = watcher.Published, watcher.Failed
	return courier, nil
}

// watchOnce is watch for a command that ends. It calls deliver after its run,
// failed or not. What cannot be delivered is left for a later run or a server.
func watchOnce(p *pipeline.Pipeline) (deliver func(context.Context), err error) {
	log := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}}))
	courier, err := watch(p, log)
	return func(ctx context.Context) {
		if err := courier.Flush(ctx, p.Store); err != nil && ctx.Err() == nil {
			log.Warn("alerts are left for the next run", "error", err)
		}
	}, err
}
