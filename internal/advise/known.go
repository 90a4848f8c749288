package advise

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// knownOf translates what the settings say of a class, of which the subject is the first. Engineers
// speak in calendar days, which its median duty turns into operating days.
func knownOf(s *Subject, c *history.Class) process.Options {
	var duties []float64
	for _, a := range c.Assets {
		duties = append(duties, a.Duty)
	}
	o, duty := process.Options{Known: map[model.Habit]float64{}}, numeric.Median(duties)
	for _, habit := range model.Habits() {
		known, present, size := s.settings.Habits.Of(habit)
		if habit == model.Backlog || habit == model.TimeOutOfUse || habit == model.LateBooking {
			size *= duty
		}
		if present {
			o.Known[habit] = cmp.Or(size, process.UnknownSize)
		} else if known {
			o.Known[habit] = 0
		}
	}
	o.Duty = duty
	for _, mode := range c.Modes {
		var own config.Analysis
		if len(mode.Types) == 1 {
			own = s.cfg.OfFailureType(s.asset, "", mode.Types[0])
		}
		known := process.ModeOptions{Detection: map[int][2]float64{}}
		if family := cmp.Or(own.Delay, s.settings.Delay); family != config.Auto {
			known.Family = family
		}
		if zero := cmp.Or(own.ZeroDelay, s.settings.ZeroDelay); zero != config.Auto {
			known.Unseen = new(zero == "true")
		}
		for _, r := range [][]float64{s.settings.Prior.MeanDelayDays, own.Prior.MeanDelayDays} {
			if len(r) == 2 {
				known.MeanDelay = [2]float64{r[0] * duty, r[1] * duty}
			}
		}
		// A group goes by the first of its tasks that anything is known of.
		for _, a := range slices.Backward(c.Assets) {
			for _, job := range a.Tasks {
				if r, isKnown := s.detectionOf(a, job, mode, own); isKnown && job.Group >= 0 {
					known.Detection[job.Group] = r
				}
			}
		}
		o.Modes = append(o.Modes, known)
	}
	return o
}

// detectionOf returns what is known of a task against a mode. The asset's own setting is about its main task.
func (s *Subject) detectionOf(a *history.Asset, job *history.Task, mode history.Mode, ofMode config.Analysis) (r [2]float64, known bool) {
	if len(s.cfg.Overrides) == 0 && !job.Main {
		return r, false
	}
	named := a.Named(job)
	ofTask := s.cfg.OfTask(a.Register, "", named)
	sources := []config.Analysis{ofTask, ofMode}
	if len(mode.Types) == 1 {
		sources = slices.Insert(sources, 0, s.cfg.OfPair(a.Register, "", named, mode.Types[0]))
	}
	if job.Main {
		sources = append(sources, s.settings)
	}
	// Failures with no code may be of any type.
	if ofTask.Finds != nil && (len(ofTask.Finds) == 0 || !slices.ContainsFunc(mode.Types, func(name string) bool {
		return name == "" || slices.Contains(ofTask.Finds, name)
	})) {
		return r, true
	}
	for _, source := range sources {
		if q, prior := source.Detection.Value(), source.Prior.Detection; q > 0 {
			return [2]float64{q, q}, true
		} else if len(prior) == 2 {
			return [2]float64(prior), true
		}
	}
	return r, false
}

// guardsSafety reports whether a task may catch a failure type that is marked for safety.
func (t *assessment) guardsSafety() bool {
	types := t.settings.Finds
	if types == nil {
		for _, mode := range t.class.Modes {
			types = append(types, mode.Types...)
		}
		// The worst failures are those that have never happened.
		types = append(types, t.cfg.FailureTypesOf(t.asset, t.history.Component)...)
	}
	return slices.ContainsFunc(types, func(name string) bool {
		safety := t.cfg.OfFailureType(t.asset, t.history.Component, name).Safety
		return safety != nil && *safety
	})
}
