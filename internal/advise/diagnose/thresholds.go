package diagnose

// The thresholds of the checks. Each has a test on either side of it.
const (
	// A goodness-of-fit test warns at warnLevel. It blocks at blockLevel, if gravelyMisplaced
	// of the events are also out of place: with enough records every model is slightly wrong.
	warnLevel, blockLevel, gravelyMisplaced = 0.01, 1e-4, 0.12
	// effectLevel is the usual level, for the test against "inspection does nothing".
	effectLevel = 0.05
	// graveOverdispersion is more than a varying rate gives: the failures are not separate defects.
	graveOverdispersion = 5
	// repeatSigmas lets one pool of parts in 2,000 have so many repeat failures by chance.
	repeatSigmas = 3.3
	// Failures have dried up at under driedShare of those expected, and driedSigmas
	// short of them: a mere improvement seldom does as much.
	driedShare, driedSigmas = 0.25, 3.5
	// fewestVisits give the three gaps that a median needs.
	fewestVisits = 4
	// FewestInClass are the visits with a count that a class needs, to stand in for one asset's own.
	FewestInClass = 12
	// fewestOwn visits give a task the two gaps that can agree.
	fewestOwn = 3
	// A task's visits a year are unlike its plain count if they differ by unlikeShare and one visit.
	unlikeShare = 0.25
	// A level has moved if it is out by levelMoved, as a ratio: less is within a year's noise in most plants.
	levelMoved = 1.3
	// The model is out of step with the books if it misses both counts by booksShare, and by booksSigmas.
	booksShare, booksSigmas = 0.15, 2.5
	// The sharpest delay distribution puts sharpestPeak times the mean failure rate just before
	// a visit. Under crowdedShare of the failures, or fewestCrowded, would move no advice.
	sharpestPeak, crowdedShare, fewestCrowded = 5, 0.25, 8
	// plenty is a number of events that chance leaves out under 1% of the time.
	plenty = 5
	// A range of detection from under poorDetection to over goodDetection leaves the life open by half.
	poorDetection, goodDetection = 0.6, 0.9
)
