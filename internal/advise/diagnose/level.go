package diagnose

import (
	"math"

	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/model"
)

// A whole class fails more or less than it did; or less, while its visits find as much as ever; or
// not as the model says.
const (
	LevelMoved        Code = "class_rate_changed"
	FailuresFellAlone Code = "failures_fell_alone"
	UnlikeFailures    Code = "failures_unlike_books"
)

// Level is how the rates of a class of systems have moved.
type Level struct {
	// Failures and Findings are today's over their means, and Counted is the number of the findings.
	Failures, Findings, Counted float64
	// Steady has the failures against each asset's own mean rate.
	Steady     *locallevel.Series
	Dispersion float64
}

// Check returns the findings on the whole class.
func (l *Level) Check() []Finding {
	// A code that fell out of use long ago leaves little before it to compare with, so every split is tried.
	all := l.Steady.Sum(locallevel.Quarters)
	for quarters := locallevel.Quarters - 1; quarters >= 2; quarters-- {
		lately := l.Steady.Sum(quarters)
		before := locallevel.Count{Seen: all.Seen - lately.Seen, Expected: all.Expected - lately.Expected}
		if before.Expected < 0.1*all.Expected {
			continue
		}
		due, last := lately.Expected*before.Seen/before.Expected, l.Steady.Sum(min(quarters, 4))
		spread := math.Sqrt(l.Dispersion * due * all.Expected / before.Expected)
		if lately.Seen < driedShare*due && due-lately.Seen > driedSigmas*spread && last.Seen*before.Expected < driedShare*last.Expected*before.Seen && !l.findingsFell() {
			return []Finding{{Code: FailuresDriedUp, Blocks: All, Seen: lately.Seen, Expected: due}}
		}
	}
	switch {
	case l.Failures < 1/levelMoved && l.Counted >= 10*plenty && !l.findingsFell():
		return []Finding{{Code: FailuresFellAlone, Blocks: longer, Ratio: l.Failures}}
	case l.Failures < 1/levelMoved || l.Failures > levelMoved:
		return []Finding{{Code: LevelMoved, Ratio: l.Failures, Note: true}}
	}
	return nil
}

// findingsFell reports whether they have gone at least half the way with the failures, in logs. Then the fall is real.
func (l *Level) findingsFell() bool { return l.Counted >= plenty && l.Findings < math.Sqrt(l.Failures) }

// AgreesWithBooks reports whether a yearly figure is within reach of the counts of the last year and the
// last two, as yearly rates. Each is a sum of events of some size, whose number varies so many times more than by chance.
func AgreesWithBooks(figure, lastYear, lastTwo, size, dispersion float64) bool {
	low, high := min(lastYear, lastTwo), max(lastYear, lastTwo)
	chance := booksSigmas * math.Sqrt(dispersion*size*figure/2)
	return figure >= min((1-booksShare)*low, low-chance) && figure <= max((1+booksShare)*high, high+chance)
}

// Books is the finding on a class whose failures do not agree.
func Books(b model.BookCheck) Finding {
	return Finding{Code: UnlikeFailures, Blocks: All, Expected: b.ModelPerYear, Seen: b.LastYear}
}
