package main

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"iter"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

func init() { commands = append(commands, simulateCommand) }

// simulation holds the flags of simulate.
type simulation struct {
	model, plant, class, component, prefix, start string
	assets                                        int
	seed                                          uint64
	days                                          float64
	rates, intervals                              []float64
	delay, onset                                  lawFlags
	zeroDelay, uncounted, stepDay, stepFactor     float64
	inspections, pms                              simulate.Visits
	habits                                        habitFlags
	isNew, tasks                                  bool
}

// lawFlags give a law by its mean, which is what a plant can guess.
type lawFlags struct {
	family      string
	mean, shape float64
}

func (l *lawFlags) register(flags *pflag.FlagSet, name, meaning string, mean float64) {
	flags.StringVar(&l.family, name, "exponential", "the distribution of "+meaning+": exponential, weibull, lognormal or gamma")
	flags.Float64Var(&l.mean, "mean-"+name, mean, "the mean of that distribution, in days")
	flags.Float64Var(&l.shape, name+"-shape", 1, "the shape of that distribution; sigma for the lognormal")
}

func (l lawFlags) law(zeroFraction float64) model.Law {
	law := model.FittedLaw{Family: model.Family(l.family), Scale: 1, Shape: l.shape}
	law.Scale, law.ZeroFraction = l.mean/law.Law().Mean(), zeroFraction
	return law.Law()
}

func (l lawFlags) check(name string) error {
	var unknown error
	if !slices.Contains(model.Families(), model.Family(l.family)) {
		unknown = fmt.Errorf("--%s %q: use exponential, weibull, lognormal or gamma", name, l.family)
	}
	return errors.Join(unknown, flagBetween("mean-"+name, 0.01, 1e5, l.mean), flagBetween(name+"-shape", 0.2, 20, l.shape))
}

func flagBetween(name string, low, high float64, values ...float64) error {
	for _, v := range values {
		if !(low <= v && v <= high) {
			return fmt.Errorf("--%s %v: use a number from %v to %v", name, v, low, high)
		}
	}
	return nil
}

func simulateCommand(a *app) *cobra.Command {
	s := simulation{habits: habitFlags{}}
	cmd := &cobra.Command{
		Use:   "simulate",
		Short: "Write records from known parameters",
		Long: `Write simulated work orders in the native format, as CSV unless --format says
otherwise. The same flags always give the same records. A list of rates or of
intervals is dealt out to the assets in turn.

` + fanHelp() + `

A system's plant may have habits that break the model. Here are their usual sizes:` + habitsHelp(),
		Example: `  delaytime simulate --assets 20 --interval 14,30,90 > records.csv
  delaytime simulate --habit backlog=20,unwritten_findings
  delaytime simulate --tasks --class fan
  delaytime simulate --model component --onset weibull --onset-shape 2 --mean-onset 300`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			start, err := model.ParseMoment(s.start)
			if err != nil {
				return usageError{fmt.Errorf("--start: %w", err)}
			}
			if err := s.check(); err != nil {
				return usageError{err}
			}
			f := formatCSV
			if cmd.Flags().Changed("format") {
				f = a.format
			}
			if s.tasks {
				if err := s.checkTasks(cmd.Flags()); err != nil {
					return usageError{err}
				}
				return printSimulated(cmd, f, s.records(start.At), taskRecordOf)
			}
			if s.habits[downtimeHabit] > 0 {
				return printSimulated(cmd, f, s.records(start.At), timedRecordOf)
			}
			return printSimulated(cmd, f, s.records(start.At), simulatedRecordOf)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&s.model, "model", string(model.System), "system, component or hidden")
	flags.BoolVar(&s.tasks, "tasks", false, "system: the fan above, with several tasks and failure modes")
	flags.IntVar(&s.assets, "assets", 10, "the number of assets")
	flags.Float64Var(&s.days, "days", 1825, "the length of the records")
	flags.StringVar(&s.start, "start", "2020-01-01", "the date on which they start")
	flags.Uint64Var(&s.seed, "seed", 1, "the seed of the random numbers")
	flags.Float64SliceVar(&s.rates, "arrival-rate", nil, "system: defects per day (default 0.05)")
	flags.Float64Var(&s.stepFactor, "step-factor", 1, "system: multiply that rate by this from --step-day on")
	flags.Float64Var(&s.stepDay, "step-day", 0, "system: the day of that step")
	s.onset.register(flags, "onset", "the time from new to a defect (component) or to failure (hidden)", 365)
	s.delay.register(flags, "delay", "the time from defect to failure", 30)
	flags.Float64Var(&s.zeroDelay, "zero-delay", 0, "the share of defects that give no warning, beside those of --delay")
	flags.Float64SliceVar(&s.intervals, "interval", nil, "days between inspections (default 30)")
	flags.Float64Var(&s.inspections.Detection, "detection", 0.8, "the chance that an inspection finds a defect")
	flags.Float64Var(&s.inspections.Jitter, "jitter", 0.2, "the share by which a gap may be shorter or longer")
	flags.Float64Var(&s.pms.IntervalDays, "pm-interval", 0, "days between PMs, if there are any beside the inspections")
	flags.Float64Var(&s.pms.Detection, "pm-detection", 0.9, "the chance that a PM removes a defect")
	flags.Float64Var(&s.uncounted, "uncounted", 0, "the share of visits whose findings are not recorded")
	flags.Var(s.habits, "habit", "system: a habit from the list above; give as many as you like")
	flags.BoolVar(&s.isNew, "new", false, "start with each asset's installation")
	flags.StringVar(&s.plant, "plant", "simulated", "the plant's name")
	flags.StringVar(&s.class, "class", "", "the assets' class")
	flags.StringVar(&s.component, "component", "", "the part's name")
	flags.StringVar(&s.prefix, "prefix", "A-", "what each asset's name starts with")
	return cmd
}

func printSimulated[Row any](cmd *cobra.Command, f format, records iter.Seq[model.Record], row func(model.Record) Row) error {
	// A stop signal only cancels the context, so a long stream must look.
	return cmp.Or(printStream(cmd.OutOrStdout(), f, func(yield func(Row) bool) {
		for r := range records {
			if cmd.Context().Err() != nil || !yield(row(r)) {
				return
			}
		}
	}), cmd.Context().Err())
}

func (s *simulation) check() error {
	if s.rates == nil {
		s.rates = []float64{0.05}
	}
	if s.intervals == nil {
		s.intervals = []float64{30}
	}
	var unknown, pms error
	if !slices.Contains([]model.Kind{model.System, model.Component, model.Hidden}, model.Kind(s.model)) {
		unknown = fmt.Errorf("--model %q: use system, component or hidden", s.model)
	}
	if s.pms.IntervalDays != 0 {
		pms = flagBetween("pm-interval", 0.1, 36525, s.pms.IntervalDays)
	}
	if len(s.habits) > 0 && (s.model != string(model.System) || s.pms.IntervalDays != 0) {
		return errors.New("--habit is for --model system, without --pm-interval")
	}
	return errors.Join(unknown, pms, s.delay.check("delay"), s.onset.check("onset"),
		flagBetween("assets", 1, 1e6, float64(s.assets)), flagBetween("days", 1, 36525, s.days),
		flagBetween("arrival-rate", 1e-6, 10, s.rates...), flagBetween("interval", 0.1, 36525, s.intervals...),
		flagBetween("step-factor", 0.01, 10, s.stepFactor), flagBetween("step-day", 0, s.days, s.stepDay),
		flagBetween("zero-delay", 0, 0.99, s.zeroDelay), flagBetween("jitter", 0, 0.99, s.inspections.Jitter),
		flagBetween("detection", 0, 1, s.inspections.Detection), flagBetween("pm-detection", 0, 1, s.pms.Detection),
		flagBetween("uncounted", 0, 1, s.uncounted))
}

// simulatedRecord has the native columns that a simulation fills.
type simulatedRecord struct {
	ID           string           `json:"id"`
	Plant        string           `json:"plant"`
	Asset        string           `json:"asset"`
	Class        string           `json:"class"`
	Component    string           `json:"component"`
	Type         model.RecordType `json:"type"`
	Time         model.Moment     `json:"time"`
	DefectsFound *int             `json:"defects_found"`
}

func simulatedRecordOf(r model.Record) simulatedRecord {
	return simulatedRecord{
		ID:           r.ID,
		Plant:        r.Plant,
		Asset:        r.Asset,
		Class:        r.Class,
		Component:    r.Component,
		Type:         r.Type,
		Time:         r.Time,
		DefectsFound: r.DefectsFound,
	}
}

// timedRecord has a column more, for the simulations that fill it.
type timedRecord struct {
	simulatedRecord
	DowntimeHours *float64 `json:"downtime_hours"`
}

func timedRecordOf(r model.Record) timedRecord {
	return timedRecord{simulatedRecordOf(r), r.DowntimeHours}
}

func (s *simulation) records(start time.Time) iter.Seq[model.Record] {
	return func(yield func(model.Record) bool) {
		for n := range s.assets {
			name := fmt.Sprintf("%s%03d", s.prefix, n+1)
			owner := name
			if s.component != "" {
				owner += "-" + s.component
			}
			// A stream of its own, so that no asset changes when others are added.
			stream := fnv.New64a()
			fmt.Fprint(stream, s.plant, "\x00", owner)
			for i, r := range s.asset(n)(rand.New(rand.NewPCG(s.seed, stream.Sum64())), start, s.days) {
				r.ID = fmt.Sprintf("%s-%d", owner, i+1)
				r.Plant = s.plant
				r.Asset = name
				r.Class = s.class
				r.Component = s.component
				if r.ParentID != "" {
					r.ParentID = owner + "-" + r.ParentID
				}
				if r.PMNumber != "" {
					r.PMNumber = owner + "-" + r.PMNumber
				}
				if !yield(r) {
					return
				}
			}
		}
	}
}

// asset returns the simulator of the nth asset.
func (s *simulation) asset(n int) func(*rand.Rand, time.Time, float64) []model.Record {
	if s.tasks {
		return s.fan().Records
	}
	inspections, pms := s.inspections, s.pms
	inspections.IntervalDays, pms.Jitter = s.intervals[n%len(s.intervals)], inspections.Jitter
	switch model.Kind(s.model) {
	case model.Component:
		return simulate.Component{
			Onset:       s.onset.law(0),
			Delay:       s.delay.law(s.zeroDelay),
			Inspections: inspections,
			PMs:         pms,
			Uncounted:   s.uncounted,
			New:         s.isNew,
		}.Records
	case model.Hidden:
		return simulate.Hidden{Lifetime: s.onset.law(0), Tests: inspections, Uncounted: s.uncounted, New: s.isNew}.Records
	default:
		return s.habits.applyTo(simulate.System{
			ArrivalRate: s.rates[n%len(s.rates)], StepFactor: s.stepFactor, StepDay: s.stepDay,
			Delay: s.delay.law(s.zeroDelay), Inspections: inspections, PMs: pms, Uncounted: s.uncounted, New: s.isNew,
		}).Records
	}
}
