package schedule

import (
	"context"
	"log/slog"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
)

// logReporter writes a line for each file. Its rejected rows are in the database.
type logReporter struct{ log *slog.Logger }

func (logReporter) Rejected(string, *model.Row) {}
func (logReporter) Progress(string, int, int)   {}
func (r logReporter) Note(message string)       { r.log.Info(message) }

func (r logReporter) File(f pipeline.FileReport) {
	log := r.log.With("file", f.File)
	switch f.Status {
	case pipeline.Unchanged:
	case pipeline.Waiting:
		log.Warn("file left for the next run: it is still being written")
	case pipeline.Refused:
		log.Warn("file refused", "error", f.Refusal)
	default:
		log.Info("file "+string(f.Status), "read", f.Read, "new", f.New, "changed", f.Changed, "withdrawn", f.Withdrawn, "ignored", f.Ignored, "rejected", f.Rejected)
		for _, code := range f.Summary.Uncovered {
			log.Warn(code.Reason, "rows", code.Rows)
		}
		for _, warning := range f.Warnings {
			log.Warn(warning)
		}
	}
}

// warningsOnly keeps River's running commentary out of the log.
type warningsOnly struct{ slog.Handler }

func (w warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && w.Handler.Enabled(ctx, level)
}
