package process

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/internal/opinion"
	"github.com/delaytime/delaytime/model"
)

// The switches: the habits in the order of [model.Habits], then the forms of some distributions.
const (
	unwritten = iota
	habitual
	harm
	backlog
	servicing
	followUps
	unseen
	useless
	outOfUse
	late
	lognormal
	// causedAlike gives the defects that visits cause the delay of all the others.
	causedAlike
	// deadline has every follow-up booked by some time, and none in a long tail.
	deadline
	// inPart leaves a share of the defects beyond the reach of servicing.
	inPart
	// inProportion gives an asset with more defects more habitual findings too.
	inProportion
	// neverWritten leaves next to every finding unwritten, as a column of default zeros does.
	neverWritten
	switches
)

// forms name the switches that are no habits.
var forms = [switches - lognormal]string{"lognormal_delay", "caused_defects_alike", "follow_up_deadline", "servicing_in_part", "habitual_in_proportion", "never_written"}

// The variables. Each is the log of a positive number, or the log-odds of a share.
const (
	meanDelay = iota
	spread    // the standard deviation of the delay's log
	detection
	classRate    // the mean of the members' defect rates
	rateShape    // the gamma shape of those rates
	stretch      // true delays over the engineers' answers
	delayScatter // the standard deviation of the members' own log delays
	reportDays
	unwrittenShare
	habitualCount
	habitualShape // the gamma shape of the members' own counts
	habitualTied  // the share of them that is in proportion to the rate, if any is
	causedCount
	causedDelay
	causedShape
	waitDays
	servicingPower
	unservicedShare
	servicer // picks the group that services
	followUpShare
	followUpDays
	followUpShape
	unseenShare
	outOfUseDays
	lateDays
	variables
)

// Each group but the finder has these variables too, after those. No plant teaches their priors,
// since a walk past and a strip-down have nothing in common.
const (
	otherDetection = iota
	otherHabitual
	otherCaused
	perGroup
)

var otherDeclarations = [perGroup]declaration{
	otherDetection: share("", smc.Always, 0.3, 2),
	otherHabitual:  positive("", habitual, 0.4, 1.5),
	otherCaused:    positive("", harm, 0.4, 1.5),
}

// ofGroup returns the place of a group's variable.
func (s *stream) ofGroup(group, variable int) int {
	switch {
	case group == s.finder:
		return detection
	case group > s.finder:
		group--
	}
	return variables + group*perGroup + variable
}

// month is the gap between visits at which a prior's mean is stated.
const month = 30

// declaration is a variable with the prior that holds until a plant teaches a
// better one.
type declaration struct {
	model.ParameterPrior
	needs int
	share bool
	// slopeSD is how far a plant may move the slope.
	slopeSD float64
}

func positive(name string, needs int, median, sd float64) declaration {
	return declaration{ParameterPrior: model.ParameterPrior{Name: name, Mean: math.Log(median), SD: sd}, needs: needs}
}

func share(name string, needs int, median, sd float64) declaration {
	d := positive(name, needs, median/(1-median), sd)
	d.share = true
	return d
}

func (d declaration) sloping(slope, sd float64) declaration {
	d.Slope, d.slopeSD = slope, sd
	return d
}

// natural undoes the variable's transform.
func (d *declaration) natural(x float64) float64 {
	if d.share {
		return numeric.Logistic(x)
	}
	return numeric.Exp(x)
}

func (d *declaration) transformed(value float64) float64 {
	if d.share {
		value = min(value, 1-1e-9)
		value /= 1 - value
	}
	return math.Log(value)
}

var declarations = [variables]declaration{
	// Whoever chose the interval knew something and left a margin.
	meanDelay: positive("mean_delay", smc.Always, 1.5*month, 1.3).sloping(1, 0.6),
	spread:    positive("delay_spread", smc.Always, 1, 0.4),
	detection: share("detection", smc.Always, 0.69, 1.3),
	// About one defect in two gaps, give or take a factor of 50.
	classRate: positive("class_rate", smc.Always, 0.5/month, 2).sloping(-1, 0.6),
	// It must reach to assets that are all alike, or their likeness passes for a habit.
	rateShape:       positive("rate_shape", smc.Always, 3, 1.5),
	stretch:         positive("opinion_stretch", smc.Always, 1, opinion.LogStretchPrior.StdDev),
	delayScatter:    positive("delay_scatter", smc.Always, 0.3, 0.8),
	reportDays:      positive("report_time", smc.Always, 60, 1.5),
	unwrittenShare:  share("unwritten_share", unwritten, 0.55, 1),
	habitualCount:   positive("habitual_findings", habitual, 0.6, 1),
	habitualShape:   positive("habitual_shape", habitual, 6, 1.1),
	habitualTied:    share("habitual_tied", habitual, 0.7, 1.3),
	causedCount:     positive("caused_defects", harm, 0.15, 1),
	causedDelay:     positive("caused_delay", harm, 8, 1.1),
	causedShape:     positive("caused_shape", harm, 1.3, 0.45),
	waitDays:        positive("backlog_wait", backlog, 12, 0.8),
	servicingPower:  positive("servicing_power", servicing, 0.8, 0.5),
	unservicedShare: share("unserviced_share", servicing, 0.6, 1),
	servicer:        positive("servicer", servicing, 1, 1),
	followUpShare:   share("follow_up_share", followUps, 0.85, 1.3),
	followUpDays:    positive("follow_up_time", followUps, 4, 0.9),
	followUpShape:   positive("follow_up_shape", followUps, 1.4, 0.35),
	unseenShare:     share("unseen_share", unseen, 0.25, 1),
	outOfUseDays:    positive("out_of_use_time", outOfUse, 2.5, 1),
	lateDays:        positive("lateness", late, 2.5, 0.8),
}

// sizeOf gives the variable that is each habit's size. Useless visits have none.
var sizeOf = [lognormal]int{
	unwritten: unwrittenShare, habitual: habitualCount, harm: causedCount, backlog: waitDays, servicing: servicingPower,
	followUps: followUpShare, unseen: unseenShare, useless: -1, outOfUse: outOfUseDays, late: lateDays,
}

// resizedBy has the forms under which a habit's size means something else.
var resizedBy = map[int]int{unwritten: neverWritten, habitual: inProportion, servicing: inPart}

// startingChances hold until a plant teaches better ones. They are judgement: each habit is common, and none is the rule.
var startingChances = [switches]float64{
	unwritten: 0.3, habitual: 0.3, harm: 0.25, backlog: 0.3, servicing: 0.25, followUps: 0.2, unseen: 0.3,
	useless:   0.2,
	outOfUse:  0.1,
	late:      0.25,
	lognormal: 0.4, causedAlike: 0.3, deadline: 0.4, inPart: 0.4, inProportion: 0.3, neverWritten: 0.25,
}

// Bounds that keep the grid accurate.
const (
	leastSpread, mostSpread = 0.3, 3
	leastDetection          = 0.002
	leastShape              = 0.3
	mostShape               = 1000
	mostServicing           = 3
)

// weibullSpread is the standard deviation of the log of a Weibull of shape 1.
var weibullSpread = math.Pi / math.Sqrt(6)

// readState sets the stream's draw to a state, for an average member.
func (s *stream) readState(state *smc.State) {
	value := func(j int) float64 {
		if !state.On(declarations[j].needs) {
			return 0
		}
		return declarations[j].natural(state.X[j])
	}
	d := &s.draw
	*d = model.ModeDraw{ArrivalRate: value(classRate), Tasks: s.tasks[:len(s.class.Groups)], Habits: model.HabitSizes{
		UnwrittenFindings: value(unwrittenShare), VisitsCauseDefects: value(causedCount), BacklogDays: value(waitDays),
		Servicing: min(value(servicingPower), mostServicing), OutOfUseDays: value(outOfUseDays), LateDays: value(lateDays),
		FollowUpsAsFailures: value(followUpShare), FollowUpDays: value(followUpDays), FollowUpShape: value(followUpShape),
	}}
	sd, h := min(max(value(spread), leastSpread), mostSpread), &d.Habits
	if state.On(lognormal) {
		d.Delay = model.FittedLaw{Family: model.FamilyLognormal, Scale: numeric.Exp(state.X[meanDelay] - sd*sd/2), Shape: sd}
	} else {
		logGamma, _ := math.Lgamma(1 + sd/weibullSpread)
		d.Delay = model.FittedLaw{Family: model.FamilyWeibull, Scale: numeric.Exp(state.X[meanDelay] - logGamma), Shape: weibullSpread / sd}
	}
	if state.On(harm) {
		h.CausedDelay = d.Delay
		if !state.On(causedAlike) {
			h.CausedDelay = model.FittedLaw{Family: model.FamilyWeibull, Scale: value(causedDelay), Shape: min(value(causedShape), weibullSpread/leastSpread)}
		}
	}
	d.Delay.ZeroFraction = value(unseenShare)
	if state.On(useless) {
		d.Delay.ZeroFraction = 1
	}
	if s.reported {
		d.ReportDays = value(reportDays)
	}
	if state.On(unwritten) && state.On(neverWritten) {
		h.UnwrittenFindings = 1 - (1-h.UnwrittenFindings)/1000
	}
	if state.On(followUps) && state.On(deadline) {
		// About the same mean and spread as the Weibull.
		h.FollowUpDeadline = true
		h.FollowUpDays *= 1.73
		h.FollowUpShape /= 1.5
	}
	if state.On(inPart) {
		h.UnservicedShare = value(unservicedShare)
	}
	for g := range d.Tasks {
		t := model.TaskEffect{Detection: max(numeric.Logistic(state.X[s.ofGroup(g, otherDetection)]), leastDetection), Habitual: 1, Caused: 1}
		if g != s.finder && state.On(habitual) {
			t.Habitual = numeric.Exp(state.X[s.ofGroup(g, otherHabitual)])
		}
		if g != s.finder && state.On(harm) {
			t.Caused = numeric.Exp(state.X[s.ofGroup(g, otherCaused)])
		}
		d.Tasks[g] = t
	}
	if state.On(servicing) {
		d.Tasks[s.servicer(state.X[servicer])].Services = true
	}
}

// servicer picks a group by a normal deviate: the finder half the time, or else any task.
func (s *stream) servicer(deviate float64) int {
	tasks := len(s.class.Groups)
	if s.class.Groups[tasks-1].Odd {
		tasks--
	}
	if deviate <= 0 || tasks == 0 {
		return s.finder
	}
	return min(int(math.Erf(deviate/math.Sqrt2)*float64(tasks)), tasks-1)
}

func effectsOf(s *smc.State) effects {
	e := effects{rates: gamma{min(max(numeric.Exp(s.X[rateShape]), leastShape), mostShape), numeric.Exp(s.X[classRate])}}
	if !s.On(habitual) {
		return e
	}
	e.habitual = gamma{max(numeric.Exp(s.X[habitualShape]), leastShape), numeric.Exp(s.X[habitualCount])}
	if s.On(inProportion) {
		tied := e.habitual.mean * min(numeric.Logistic(s.X[habitualTied]), 0.99)
		e.habitualPerRate = tied / e.rates.mean
		e.habitual.mean -= tied
	}
	return e
}
