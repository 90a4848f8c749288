package model

// Cycle is one part's time in service, or the stretch of it that the records show.
// Its ages are in operating days.
type Cycle struct {
	// Known is true if the part was new at age 0. Otherwise age 0 is a visit to a
	// part of unknown age.
	Known bool
	// Entry is the age at which the records begin, if the part is older than they are.
	// Its life is then left-truncated: known to have reached that age.
	Entry float64
	// Clear are the visits that found nothing, each At an age.
	Clear []Event
	// Age is when the cycle ends.
	Age float64
	// End is Failure, or the type of the visit that found a defect. It is empty if
	// the cycle is censored: the part was replaced for another reason, or lost from sight.
	End RecordType
	// FailureType is that of the failure that ends it, if one does.
	FailureType string
}

// Cycles divides a part's history at its renewals. The last cycle is the present one.
//
// A visit with no count may or may not have renewed the part. So it ends what is
// known of one cycle, and opens one of unknown age.
func (h *History) Cycles() []Cycle { return cyclesOf(h.Events, h.New, h.AgeAtOpening, h.Span) }

// EarlierCycles divides the time before a part's window in the same way.
func (h *History) EarlierCycles() []Cycle {
	cycles := cyclesOf(h.Earlier, false, 0, 0)
	return cycles[:len(cycles)-1]
}

func cyclesOf(events []Event, known bool, entry, span float64) []Cycle {
	var cycles []Cycle
	now, opened := Cycle{Known: known, Entry: entry}, -entry
	for _, e := range events {
		age, uncounted := e.At-opened, e.Type.IsVisit() && e.Found == NotRecorded
		switch {
		case age <= 0:
			// It happened at the instant of a renewal, or of a visit with no count.
			now.Known = now.Known || !e.Type.IsVisit() || e.Found > 0
		case e.Type.IsVisit() && e.Found == 0:
			now.Clear = append(now.Clear, Event{At: age, Type: e.Type})
		default:
			now.Age = age
			if e.Type == Failure || e.Type.IsVisit() && !uncounted {
				now.End, now.FailureType = e.Type, e.FailureType
			}
			cycles = append(cycles, now)
			now = Cycle{Known: !uncounted}
			opened = e.At
		}
	}
	now.Age = max(0, span-opened)
	return append(cycles, now)
}
