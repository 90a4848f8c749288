package process

import (
	"slices"
	"time"

	"gonum.org/v1/gonum/mathext"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// Fit is what a class's records and its plant's prior leave possible. It keeps none of its design.
type Fit struct {
	// Habits has each one's probability in this class, and its median size if present.
	Habits []Finding
	// PValue is that of the goodness of fit of the failures by time since a visit, and
	// Misplaced the share of them that would have to move to match.
	PValue, Misplaced float64
	// SameDay is true if failures on the day of a visit were taken to follow it.
	SameDay bool
	// Answers counts the engineers' answers that were used. Stretch is the factor that
	// brings them into line with the failures, and MeanDelay is the delay's median draw.
	Answers, Stretch, MeanDelay float64
	// LikelihoodRatios has, for each failure among each member's events, how many times likelier its
	// time is if it gave warning than if it gave none.
	LikelihoodRatios [][]float32

	options Options
	modes   []*modeFit
	// usualGaps has each member's, by group.
	usualGaps [][history.MaxGroups]float32
}

// Finding is what a class's records suggest about one habit.
type Finding struct {
	Habit             model.Habit
	Probability, Size float64
}

// modeFit is one stream's draws.
type modeFit struct {
	// draws are the class's. Tasks has their effects at each level of a member's own detection.
	draws []model.ModeDraw
	tasks [][levels][]model.TaskEffect
	// own holds a row for each member.
	own []ownDraw
}

// ownDraw is what a member has for itself. meanRate is the mean that its rate was drawn about.
type ownDraw struct {
	rate, meanRate, habitual, delayFactor float32
	detection                             uint8
}

// Fit draws for every mode. It returns nil if no model can explain the records.
func (d *Design) Fit(o Options) *Fit {
	streams := d.streams(&o, time.Time{})
	posteriors := make([]*posterior, len(streams))
	parallel.For(len(streams), func(m int) {
		s := streams[m]
		posteriors[m] = s.newSampler(s.priorUnder(&o), s.population()).update(s, numeric.DrawCount)
	})
	if slices.Contains(posteriors, nil) {
		return nil
	}
	f := d.fitOf(o, streams, posteriors)
	for _, a := range d.class.Assets {
		f.LikelihoodRatios = append(f.LikelihoodRatios, make([]float32, len(a.Events)))
	}
	var times timing
	for m, s := range streams {
		s.likelihoodRatios(&posteriors[m].best, f.LikelihoodRatios)
		times.add(s, s.peaksAt(&posteriors[m].best))
	}
	f.PValue, f.Misplaced = times.goodnessOfFit()
	f.Answers = streams[0].answers.Count()
	f.Stretch = medianOf(posteriors[0].states, stretch)
	f.MeanDelay = medianOf(posteriors[0].states, meanDelay)
	f.Habits = habitsOf(streams, posteriors, &o)
	return f
}

// fitOf draws for each member, given each stream's posterior.
func (d *Design) fitOf(o Options, streams []*stream, posteriors []*posterior) *Fit {
	f := &Fit{
		SameDay:   d.sameDay,
		options:   o,
		modes:     make([]*modeFit, len(streams)),
		usualGaps: make([][history.MaxGroups]float32, len(d.timelines)),
	}
	for i := range d.class.Assets {
		for g := range d.class.Groups {
			f.usualGaps[i][g] = float32(d.usualGap(i, g))
		}
	}
	seen := make([][]locallevel.Count, len(streams))
	for m, s := range streams {
		seen[m] = s.evidence(&posteriors[m].best)
	}
	shared := frailtyOf(seen, posteriors)
	parallel.For(len(streams), func(m int) { f.modes[m] = streams[m].drawMembers(posteriors[m], shared) })
	return f
}

// peaksAt sets the table to a state, and returns each member's peak.
func (s *stream) peaksAt(state *smc.State) []peak {
	s.readState(state)
	s.set(&s.draw, []float64{0}, s.regimes)
	peaks, e := make([]peak, len(s.members)), effectsOf(state)
	var at [levels]peak
	for i := range s.members {
		s.marginals(&s.members[i], &e, &at)
		peaks[i] = at[0]
	}
	return peaks
}

// evidence returns each member's defects under a state, against those of an average member.
func (s *stream) evidence(best *smc.State) []locallevel.Count {
	e := effectsOf(best)
	seen := make([]locallevel.Count, len(s.members))
	peaks := s.peaksAt(best)
	for i := range s.members {
		shape := max(peaks[i].shape(), e.rates.shape)
		seen[i] = locallevel.Count{Seen: shape - e.rates.shape, Expected: max(shape*e.rates.mean/peaks[i].rate-e.rates.shape, 0)}
	}
	return seen
}

// candidates is the number of pairs of a delay and a detection from which a member draws its own.
const candidates = levels * levels

// drawMembers gives each member its own rate, delay and detection under each state, by
// sampling-importance-resampling. All members share the candidates, and so the work.
func (s *stream) drawMembers(p *posterior, shared *frailty) *modeFit {
	draws := len(p.states)
	f := &modeFit{draws: make([]model.ModeDraw, draws), tasks: make([][levels][]model.TaskEffect, draws), own: make([]ownDraw, draws*len(s.members))}
	type candidate struct {
		value float64
		peak
	}
	tried := make([][candidates]candidate, len(s.members))
	for n := range p.states {
		state := &p.states[n]
		s.readState(state)
		f.draws[n] = s.draw
		f.draws[n].Tasks = slices.Clone(s.draw.Tasks)
		e := effectsOf(state)
		scatter := numeric.Exp(state.X[delayScatter])
		detections := levels
		var shifts [candidates]float64
		if len(s.members) == 1 {
			scatter, detections = 0, 1
		}
		for c := range detections * detections {
			shifts[c] = scatter * heavyTailed((float64(c)+numeric.Uniform(n, 0))/candidates)
		}
		for level := range detections {
			draw := f.draws[n]
			draw.Tasks = p.prior.detectionMoved(draw.Tasks, scatter*heavyTailed((float64((level+n)%levels)+numeric.Uniform(n, 1))/levels))
			f.tasks[n][level] = draw.Tasks
			s.set(&draw, []float64{shifts[level], shifts[level+levels], shifts[level+2*levels]}[:detections], s.regimes)
			for i := range s.members {
				var peaks [levels]peak
				own := shared.of(s.mode, i, e)
				values := s.marginals(&s.members[i], &own, &peaks)
				for l := range detections {
					tried[i][level+l*levels] = candidate{values[l], peaks[l]}
				}
			}
		}
		for i := range s.members {
			var values [candidates]float64
			for c := range values {
				values[c] = tried[i][c].value
			}
			// One uniform serves every mode, since what slows one of an asset's slows them all.
			c := pickByLogWeight(values[:detections*detections], numeric.Uniform(n, 2))
			own := tried[i][c].draw(s.members[i].recent, shared.deviate(s.mode, n), numeric.Deviate(n, 3))
			own.habitual += own.rate * float32(e.habitualPerRate)
			own.delayFactor, own.detection = float32(numeric.Exp(shifts[c])), uint8(c%levels)
			f.own[i*draws+n] = own
		}
	}
	return f
}

// heavyTailed is about the quantile of Student's t with 6 degrees of freedom: any class may hold
// an asset that does not belong in it.
func heavyTailed(p float64) float64 {
	z := mathext.NormalQuantile(p)
	return z + (z*z*z+z)/24
}

func pickByLogWeight(logs []float64, uniform float64) int {
	most, total := slices.Max(logs), 0.0
	for c := range logs {
		total += quickExp(logs[c] - most)
		logs[c] = total
	}
	c, _ := slices.BinarySearch(logs, uniform*total)
	return min(c, len(logs)-1)
}

// shape is that of the gamma distribution which the rate has about the peak.
func (m *peak) shape() float64 { return m.determinant() / m.byHabitual }

// draw takes each effect as gamma-distributed about the peak, at a normal deviate.
// Recent is the share of the information that bears on today's rate.
func (m *peak) draw(recent, forRate, forHabitual float64) ownDraw {
	shape := min(m.shape(), max(m.shape()*recent, 1))
	factor := numeric.GammaQuantile(shape, forRate) / shape
	d := ownDraw{rate: float32(m.rate * factor), meanRate: float32(m.rate)}
	if m.habitual > 0 {
		// The findings that the defects do not explain are habitual.
		d.habitual = float32(grown(m.habitual, (1-factor)*m.byBoth/m.byHabitual) * numeric.GammaQuantile(m.byHabitual, forHabitual) / m.byHabitual)
	}
	return d
}

func (m *modeFit) drawOf(f *Fit, member, n int) model.ModeDraw {
	d, own := m.draws[n], m.own[member*len(m.draws)+n]
	d.ArrivalRate = float64(own.rate)
	d.Habits.HabitualFindings = float64(own.habitual)
	d.Tasks = m.tasks[n][own.detection]
	d.Delay.Scale *= float64(own.delayFactor)
	for g, t := range d.Tasks {
		if t.Services {
			d.Habits.ServicedEveryDays = float64(f.usualGaps[member][g])
		}
	}
	return d
}

// Of returns a member's equally likely draws of each mode, which go together one for one.
func (f *Fit) Of(member int) [][]model.ModeDraw {
	all := make([][]model.ModeDraw, len(f.modes))
	for mode, m := range f.modes {
		all[mode] = make([]model.ModeDraw, len(m.draws))
		for n := range m.draws {
			all[mode][n] = m.drawOf(f, member, n)
		}
	}
	return all
}

// OfClass returns the draws of a mode for an average member.
func (f *Fit) OfClass(mode int) []model.ModeDraw { return f.modes[mode].draws }
