package model

import (
	"maps"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// Plant is what the records of a whole plant say that one asset's do not. It
// covers only the records that a run may see.
type Plant struct {
	// First and Last are the times of its earliest and latest work orders.
	// If Late orders are dated long after the rest, Last leaves them out.
	First, Last Moment
	Late        int `json:",omitempty"`
	// Defects counts its [Defect] records, the first and last of which are at
	// FirstDefect and LastDefect.
	Defects                 int
	FirstDefect, LastDefect time.Time
	// LinkedDefects counts those of them that name a parent order.
	LinkedDefects int `json:",omitempty"`
	// LogsFailures is true if it has any [Failure] record.
	LogsFailures bool
	// Gaps are found by an [Activity].
	Gaps []Gap `json:",omitempty"`
	// Prior is nil until it has been learned, or if there is nothing to learn from.
	Prior *PlantPrior `json:",omitempty"`
	// Rejected counts, by asset, the rows that could not be read.
	Rejected map[string]Rejections `json:",omitempty"`
	// Descendants lists, by asset, those under it that are analysed as part of it.
	Descendants map[string][]string `json:",omitempty"`
	// Notices are, by asset, what only the records of other assets show.
	Notices map[string][]Notice `json:",omitempty"`
	// DailyUse is what a meter usually gains in a day, by class and then by unit,
	// for units other than hours. An asset with no figure is its own measure.
	DailyUse map[string]map[string]float64 `json:",omitempty"`
}

// Rejections counts an asset's rejected rows: all of them, the failures, and those
// whose type could not be told.
type Rejections struct{ Rows, Failures, Untyped int }

// noticesOf says what an asset's history lacks, and whose records it includes.
func (p *Plant) noticesOf(asset string, entries []entry) (notices []Notice) {
	if r := p.Rejected[asset]; r.Rows > 0 {
		failures, code := 0.0, NoticeRejectedRows
		for i := range entries {
			if entries[i].Type == Failure {
				failures++
			}
		}
		if r.Failures > 0 || float64(r.Untyped) > untypedShare*failures {
			code = NoticeRejectedFailures
		}
		notices = append(notices, Notice{Code: code, Count: r.Rows, Other: r.Failures})
	}
	if under := p.Descendants[asset]; len(under) > 0 {
		notices = append(notices, Notice{Code: NoticeDescendants, Count: len(under), Text: under[0]})
	}
	return append(notices, p.Notices[asset]...)
}

// Observe takes one more of the plant's records into account.
func (p *Plant) Observe(r *Record) {
	// Meters may be read on days for which no work orders were exported.
	if r.Type == Meter {
		return
	}
	if p.First.IsZero() || r.Time.At.Before(p.First.At) {
		p.First = r.Time
	}
	if r.Time.At.After(p.Last.At) || r.Time.At.Equal(p.Last.At) && r.Time.DateOnly {
		p.Last = r.Time
	}
	p.LogsFailures = p.LogsFailures || r.Type == Failure
	if r.Type == Defect {
		if r.ParentID != "" {
			p.LinkedDefects++
		}
		p.Defects++
		if p.Defects == 1 || r.Time.At.Before(p.FirstDefect) {
			p.FirstDefect = r.Time.At
		}
		if r.Time.At.After(p.LastDefect) {
			p.LastDefect = r.Time.At
		}
	}
}

// linksFindings reports whether the findings of visits name them as their parents. A
// defect with no parent is then one that somebody reported.
func (p *Plant) linksFindings() bool {
	return p.LinkedDefects >= defectsDue && float64(p.LinkedDefects) >= linkedShare*float64(p.Defects)
}

// logsDefectsAt reports whether a visit at this time would have had its findings
// logged as defects. The practice, or its export, may have begun late or stopped:
// a season without one, when twenty were due, is no run of clear visits.
func (p *Plant) logsDefectsAt(at time.Time) bool {
	if p.Defects < defectsDue {
		return p.Defects > 0
	}
	lull := max(season, p.LastDefect.Sub(p.FirstDefect)/time.Duration(p.Defects)*defectsDue)
	early := p.FirstDefect.Sub(p.First.At) > lull && p.FirstDefect.Sub(at) > followUpWindow
	late := p.Last.At.Sub(p.LastDefect) > lull && at.Sub(p.LastDefect) > day
	return !early && !late
}

// Gap is a time in which a plant has no work order at all, although it has
// plenty on both sides. Most often an export is missing.
type Gap struct {
	// After and Before are the dates with records on each side.
	After, Before Moment
}

// Days is the number of days without a record.
func (g Gap) Days() int { return int(g.Before.At.Sub(g.After.At)/day) - 1 }

// Activity collects the days on which a plant has work orders.
type Activity struct {
	days map[int32]workday
	// lastDays has each asset's latest day with an order.
	lastDays map[string]int32
}

// workday counts a day's orders. It is worked if any is more than an asset's
// installation or retirement.
type workday struct {
	orders         int
	worked, failed bool
}

func dateOfDay(n int32) Moment {
	return Moment{At: calendar.Time(float64(n)), DateOnly: true}
}

// Observe takes one more record into account.
func (a *Activity) Observe(r *Record, zone *time.Location) {
	if r.Type == Meter {
		return
	}
	if a.days == nil {
		a.days, a.lastDays = map[int32]workday{}, map[string]int32{}
	}
	date := r.Time.Day(zone)
	d := a.days[date]
	a.days[date] = workday{d.orders + 1, d.worked || r.Type != Installed && r.Type != Retired, d.failed || r.Type == Failure}
	if last, seen := a.lastDays[r.Asset]; !seen || date > last {
		a.lastDays[r.Asset] = date
	}
}

// Gaps finds the silences that are far longer than the plant's usual ones,
// but for those between one round of planned work and the next, and for a rest that comes every year.
func (a *Activity) Gaps() (gaps []Gap) {
	days := slices.DeleteFunc(slices.Sorted(maps.Keys(a.days)), func(d int32) bool { return !a.days[d].worked })
	if len(days) <= gapSide+1 {
		return nil
	}
	var failures, longest, second int32
	for i, d := range days {
		if a.days[d].failed {
			failures++
		}
		if i > 0 {
			second = max(second, min(longest, d-days[i-1]))
			longest = max(longest, d-days[i-1])
		}
	}
	for i := range len(days) - 1 {
		var usual float64
		if earlier := min(gapSide, i); earlier > 0 {
			usual = float64(days[i]-days[i-earlier]) / float64(earlier)
		}
		if later := min(gapSide, len(days)-i-2); later > 0 {
			usual = max(usual, float64(days[i+1+later]-days[i+1])/float64(later))
		}
		gap := days[i+1] - days[i]
		if gap <= shortestGap || float64(gap) <= gapFactor*usual {
			continue
		}
		// Work done in rounds leaves one silence after another, but failures
		// do not wait for a round.
		expected := float64(failures) * float64(gap) / float64(days[len(days)-1]-days[0]-gap)
		g := Gap{dateOfDay(days[i]), dateOfDay(days[i+1])}
		if (gap > 2*second || expected >= missedFailures) && !a.isYearlyRest(g) {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// isYearlyRest reports whether the same dates are quiet in most of the plant's other years.
func (a *Activity) isYearlyRest(g Gap) bool {
	const (
		year = 365
		// quiet is the share of the orders due that a rest may have. Seasons begin
		// early or late, and machines are repaired while laid up.
		quiet = 1.0 / 3
		// fewestDue orders tell a quiet time from chance.
		fewestDue = 5
	)
	length := int32(g.Days())
	if length >= year {
		return false
	}
	days := slices.Collect(maps.Keys(a.days))
	first, last := slices.Min(days), slices.Max(days)
	begins := g.After.Day(time.UTC) + 1
	others, rests := 0, 0
	for years := (first - begins) / year; years <= (last-begins)/year; years++ {
		from := begins + int32(math.Round(float64(years)*DaysPerYear))
		if years == 0 || from < first || from+length > last {
			continue
		}
		due := a.ordersIn(from-(year-length)/2, year) * float64(length) / year
		if due < fewestDue {
			continue
		}
		others++
		if a.ordersIn(from, length) <= quiet*due {
			rests++
		}
	}
	return 2*rests > others
}

func (a *Activity) ordersIn(from, days int32) (orders float64) {
	for d := range days {
		orders += float64(a.days[from+d].orders)
	}
	return orders
}

// gapNotices speaks of the gaps if they take up enough of a window to move
// its estimates.
func gapNotices(gaps []Gap, opens, closes time.Time) []Notice {
	var longest Gap
	missing := 0
	for _, g := range gaps {
		if g.Before.At.After(opens.Add(day)) && g.After.At.Before(closes.Add(-day)) {
			missing += g.Days()
			if g.Days() > longest.Days() {
				longest = g
			}
		}
	}
	if missing == 0 || float64(missing) < noticeableGap*calendar.Days(closes.Sub(opens)) {
		return nil
	}
	return []Notice{{Code: NoticePlantGap, Count: missing, From: longest.After, To: longest.Before}}
}
