package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/proof/trial"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func init() { commands = append(commands, trialCommand) }

// trialOptions are the flags of the trial command.
type trialOptions struct {
	plan.TrialRequest
	start, revert bool
	stop          int64
}

func trialCommand(a *app) *cobra.Command {
	var o trialOptions
	cmd := &cobra.Command{
		Use:   "trial [CLASS]",
		Short: "Design, start and read randomised trials of an interval",
		Long: `With no class, list the trials and what they have shown, and the designs for
classes whose evidence is weak. With a class, design a trial: which assets move
and which stay, for how long, and what the answer is worth.

Nothing changes without --start. That accepts the new interval for the assets
that move, so that 'delaytime changes' lists them, and holds the others as they
are. Each run then reads the trial again.`,
		Example: `  delaytime trial
  delaytime trial pump --days 14 --seed 7
  delaytime trial pump --days 14 --seed 7 --start
  delaytime trial exhauster --task overhaul
  delaytime trial --stop 1 --revert`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.complete(cmd, args); err != nil {
				return usageError{err}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if !hasDatabase(cfg) {
				return pipeline.ErrNoPlan
			}
			open := a.readDatabase
			if o.start || o.stop != 0 {
				open = a.openDatabase
			}
			db, err := open(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			err = o.run(cmd, a.format, pipeline.Results{Store: db.Store, Config: cfg}, len(args) > 0)
			if errors.As(err, new(*plan.Refusal)) || errors.Is(err, store.ErrNotFound) {
				return usageError{err}
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.Plant, "plant", "", "the plant, if several have the class")
	flags.StringVar(&o.Task, "task", "", "the `NAME` of the class's task to try it on (default the one whose answer is worth most)")
	flags.Float64Var(&o.IntervalDays, "days", 0, "the interval to try (default the one whose answer is worth most)")
	flags.IntVar(&o.Months, "months", 0, "how long to run it (default as long as it takes, up to 36)")
	flags.Int64Var(&o.Seed, "seed", plan.DefaultSeed, "what the draw is made from")
	flags.BoolVar(&o.start, "start", false, "start the trial")
	flags.Int64Var(&o.stop, "stop", 0, "stop the trial with this `ID`")
	flags.BoolVar(&o.revert, "revert", false, "with --stop, send the moved assets back to their old intervals")
	flags.StringVar(&o.By, "by", "", "who starts or stops it (default your user name)")
	return cmd
}

// complete checks that the flags go together, and fills in the rest of the request.
func (o *trialOptions) complete(cmd *cobra.Command, args []string) error {
	given := cmd.Flags().Changed
	designing := o.start || given("task") || given("days") || given("months") || given("seed")
	switch {
	case given("stop") && (o.stop < 1 || designing || len(args) > 0):
		return errors.New("--stop takes a trial's number, and no class or design: 'delaytime trial' lists them")
	case o.revert && o.stop == 0:
		return errors.New("--revert goes with --stop")
	case designing && len(args) == 0:
		return errors.New(`name the class to try it on, or "" for the assets that have none`)
	case o.Seed < 1 || given("days") && o.IntervalDays == 0 || given("months") && o.Months == 0:
		return errors.New("--days, --months and --seed must be above 0")
	}
	if len(args) > 0 {
		o.Class = args[0]
	}
	o.By, o.Source = decider(o.By)
	return nil
}

func (o *trialOptions) run(cmd *cobra.Command, f format, p pipeline.Results, named bool) error {
	ctx, out := cmd.Context(), cmd.OutOrStdout()
	switch {
	case o.stop != 0:
		t, err := p.StopTrial(ctx, o.stop, plan.StopRequest{Revert: o.revert, By: o.By, Source: o.Source})
		if err != nil {
			return err
		}
		if o.revert {
			notify(fmt.Sprintf("Trial %d is over. 'delaytime changes' lists the assets to move back.", t.ID))
		} else {
			notify(fmt.Sprintf("Trial %d is over. Assets that were moved stay so until you decide otherwise.", t.ID))
		}
		return printTrials(out, f, []model.Trial{t})
	case o.start:
		d, err := p.StartTrial(ctx, o.TrialRequest)
		if err != nil {
			return err
		}
		notify(fmt.Sprintf("Started trial %d, until %s. 'delaytime changes' lists the assets to move.", d.ID, d.EndsOn))
		return printDesign(out, f, d)
	case named:
		d, err := p.DesignTrial(ctx, o.TrialRequest)
		if err != nil {
			return err
		}
		if d.Status == model.TrialProposed {
			notify("Nothing is changed until you add --start.")
		}
		return printDesign(out, f, d)
	}
	trials, err := p.Store.Trials(ctx, store.ProofFilter{Plant: o.Plant})
	if err != nil {
		return err
	}
	if len(trials) == 0 {
		notify("There is no trial, and no class whose weak evidence calls for one. To design one all the same, name a class.")
	}
	return printTrials(out, f, trials)
}

func printTrials(w io.Writer, f format, trials []model.Trial) error {
	if f != formatTable {
		return printRows(w, f, trials)
	}
	table := tabular.NewTable(w, []string{"trial", "plant", "class", "task", "status", "saving a year", "reason"})
	for _, t := range trials {
		id := "-"
		if t.ID != 0 {
			id = strconv.FormatInt(t.ID, 10)
		}
		saving := say.AmountRange(t.SavingPerYear, t.SavingLowPerYear, t.SavingHighPerYear, t.Objective)
		if err := table.Write(tabular.Texts(id, t.Plant, say.Class(t.Class, ""), t.Task, string(t.Status), saving, t.Reason)); err != nil {
			return err
		}
	}
	return table.Flush()
}

// printDesign prints the trial and its assets. CSV has room only for the assets.
func printDesign(w io.Writer, f format, d trial.Design) error {
	if f == formatJSON {
		return printRows(w, f, []trial.Design{d})
	}
	if d.Status == model.TrialTooSmall {
		d.Assets = nil
	}
	if f == formatCSV {
		notify(d.Reason)
		return printRows(w, f, d.Assets)
	}
	if _, err := fmt.Fprintln(w, tabular.Printable(d.Reason)); err != nil || len(d.Assets) == 0 {
		return err
	}
	table := tabular.NewTable(w, []string{"pair", "asset", "component", "task", "arm", "from days", "to days", "failures a year"})
	for _, a := range d.Assets {
		err := table.Write(tabular.Texts(strconv.Itoa(a.Pair), a.Asset, a.Component, a.Task, string(a.Arm), say.Round(a.IntervalBeforeDays), say.Round(a.IntervalDays), say.Round(a.FailuresPerYear)))
		if err != nil {
			return err
		}
	}
	return table.Flush()
}
