package model

// These are all the figures by which records become a history. Each has a case
// on both sides of it in thresholds_test.go.
const (
	// Visits and their findings.

	// followUpWindow is how long after a visit a defect with no parent is still its
	// finding. Planners raise the week's orders together.
	followUpWindow = 7 * day
	// defectsDue is how many defect orders a lull must have missed to show that
	// they were not being logged. Findings come in bursts, so it is many.
	defectsDue = 20
	// linkedShare of a plant's defects, and at least defectsDue, must name a parent
	// for the lack of one to mean anything. Operators may well report most defects.
	linkedShare = 0.25
	// waitingShare of the follow-up orders must be dated after their visit's day.
	// Otherwise the dates are of when they were raised, and show no wait.
	waitingShare = 0.5

	// One job over several days.

	// jobPause is the most days between two of its orders: a long weekend.
	jobPause = 4
	// longestJob is the most days that it lasts. Beyond two working weeks, its
	// orders are a daily routine.
	longestJob = 12
	// jobShare is the most of the time between jobs that one takes up. Three days
	// in every week are three visits.
	jobShare = 0.2
	// jobHabit is the share of visits that must take two days. Fewer are visits
	// that fell together by chance, and do not move a median.
	jobHabit = 0.25

	// latestKept visits are a year of monthly ones.
	latestKept = 13
	// fewestUnbroken gaps give a part's interval, if others have a renewal inside.
	fewestUnbroken = 3

	// Seasons.

	// strayShare of an asset's records may fall in its rest, as repairs do while it is
	// laid up. Each must add strayDays to that, or it is only the season's last.
	strayShare, strayDays = 0.03, 15

	// An asset's silences.

	// silentGaps is how many usual gaps make a silence. One or two visits are
	// often skipped.
	silentGaps = 3
	// dormantTime is the least silence after which an asset is out of service.
	// Seasonal plant rests for up to half a year.
	dormantTime = 180 * day
	// routineFailures must be on record, and as many be due in a silence, for an asset
	// with no visits to be out of service. A few early failures are a bad batch of parts.
	routineFailures = 12
	// season is the least time that is a silence however seldom the asset fails.
	season = 90 * day
	// missedFailures make a shorter time a silence, or a plant's quiet time a gap.
	// With five due, chance gives none under once in a hundred.
	missedFailures = 5
	// routineVisits are the fewest that show a routine to fall silent from.
	routineVisits = 5
	// nearbyGaps on each side of a silence give the usual one, since plans change.
	nearbyGaps = 6
	// unvisitedGaps between a failure and the nearest visit show that the asset ran
	// without visits. One is any failure's due.
	unvisitedGaps = 2
	// isolatedRecords before a silence are mistyped dates, and no history.
	isolatedRecords = 2

	// A whole plant's gaps.

	// gapSide is the number of days with records, on each side, that show what is usual.
	gapSide = 10
	// shortestGap is in days. Plants close for a fortnight's holiday.
	shortestGap = 14
	// gapFactor is how many usual pauses make a gap. Among a thousand random ones,
	// the longest is about seven.
	gapFactor = 12
	// noticeableGap is the share of a window that gaps must take to move an estimate.
	noticeableGap = 0.03

	// The end of a plant's records.

	// lateShare is the most of its orders that may be dated after the export ends.
	lateShare = 0.1
	// lateDrop is how many times rarer orders must become than in any like time
	// before. Holidays and a longer plan do less.
	lateDrop = 5
	// lateOrdersDue is how many orders must have been due in that time for their
	// lack to be more than chance.
	lateOrdersDue = 20
	// recurringOrders is the mean number for an asset that shows a log. Tables of
	// lives have one or two for each, and thin out of their own accord.
	recurringOrders = 3

	// Clocks.

	// recentUse is the time over which the duty is measured: all seasons, in whole weeks.
	recentUse = 364 * day
	// shortestMetering is the time that readings must cover to show a pace: a
	// whole rota of shifts.
	shortestMetering = 28 * day
	// readingSlackHours is how far a reading may be from the time written down,
	// which is often only a date.
	readingSlackHours = 24
	// meterTolerance is how fast an hour meter may run.
	meterTolerance = 1.02
	// meterSurge is how many times its busy pace a meter in another unit may run.
	// A digit too many makes it hundreds.
	meterSurge = 10
	// badReadingShare of the readings may misfit before it is no running total.
	badReadingShare = 1.0 / 3
	// meteredShare of a history may go without readings before the user is told.
	meteredShare = 0.5
	// idleFailures, and idleFailureShare of all, may fall outside an operating
	// pattern before it is doubted. Overtime accounts for a few.
	idleFailures     = 3
	idleFailureShare = 0.1

	// Downtime.

	// defaultShare of the visits and of the failures, and at least fewestDefaults
	// failures, have one figure if it is a default. Real repairs vary.
	defaultShare   = 0.9
	fewestDefaults = 3
	// An asset ran through its supposed stops if fewestContradictions of them, and
	// contradictedShare of what chance would give, hold a failure or another visit.
	// One or two are failures on a test run.
	fewestContradictions = 3
	contradictedShare    = 0.5

	// Rejected rows.

	// untypedShare is how many rejected rows of unknown type an asset may have for
	// each of its failures. More could move its failure rate, if they are failures.
	untypedShare = 0.1
)
