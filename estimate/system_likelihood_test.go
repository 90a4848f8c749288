package estimate

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// plainLikelihood is the formula of likelihood.go with no table, band or cutoff,
// at the best arrival rate.
func plainLikelihood(h *model.History, th theta) float64 {
	type visit struct{ at, detection float64 }
	law, gap := th.delay().Law(), h.MedianGap(model.Inspection)
	visits := []visit{{0, 1}} // nothing is older than the installation
	if !h.New {
		visits = nil
		for back := 400.0; back > 0; back-- {
			visits = append(visits, visit{-back * gap, th.detection})
		}
	}
	lookBack := func(f func(float64) float64, now float64) (sum float64) {
		for k, missed := len(visits)-1, 1.0; k >= 0 && missed > 1e-14; k-- {
			sum += missed * visits[k].detection * f(now-visits[k].at)
			missed *= 1 - visits[k].detection
		}
		return sum
	}
	var logs, events float64
	exposure := h.Span + lookBack(law.Area, 0)
	for _, e := range h.Events {
		if e.Type == model.Failure {
			logs, events = logs+math.Log(lookBack(law.CDF, e.At)), events+1
			continue
		}
		detection := th.detection
		if e.Type == model.PM {
			detection = th.other
		}
		finds := detection * lookBack(law.Area, e.At)
		if e.Found == model.NotRecorded {
			exposure -= finds
		} else {
			factorial, _ := math.Lgamma(float64(e.Found) + 1)
			logs, events = logs+float64(e.Found)*math.Log(finds)-factorial, events+float64(e.Found)
		}
		visits = append(visits, visit{e.At, detection})
	}
	exposure -= lookBack(law.Area, h.Span)
	return logs + events*(math.Log(events/exposure)-1)
}

// simulatedHistory is an asset's history over so many days.
func simulatedHistory(s simulate.System, seed uint64, days float64) *model.History {
	opens := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	closes := model.Moment{At: opens.Add(time.Duration(days * 24 * float64(time.Hour)))}
	records := s.Records(rand.New(rand.NewPCG(seed, 7)), opens, days)
	return new(model.AssetHistory(model.Asset{}, records, model.Period{Zone: time.UTC, Plant: model.Plant{Last: closes}}))
}

func TestFastLikelihoodMatchesThePlainFormula(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for n := range uint64(96) {
		th := theta{
			family: model.Families()[n%4], mean: 5 * math.Pow(30, rng.Float64()), logSpread: 1.6*rng.Float64() - 1,
			zero: 0.3 * float64(rng.IntN(2)), detection: 0.15 + 0.85*rng.Float64(),
		}
		if th.other = th.detection; !th.family.HasShape() {
			th.logSpread = logExponentialSpread
		}
		s := simulate.System{
			ArrivalRate: 0.1, Delay: th.delay().Law(), Uncounted: float64(rng.IntN(3)) / 2, New: rng.IntN(2) == 0,
			Inspections: simulate.Visits{IntervalDays: 20, Jitter: 0.5, Detection: th.detection},
		}
		if s.New && rng.IntN(2) == 0 {
			th.other = rng.Float64()
			s.PMs = simulate.Visits{IntervalDays: 70, Jitter: 0.2, Detection: th.other}
		}
		h := simulatedHistory(s, n, 1500)
		m := newMember(0, h, model.Inspection, 20)
		if m.events == 0 {
			continue
		}
		p := &systemPool{members: []*member{m}}
		want := plainLikelihood(h, th)
		if got := m.profiled(p.scores(th, &exactResolution)[0]); !(math.Abs(got-want) < 0.005) {
			t.Errorf("%+v: log-likelihood %.4f, want %.4f", th, got, want)
		}
		// Only differences matter to the approximation, so its level may be well off.
		if got := m.profiled(p.scores(th, &approximateResolution)[0]); !(math.Abs(got-want) < 1.5) {
			t.Errorf("%+v: approximate %.4f, want about %.4f", th, got, want)
		}
		p.release()
	}
}

// A profile's end is where the best of the plain formula over the other
// parameters has fallen by 1.92.
func TestRangeEndsWhereThePlainProfileFalls(t *testing.T) {
	h := simulatedHistory(simulate.System{
		ArrivalRate: 0.2, Delay: model.Exponential{Scale: 25}, New: true,
		Inspections: simulate.Visits{IntervalDays: 30, Jitter: 0.3, Detection: 0.6},
	}, 1, 3000)
	fit := System([]*model.History{h}, SystemOptions{Families: []model.Family{model.FamilyExponential}, ZeroDelay: Never, Arrivals: model.Constant})[0]
	at := func(mean, detection float64) float64 {
		return plainLikelihood(h, theta{family: model.FamilyExponential, mean: mean, detection: detection})
	}
	best := func(f func(float64) float64, low, high float64) float64 {
		height := math.Inf(-1)
		for x := low; x < high; x *= 1.01 {
			height = max(height, f(x))
		}
		return height
	}
	top := at(fit.MeanDelay.Estimate, fit.Detection.Estimate)
	for name, height := range map[string]float64{
		"shortest delay":  best(func(q float64) float64 { return at(fit.MeanDelay.Low, q) }, 0.1, 1),
		"longest delay":   best(func(q float64) float64 { return at(fit.MeanDelay.High, q) }, 0.1, 1),
		"least detection": best(func(mean float64) float64 { return at(mean, fit.Detection.Low) }, 5, 200),
		"most detection":  best(func(mean float64) float64 { return at(mean, fit.Detection.High) }, 5, 200),
	} {
		if !(math.Abs(top-height-numeric.Drop95) < 0.05) {
			t.Errorf("at the %s the likelihood has fallen by %.3f, want %.3f", name, top-height, numeric.Drop95)
		}
	}
}
