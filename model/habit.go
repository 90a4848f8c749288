package model

// Habit names a way in which a plant departs from the plain delay-time model.
type Habit string

// The habits that the advice allows for. Each comment gives the meaning of its size.
const (
	UnwrittenFindings   Habit = "unwritten_findings"     // the share of findings never written down
	HabitualFindings    Habit = "habitual_findings"      // findings at each visit that are no defect
	VisitsCauseDefects  Habit = "visits_cause_defects"   // defects that each visit starts
	Backlog             Habit = "backlog"                // the mean days that a finding waits for its repair
	Servicing           Habit = "servicing"              // the power of the time since a visit at which defects arise
	FollowUpsAsFailures Habit = "follow_ups_as_failures" // the share of findings whose repair is booked as a failure
	UnseenFailures      Habit = "unseen_failures"        // the share of defects that no visit could catch
	UselessVisits       Habit = "useless_visits"         // 1: visits catch nothing
	TimeOutOfUse        Habit = "time_out_of_use"        // days out of use after a visit that no record shows
	LateBooking         Habit = "late_booking"           // the mean days by which a visit's date is late
)

// Habits lists every habit.
func Habits() []Habit {
	return []Habit{UnwrittenFindings, HabitualFindings, VisitsCauseDefects, Backlog, Servicing, FollowUpsAsFailures, UnseenFailures, UselessVisits, TimeOutOfUse, LateBooking}
}

// LikelyHabit is the probability from which a habit is reported as found.
const LikelyHabit = 0.8

// HabitSizes are the habits under one draw of the parameters, with times in
// operating days. A habit of size 0 is off. Unseen failures and useless visits
// are the delay's ZeroFraction.
type HabitSizes struct {
	UnwrittenFindings float64 `json:"unwritten_findings,omitempty"`
	HabitualFindings  float64 `json:"habitual_findings,omitempty"`
	// The defects that a visit causes have a delay of their own.
	VisitsCauseDefects float64   `json:"visits_cause_defects,omitempty"`
	CausedDelay        FittedLaw `json:"caused_delay,omitzero"`
	BacklogDays        float64   `json:"backlog_days,omitempty"`
	// Under Servicing, the arrival rate is the mean over a gap of ServicedEveryDays.
	// UnservicedShare of that rate does not depend on the time since a visit.
	// ServicingLastsDays is set only in draws that release 0.2.0 stored.
	Servicing          float64 `json:"servicing,omitempty"`
	ServicedEveryDays  float64 `json:"serviced_every_days,omitempty"`
	ServicingLastsDays float64 `json:"servicing_lasts_days,omitempty"`
	UnservicedShare    float64 `json:"unserviced_share,omitempty"`
	// Follow-ups are booked after a time t with this Weibull scale and shape or, with
	// a deadline, with the distribution function (t/scale)^shape.
	FollowUpsAsFailures float64 `json:"follow_ups_as_failures,omitempty"`
	FollowUpDays        float64 `json:"follow_up_days,omitempty"`
	FollowUpShape       float64 `json:"follow_up_shape,omitempty"`
	FollowUpDeadline    bool    `json:"follow_up_deadline,omitempty"`
	OutOfUseDays        float64 `json:"out_of_use_days,omitempty"`
	LateDays            float64 `json:"late_days,omitempty"`
}

// PlantPrior is what the records of a whole plant teach about any one of its
// classes: an empirical Bayes prior.
type PlantPrior struct {
	// Classes is the number of classes, or parts of classes, that it rests on.
	Classes    int              `json:"classes"`
	Habits     []PlantHabit     `json:"habits"`
	Parameters []ParameterPrior `json:"parameters"`
	// Forms are the chances of each alternative form of a distribution, by name.
	Forms map[string]float64 `json:"forms"`
	// Types has the same for each failure type that several classes have.
	Types map[string]*PlantPrior `json:"types,omitempty"`
	// Levels has the plant's failure rate over its mean, for each quarter back from the end of
	// its records. It is nil if the plant has too few classes to say.
	Levels []float64 `json:"levels,omitempty"`
}

// PlantHabit is what a plant's records suggest about one habit.
type PlantHabit struct {
	Habit Habit `json:"habit"`
	// Probability is the mean, over the plant's classes, of the chance that one has it.
	Probability float64 `json:"probability"`
	// Size is its median size where it is present.
	Size float64 `json:"size"`
	// Prevalence is the prior chance that a further class has it. With few classes it
	// stays nearer to the chance that every plant starts from.
	Prevalence float64 `json:"prevalence"`
	// Message says what was found, and Remedy what to do about it if it is likely.
	Message string `json:"message"`
	Remedy  string `json:"remedy"`
}

// ParameterPrior is a normal prior on a transformed parameter. Its mean moves by
// Slope with the logarithm of the gap between visits, in months.
type ParameterPrior struct {
	Name  string  `json:"name"`
	Mean  float64 `json:"mean"`
	Slope float64 `json:"slope,omitempty"`
	SD    float64 `json:"sd"`
}
