package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/internal/typed"
	"github.com/delaytime/delaytime/internal/web"
	"github.com/delaytime/delaytime/model"
)

func init() { commands = append(commands, planCommand, tasksCommand) }

func planCommand(a *app) *cobra.Command {
	return showPlan(a, printPlan, &cobra.Command{
		Use:   "plan [FILE...]",
		Short: "Choose the intervals to schedule, within the hours",
		Long: `Choose an interval for every task from those that can be scheduled, for the least
expected cost. Routes share one, required intervals are met, and the hours stay
within the budget. It prints the decisions to make and a row for each asset, and
stores nothing.

` + planSourceHelp,
		Example: "  delaytime plan\n  delaytime plan --hours today\n  delaytime plan export.xlsx --hours 1200 --format csv",
	})
}

func tasksCommand(a *app) *cobra.Command {
	return showPlan(a, printTasks, &cobra.Command{
		Use:   "tasks [FILE...]",
		Short: "Show the plan with a row for each task",
		Long: `Show the plan of 'delaytime plan' with a row for each task of each asset, beside
plain counts of the last year. Below it are the tasks that seem to do nothing, the
dear failures that no task catches, and any figure that the records do not bear
out. Nothing is stored.

` + planSourceHelp,
		Example: "  delaytime tasks\n  delaytime tasks export.xlsx --hours today --format csv",
	})
}

// showPlan completes a command that prints the plan.
func showPlan(a *app, show func(context.Context, io.Writer, format, planned) error, cmd *cobra.Command) *cobra.Command {
	var from planSource
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cfg, err := from.settings(a)
		if err != nil {
			return err
		}
		r, err := from.open(cmd.Context(), a, cfg, args, plan.Slim)
		if err != nil {
			return err
		}
		defer r.close()
		if r.plan == nil {
			return pipeline.ErrNoPlan
		}
		if err := r.noteMissingCosts(cmd.Context()); err != nil {
			return err
		}
		return cmp.Or(show(cmd.Context(), cmd.OutOrStdout(), a.format, r), r.verdict)
	}
	from.addTo(cmd)
	return cmd
}

const planSourceHelp = `It works on the latest run and respects the decisions. If files or --as-of are
given, or there has been no run, it reads the files or the sources of the settings,
with no database and so with no decisions.`

// planSource holds the flags of a command that shows a plan.
type planSource struct {
	hours hoursFlag
	asOf  dateFlag
}

func (s *planSource) addTo(cmd *cobra.Command) {
	cmd.Flags().Var(&s.hours, "hours", "try this budget of inspection hours a year, or today for as many as now")
	s.asOf.addTo(cmd)
}

func (s *planSource) settings(a *app) (*config.Config, error) {
	cfg, err := a.settings()
	if err == nil && s.hours.text != "" {
		cfg.Plan.HoursPerYear = s.hours.Hours
	}
	return cfg, err
}

// planned is a plan, and either the database or the analysis in memory that it came from.
type planned struct {
	// plan is nil if the database has none.
	plan   *model.Plan
	db     *database
	memory *web.Analysed
	// verdict is errRejected if rows of the files were.
	verdict error
}

func (r planned) close() {
	if r.db != nil {
		r.db.Close()
	}
}

// review returns those of the classes that were planned, as one.
func (r planned) review(ctx context.Context) (all model.Review, err error) {
	if r.db != nil {
		return r.db.Store.Review(ctx, "", "")
	}
	for i := range r.memory.Analyses {
		if review := r.memory.Analyses[i].Review; review != nil {
			all.Append(*review)
		}
	}
	return all, nil
}

// open plans the latest run, or else the files.
func (s *planSource) open(ctx context.Context, a *app, cfg *config.Config, args []string, keep func(model.Analysis) model.Analysis) (planned, error) {
	nothingToRead := checkFiles(cfg, args)
	if len(args) == 0 && s.asOf.IsZero() && hasDatabase(cfg) {
		r, err := s.stored(ctx, a, cfg)
		if err != nil || r.db != nil {
			return r, err
		}
	}
	switch {
	case nothingToRead != nil && len(args) == 0:
		return planned{}, errors.New("there is no run, and nothing to read: name an export, or start with 'delaytime run FILE'")
	case nothingToRead != nil:
		return planned{}, nothingToRead
	}
	progress := newConsole()
	in, err := (&pipeline.Pipeline{Config: cfg, Reporter: progress}).PlanInput(ctx, args, s.asOf.Moment, keep)
	progress.finish()
	if err != nil {
		return planned{}, err
	}
	memory := web.NewAnalysed(in, progress.files)
	return planned{plan: memory.Plan(), memory: memory, verdict: progress.verdict()}, nil
}

// stored returns no database if that has had no run.
func (s *planSource) stored(ctx context.Context, a *app, cfg *config.Config) (r planned, err error) {
	if r.db, err = a.readViews(ctx, cfg); err != nil {
		return r, err
	}
	ran, err := r.db.Store.HasRun(ctx)
	if err == nil && ran {
		err = postgres.CheckVersion(ctx, r.db.Store.Pool())
	}
	if err != nil || !ran {
		r.close()
		return planned{}, err
	}
	r.plan, err = (pipeline.Results{Store: r.db.Store, Config: cfg}).Preview(ctx)
	if errors.Is(err, pipeline.ErrNoPlan) {
		return r, nil
	} else if err != nil {
		r.close()
		return planned{}, err
	}
	notify(fmt.Sprintf("This is from run %d. To take in newer exports or asset settings, use 'delaytime run'.", r.plan.RunID))
	if s.hours.text != "" {
		notify("To decide on this plan, first set plan.hours_per_year to " + s.hours.text + ".")
	}
	return r, nil
}

// hasDatabase reports whether there is one to look in, without making one.
func hasDatabase(cfg *config.Config) bool {
	if cfg.DatabaseURL != "" {
		return true
	}
	options, err := embeddedOptions(cfg)
	if err != nil {
		return false
	}
	entries, _ := os.ReadDir(options.Dir) // a folder that cannot be read holds none
	return len(entries) > 0
}

// hoursFlag is the value of --hours.
type hoursFlag struct {
	config.Hours
	text string
}

func (h *hoursFlag) Type() string   { return "HOURS" }
func (h *hoursFlag) String() string { return h.text }

func (h *hoursFlag) Set(text string) error {
	if n, err := typed.UnitOf("hours_per_year").Read(text); err == nil {
		text = strconv.FormatFloat(n.Value, 'f', -1, 64)
	}
	h.text = text
	return h.UnmarshalText([]byte(text))
}
