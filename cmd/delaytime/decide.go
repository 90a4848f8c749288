package main

import (
	"errors"
	"fmt"
	"os/user"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/planner"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

func init() { commands = append(commands, decideCommand) }

func decideCommand(a *app) *cobra.Command {
	var q plan.Request
	var target plan.Target
	var days float64
	cmd := &cobra.Command{
		Use:   "decide accept|reject|defer [ASSET...]",
		Short: "Accept, reject or defer changes in the plan",
		Long: `Record a decision on the changes that 'delaytime tasks' shows: on all of an
asset's, or with --task on one. --days with no task is about the one that
'delaytime plan' shows. Tasks that share a route or a PM are decided together.
Later plans and alerts respect the decision, and it is kept for ever in
delaytime.decisions.`,
		Example: `  delaytime decide accept P-001 P-002 --note "agreed with operations"
  delaytime decide accept H-001 --days 14
  delaytime decide reject X-001 --task overhaul
  delaytime decide defer C-003 --days 180
  delaytime decide accept --all`,
		Args:      cobra.MinimumNArgs(1),
		ValidArgs: []string{string(model.Accept), string(model.Reject), string(model.Defer)},
		RunE: func(cmd *cobra.Command, args []string) error {
			q.Verdict = model.Verdict(args[0])
			for _, target.Asset = range args[1:] {
				q.Targets = append(q.Targets, target)
			}
			switch {
			case q.All && target.Plant+target.Component+target.Task != "":
				return usageError{errors.New("--all takes every proposed change: leave out --plant, --component and --task, or name the assets")}
			case !cmd.Flags().Changed("days"):
			case q.Verdict == model.Defer:
				q.DeferDays = &days
			default:
				q.IntervalDays = &days
			}
			if who, err := user.Current(); q.By == "" && err == nil {
				q.By = who.Username
			}
			if err := q.Validate(); err != nil {
				return usageError{err}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if !hasDatabase(cfg) {
				return planner.ErrNoPlan
			}
			db, err := a.openDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			decisions, after, err := planner.Planner{Store: db.Store, Config: cfg}.Decide(cmd.Context(), q, planner.Previewed)
			if errors.As(err, new(*plan.Refusal)) {
				return usageError{err}
			} else if err != nil {
				return err
			}
			for _, sentence := range plan.Shortfalls(after) {
				notify(sentence)
			}
			notify(fmt.Sprintf("Recorded %s. Left to decide: %s.", say.Plural(len(decisions), "decision"), say.Count(plan.TotalByTask(after.Rows, after.Tasks).Statuses[model.PlanProposed])))
			return printDecisions(cmd, a.format, decisions)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&q.All, "all", false, "every proposed change")
	flags.Float64Var(&days, "days", 0, fmt.Sprintf("accept this interval in place of the plan's; or defer for so long (default %d)", plan.DeferDays))
	flags.StringVar(&q.Note, "note", "", "why")
	flags.StringVar(&q.By, "by", "", "who decides (default your user name)")
	flags.StringVar(&target.Plant, "plant", "", "the plant, if several have the asset")
	flags.StringVar(&target.Component, "component", "", "only this component")
	flags.StringVar(&target.Task, "task", "", "only the task with this `NAME` or PM number")
	return cmd
}

func printDecisions(cmd *cobra.Command, f format, decisions []model.Decision) error {
	if f != formatTable {
		return printRows(cmd.OutOrStdout(), f, decisions)
	}
	table := tabular.NewTable(cmd.OutOrStdout(), []string{"plant", "asset", "component", "task", "decision", "from days", "to days", "until"})
	for _, d := range decisions {
		if err := table.Write(tabular.Texts(d.Plant, d.Asset, d.Component, d.Task, string(d.Verdict), daysText(d.CurrentIntervalDays), daysText(&d.IntervalDays), d.DeferredUntil.String())); err != nil {
			return err
		}
	}
	return table.Flush()
}
