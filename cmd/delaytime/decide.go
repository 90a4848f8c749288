package main

import (
	"errors"
	"fmt"
	"os/user"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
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
		Long: `Record a decision on the changes that 'delaytime tasks' shows: on a proposal
of like changes, on all of an asset's, or with --task on one. --days with no task is
about the one that 'delaytime plan' shows. Tasks that share a route or a PM are
decided together. Later plans and alerts respect the decision, and it is kept for
ever in delaytime.decisions.`,
		Example: `  delaytime decide accept P-001 P-002 --note "agreed with operations"
  delaytime decide accept --proposal 3f9a1c07be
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
			q.By, q.Source = decider(q.By)
			if err := q.Validate(); err != nil {
				return usageError{err}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if !hasDatabase(cfg) {
				return pipeline.ErrNoPlan
			}
			db, err := a.openDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			decisions, after, err := pipeline.Results{Store: db.Store, Config: cfg}.Decide(cmd.Context(), q, pipeline.Previewed)
			switch refusal, refused := errors.AsType[*plan.Refusal](err); {
			case refused && refusal.Loss:
				return usageError{fmt.Errorf("%w To accept it all the same, add --confirm-loss", err)}
			case refused:
				return usageError{err}
			case err != nil:
				return err
			}
			for _, sentence := range plan.Warnings(after) {
				notify(sentence)
			}
			notify(fmt.Sprintf("Recorded %s. Left to decide: %s.", say.Plural(len(decisions), "decision"), say.Plural(len(plan.Proposals(after)), "proposal")))
			return printDecisions(cmd, a.format, decisions)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&q.All, "all", false, "every proposed change")
	flags.StringSliceVar(&q.Proposals, "proposal", nil, "the like changes that 'delaytime plan' lists under this `ID`")
	flags.BoolVar(&q.ConfirmLoss, "confirm-loss", false, "let --days be an interval that costs far more than today's")
	flags.Float64Var(&days, "days", 0, fmt.Sprintf("accept this interval in place of the plan's; or defer for so long (default %d)", plan.DeferDays))
	flags.StringVar(&q.Note, "note", "", "why")
	flags.StringVar(&q.By, "by", "", "who decides (default your user name)")
	flags.StringVar(&target.Plant, "plant", "", "the plant, if several have the asset")
	flags.StringVar(&target.Component, "component", "", "only this component")
	flags.StringVar(&target.Task, "task", "", "only the task with this `NAME` or PM number")
	return cmd
}

// decider returns the name that was typed, or else the user's account, and which it is.
func decider(typed string) (string, model.NameSource) {
	who, err := user.Current()
	if typed != "" || err != nil {
		return typed, model.NameTyped
	}
	return who.Username, model.NameAccount
}

func printDecisions(cmd *cobra.Command, f format, decisions []model.Decision) error {
	if f != formatTable {
		return printRows(cmd.OutOrStdout(), f, decisions)
	}
	table := tabular.NewTable(cmd.OutOrStdout(), []string{"plant", "asset", "component", "task", "decision", "from days", "to days", "saves a year", "until"})
	for _, d := range decisions {
		saving := blankCell
		if d.Verdict == model.Accept && d.ExpectedSavingPerYear != nil {
			saving = say.TableAmount(*d.ExpectedSavingPerYear, d.Objective)
		}
		if err := table.Write(tabular.Texts(d.Plant, d.Asset, d.Component, d.Task, string(d.Verdict), daysText(d.CurrentIntervalDays), daysText(&d.IntervalDays), saving, d.DeferredUntil.String())); err != nil {
			return err
		}
	}
	return table.Flush()
}
