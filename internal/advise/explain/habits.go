package explain

import (
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// habitSentences are templates over a finding whose Seen is the habit's size. Sign
// completes "The records show no sign that".
var habitSentences = map[model.Habit]struct{ sign, message, remedy string }{
	model.UnwrittenFindings: {"findings go unwritten",
		"About {{percent .Seen}} of what the visits put right seems never to be written down.",
		"Ask inspectors to count the defects that they mend on the spot too."},
	model.HabitualFindings: {"inspectors write something up whatever the gap",
		"Findings come at about {{figures .Seen 2}} a visit however short the gap, so those are not defects that built up.",
		"Count only what would have led to a failure, and book routine items under another code."},
	model.VisitsCauseDefects: {"visits cause defects",
		"Visits seem to cause defects: about {{figures .Seen 2}} each.",
		"Look at what is opened up or disturbed, and prefer checks that leave the machine closed."},
	model.Backlog: {"findings wait for their repair",
		"A finding seems to wait about {{days .Seen}} for its repair, and some fail meanwhile.",
		"Do follow-up work sooner: more inspections cannot make up for the wait."},
	model.Servicing: {"visits also service the asset",
		"Defects arise more slowly just after a visit, as if it also lubricates, cleans or adjusts.",
		"Keep that work in the job when the interval changes, or give it a PM of its own."},
	model.FollowUpsAsFailures: {"follow-up repairs are booked as breakdowns",
		"Repairs of about {{percent .Seen}} of findings seem to be booked as breakdowns, in the days after the visit.",
		"Give follow-up work its own code or a parent order, and add a rule that reads it as a defect."},
	model.UnseenFailures: {"some failures give no warning",
		"About {{percent .Seen}} of defects give no warning that a visit could catch, so no interval prevents them.",
		"Look for their causes by failure type: they need another kind of check, or a change of design."},
	model.UselessVisits: {"visits prevent nothing",
		"The visits do not seem to prevent any failure.",
		"Check that the job looks for the ways in which the asset really fails."},
	model.TimeOutOfUse: {"assets stay out of use after a visit",
		"Failures pause for about {{days .Seen}} after a visit, as if the asset were out of use; that is not counted as a gain.",
		"Record each visit's downtime, or a meter reading."},
	model.LateBooking: {"visits are dated late",
		"Visits seem to be dated about {{days .Seen}} after they were made, which blurs what they achieve.",
		"Export the date on which the work was done, and not that on which the order was closed."},
}

// Habit fills in the message of what a plant's records suggest, and the remedy if there
// is something to put right.
func Habit(h *model.PlantHabit) {
	// Between these, the records have said too little or the classes differ.
	const unlikely, some = 0.15, 0.5
	d := Diagnostic(diagnose.Finding{Code: diagnose.Code(h.Habit), Seen: h.Size})
	sign := habitSentences[h.Habit].sign
	switch {
	case h.Probability >= model.LikelyHabit:
		h.Message, h.Remedy = d.Message, d.Remedy
	case h.Probability >= some:
		h.Message = "Perhaps, or in some classes (" + say.Percent(h.Probability) + "): " + d.Message
		h.Remedy = d.Remedy
	case h.Probability >= unlikely:
		h.Message = "The records do not settle whether " + sign + ". The advice allows for it."
	default:
		h.Message = "The records show no sign that " + sign + "."
	}
}
