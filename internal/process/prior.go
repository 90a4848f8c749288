package process

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/model"
)

// Options says what is known apart from a class's own records. Times are in operating days.
type Options struct {
	// Plant, if nil, leaves the cautious prior that every plant starts from.
	Plant *model.PlantPrior
	// Known has the size of each habit that is not left to the records: 0 if it
	// is absent, or [UnknownSize].
	Known map[model.Habit]float64
	// Duty, if set, turns the calendar days of the habits' priors into operating days.
	Duty float64
	// Modes, if not nil, has an entry for each of the class's.
	Modes []ModeOptions
	// Changes, if not nil, has how each member's defect rate has moved, or nil.
	Changes []*model.ArrivalChange
}

// ModeOptions is what engineers know of one failure mode.
type ModeOptions struct {
	// Family, if set, is the delay's. The Weibull and the lognormal between them
	// stand in for the gamma.
	Family model.Family
	// MeanDelay, if set, holds 95% of their belief.
	MeanDelay [2]float64
	// Unseen, if not nil, says whether some of its defects give no warning.
	Unseen *bool
	// Detection has the same for each group that it is known of. Its ends may be equal.
	Detection map[int][2]float64
}

// UnknownSize is the size of a habit that is known only to be present.
const UnknownSize = -1

// reportCeiling keeps a class from being told of a habit only because its plant's prior
// takes it for granted, when the plant itself was told no more than perhaps.
func (o *Options) reportCeiling(habit model.Habit) float64 {
	if o.Plant != nil {
		for _, h := range o.Plant.Habits {
			if h.Habit == habit && h.Prevalence > 0.5 {
				return h.Probability
			}
		}
	}
	return 1
}

// plantPrior is a [model.PlantPrior] by index.
type plantPrior struct {
	chances [switches]float64
	normals [variables]model.ParameterPrior
}

// priorOf fills in what a stored prior lacks from the starting one.
func priorOf(stored *model.PlantPrior) plantPrior {
	p := plantPrior{chances: startingChances}
	for j := range declarations {
		p.normals[j] = declarations[j].ParameterPrior
	}
	if stored == nil {
		return p
	}
	for i, form := range forms {
		if chance, known := stored.Forms[form]; known {
			p.chances[lognormal+i] = chance
		}
	}
	for _, h := range stored.Habits {
		if i := slices.Index(model.Habits(), h.Habit); i >= 0 {
			p.chances[i] = h.Prevalence
		}
	}
	for _, n := range stored.Parameters {
		if j := slices.IndexFunc(p.normals[:], func(own model.ParameterPrior) bool { return own.Name == n.Name }); j >= 0 {
			p.normals[j] = n
		}
	}
	return p
}

func (p *plantPrior) stored(classes int) *model.PlantPrior {
	stored := &model.PlantPrior{Classes: classes, Parameters: slices.Clone(p.normals[:])}
	stored.Forms = map[string]float64{}
	for i, form := range forms {
		stored.Forms[form] = p.chances[lognormal+i]
	}
	for i, habit := range model.Habits() {
		stored.Habits = append(stored.Habits, model.PlantHabit{Habit: habit, Prevalence: p.chances[i]})
	}
	return stored
}

// streamPrior is the plant's prior as it applies to one stream.
type streamPrior struct {
	variables []smc.Variable
	chances   [switches]float64
	// logGap is the log of the finder's gap in months.
	logGap, logDuty float64
	// own marks the variables whose prior is the stream's own, and not the plant's.
	own [smc.MaxVariables]bool
	// knownDetection marks the groups whose detection is the same for every member.
	knownDetection [history.MaxGroups]bool
}

// priorUnder is the prior that the options give a stream: that of its failure type, if the plant has one.
func (s *stream) priorUnder(o *Options) *streamPrior {
	plant := o.Plant
	if plant != nil && plant.Types[s.failureType()] != nil {
		plant = plant.Types[s.failureType()]
	}
	return s.priorFor(new(priorOf(plant)), o)
}

// priorFor applies the settings, and drops what the stream's records cannot involve.
func (s *stream) priorFor(plant *plantPrior, o *Options) *streamPrior {
	prior := &streamPrior{chances: plant.chances, logGap: math.Log(s.gaps[s.finder] / month), logDuty: math.Log(cmp.Or(o.Duty, 1))}
	all := slices.Concat(declarations[:], slices.Repeat(otherDeclarations[:], len(s.class.Groups)-1))
	for j, d := range all {
		if j < variables && j != servicer {
			d.ParameterPrior = plant.normals[j]
		}
		prior.variables = append(prior.variables, smc.Variable{Mean: d.Mean + d.Slope*prior.logGap + prior.shift(j), SD: d.SD, Switch: d.needs})
	}
	between := func(j int, low, high float64) {
		n := numeric.NormalBetween(all[j].transformed(low), all[j].transformed(high))
		prior.variables[j].Mean = n.Mean
		prior.variables[j].SD = n.StdDev
		prior.own[j] = true
	}
	fixUnless := func(open bool, j int) {
		if !open {
			prior.variables[j].SD, prior.own[j] = 0, true
		}
	}
	prior.own[servicer] = true
	fixUnless(len(s.class.Groups) > 1, servicer)
	fixUnless(len(s.members) > 1, delayScatter)
	fixUnless(s.answers != nil, stretch)
	fixUnless(s.reported, reportDays)
	// These are gamma shapes for a quantity that differs a little between members, or not at all.
	const near, alike = 4, 1000
	// With one member, the class's rate and habitual findings are that member's own. Any
	// more spread would be taken up by a false habit.
	if len(s.members) == 1 {
		between(rateShape, near, near)
		between(habitualShape, alike, alike)
		prior.chances[inProportion] = 0
	}
	if !s.counted {
		prior.chances[unwritten], prior.chances[habitual] = 0, 0
	}
	var known ModeOptions
	if o.Modes != nil {
		known = o.Modes[s.mode]
	}
	switch known.Family {
	case model.FamilyExponential:
		between(spread, weibullSpread, weibullSpread)
		fallthrough
	case model.FamilyWeibull:
		prior.chances[lognormal] = 0
	case model.FamilyLognormal:
		prior.chances[lognormal] = 1
	}
	for g, r := range known.Detection {
		prior.knownDetection[g] = r[0] == r[1]
		if r[0] == r[1] {
			between(s.ofGroup(g, otherDetection), max(r[0], leastDetection), max(r[0], leastDetection))
		} else {
			between(s.ofGroup(g, otherDetection), 0.005+0.99*r[0], 0.005+0.99*r[1])
		}
	}
	if r := known.MeanDelay; r[1] > 0 {
		between(meanDelay, r[0], r[1])
	}
	// Engineers who have seen defects give warning have ruled useless visits out.
	if known.MeanDelay[1] > 0 || s.answers != nil {
		prior.chances[useless] = 0
	}
	if known.Unseen != nil {
		prior.chances[unseen] = numeric.Indicator(*known.Unseen)
	}
	if wait := meanWait(s.class); wait > 0 {
		prior.chances[backlog] = 1
		between(waitDays, wait*0.8, wait*2)
	}
	for i, habit := range model.Habits() {
		size, known := o.Known[habit]
		switch {
		case !known:
		case size == 0:
			prior.chances[i] = 0
		default:
			prior.chances[i] = 1
			if size > 0 && sizeOf[i] >= 0 {
				// The settings count for all the modes together.
				if i == habitual || i == harm {
					size /= float64(len(s.class.Modes))
				}
				between(sizeOf[i], size, size)
				if form, changes := resizedBy[i]; changes {
					prior.chances[form] = 0
				}
				if i == habitual {
					between(habitualShape, alike, alike)
				}
			}
		}
	}
	return prior
}

// shift is what turns a variable's prior from calendar days to operating days. People wait and
// book by the calendar, whether the asset runs or not.
func (p *streamPrior) shift(j int) float64 {
	if j == waitDays || j == followUpDays || j == outOfUseDays || j == lateDays {
		return p.logDuty
	}
	return 0
}

// detectionMoved returns some effects with the log-odds of each unknown detection moved.
func (p *streamPrior) detectionMoved(tasks []model.TaskEffect, by float64) []model.TaskEffect {
	tasks = slices.Clone(tasks)
	for g := range tasks {
		if !p.knownDetection[g] {
			tasks[g].Detection = max(numeric.Logistic(numeric.Logit(tasks[g].Detection)+by), leastDetection)
		}
	}
	return tasks
}

// meanWait is the mean time from a visit to its follow-up orders, or 0 if their
// dates show no backlog. An order may be dated when it was raised, so the true
// wait may be longer.
func meanWait(c *history.Class) float64 {
	const fewestOrders, shortestDays = 5, 1.5
	var orders, days float64
	for _, a := range c.Assets {
		for _, wait := range a.RepairWaits {
			orders++
			days += wait
		}
	}
	if orders < fewestOrders || days < shortestDays*orders {
		return 0
	}
	return days / orders
}
