package explain

import d "github.com/delaytime/delaytime/internal/advise/diagnose"

const (
	recordCounts = "Record the number of defects that each inspection finds, 0 included."
	oneRecord    = "Keep one failure record for each breakdown, and mark its other orders ignore."
	useDelayTime = "Use method: delay-time."
)

// sentences are templates over a [d.Finding].
var sentences = map[d.Code]struct{ message, remedy string }{
	d.Retired:       {"It is retired.", "If it is not, correct its retired record or the register."},
	d.OutOfService:  {"Its records have stopped, so it may be out of service.", "Add a retired record if it is, or check that the export still covers it."},
	d.Fault:         {"The analysis stopped on a fault in delaytime ({{.Detail}}).", "Please report it."},
	d.NoFit:         {"No model could be fitted to these records.", "Check their dates and types."},
	d.NoTestResults: {"No test {{if .Seen}}has its result recorded{{else}}is on record{{end}}.", "Record each as an inspection, with a count of 0 if the part worked and 1 if it was found failed."},
	d.NoFailedTest:  {"No test has yet found a failure, so the records cannot tell how long a part lasts.", "Keep testing, and give like parts one class. If you know the Weibull shape, state it (the setting onset_shape)."},
	d.NoRenewals:    {"No part has yet been followed until it failed or was found worn, so the records cannot tell how long one lasts.", "Record each renewal, and give like parts one class. If you know the Weibull shape, state it (the setting onset_shape)."},
	d.NoVisits:      {"No inspection or PM is on record in the period used, so there is no interval to advise on.", "Record each inspection, with what it finds."},
	d.OneVisit:      {"Only one inspection is on record in the period used.", "Wait for a few more, and record what each finds."},
	d.FewVisits:     {"Only {{count .Seen}} inspections can be used.", "Wait for at least {{count .Expected}}, and record what each finds."},
	d.VisitsStopped: {"Its visits for {{printf \"%q\" .Name}} have stopped while others go on, so there is no current interval to advise on.",
		"If the visits are now booked under another code, add a rule for it; if they really stopped, end the analysis on that date (the setting until) for advice on taking them up again."},

	d.TaskNotDone:   {`No visit is on record for {{printf "%q" .Name}}.`, "Check that it is done, and that the export names it as the register does."},
	d.TaskFewVisits: {`{{printf "%q" .Name}} has {{count .Seen}} on record, and one gap shows no interval.`, "Wait for at least {{count .Expected}} visits, or export more years."},
	d.NoSchedule: {`{{printf "%q" .Name}} follows no schedule: its visits come {{days .Days}} apart on average, but as if at random.`,
		"If they are several jobs, read the task or the PM's number from the export, to tell them apart. If it should have an interval, give it one."},
	d.TooManyTasks:  {`Its class has over {{count .Expected}} kinds of task, and {{printf "%q" .Name}} is among those that are fitted as one.`, "Give like tasks one name, or split the class."},
	d.BesideTheLead: {`A part is advised on the task that finds most, and {{printf "%q" .Name}} is taken to go on beside that as it is.`, "To advise on every task, analyse the asset as a whole (the setting model: system)."},
	d.Safety:        {"It guards something that is marked for safety, so it is never lengthened.", "Leave it so, unless the marking is wrong."},
	d.ShortHistory:  {"Its records cover only {{days .Days}}, and harm from a longer interval may take longer than that to show.", "Export a full year or more."},
	d.UnlikeBooks: {"Its interval of {{days .Days}} would give {{count .Expected}} visits a year, but the last year held {{count .Seen}}.",
		"If the interval has changed, let it run until the count shows it. If there was a burst of other work, give that another task."},
	d.LevelMoved: {"Its whole class now fails {{figures .Ratio 2}} times as often as over all its records; the advice uses today's rate.", "If only the way of booking changed, start the analysis after it (the setting from)."},
	d.FailuresFellAlone: {"Its class's failures have fallen to {{percent .Ratio}} of their mean while its visits find as much as ever, so some may now be booked under another code.",
		"Check the rules against the latest codes. If the fall is real, start the analysis on the date that it came (the setting from)."},
	d.UnlikeFailures: {"The model gives its class {{count .Expected}} failures a year, but the last year held {{count .Seen}}, so it has misread the records.",
		"Look for a change in the equipment, its use or its codes, and start the analysis after it (the setting from)."},
	d.NoFailures:       {"No failure is on record, so nothing shows how long a defect can be left.", "If your engineers know the P-F interval, state it (the setting prior.mean_delay_days)."},
	d.NoFailuresLogged: {"The plant's records hold no failure at all.", "Check that the export and the rules include breakdowns."},
	d.FailuresDriedUp: {"Failures have all but stopped being recorded: {{count .Seen}} lately, where {{count .Expected}} were to be expected.",
		"If a code fell out of use, add a rule for the new one; if the asset really improved, start the analysis on the date that it did (the setting from)."},
	d.FailuresOnVisitDays: {"Failures crowd on the days of visits: {{percent .Share}} fall there, where chance would put {{percent .Expected}}.",
		"If they are repairs of what was found, record those as defects; if the visits were made because of them, mark those visits ignore."},
	d.FailuresAfterVisits: {"Failures are commoner just after an inspection than later.", "Either the visits cause them, or the repair of a finding is booked as a failure: record those as defects."},
	d.MisfitSinceVisit: {"Failures do not follow the fitted pattern by time since inspection: {{percent .Share}} are out of place, which chance would give {{p .PValue}}.",
		"Check that they are dated when they happened, and that planned work is not counted as failures."},
	d.MisfitByAge: {"Parts do not wear out in the fitted pattern by age: {{percent .Share}} are out of place, which chance would give {{p .PValue}}.",
		"Check that every replacement is on record and that the class holds one kind of part, or let the records choose the distribution (the setting onset: auto)."},
	d.ClusteredFailures:     {"Failures come in clusters, varying {{figures .Ratio 2}} times as much as chance explains (overdispersion); the confidence intervals are widened to match.", oneRecord},
	d.RepeatFailures:        {"Failures come in bursts: {{count .Seen}} are within three days of a failure or a finding, where about {{count .Expected}} were to be expected.", oneRecord},
	d.OverdispersedFindings: {"Findings vary {{figures .Ratio 2}} times as much as chance explains (overdispersion); the confidence intervals are widened to match.", "Check that all inspectors count defects alike."},

	d.MissingZeros:  {"Only visits that found something have a count, which overstates the defects.", "Write a count of 0 where a visit found nothing: an empty count is not read as zero."},
	d.FewFindings:   {"The visits find next to nothing: {{count .Seen}} defects, against {{count .Expected}} failures.", "Check that what they put right is really recorded."},
	d.NoFollowUps:   {"Its visits have {{if .Seen}}only {{count .Seen}}{{else}}no{{end}} follow-up orders, against {{count .Expected}} failures, so what they find is taken to go unrecorded.", recordCounts},
	d.NoCounts:      {"No inspection has a count of findings, so the estimates rest on failure times alone.", recordCounts},
	d.CountsNeeded:  {"No inspection has a count of findings, so nothing shows when a part was found worn and renewed. If some were, parts last less long than any fit says.", "Record 0 or 1 for each."},
	d.SomeUncounted: {"{{count .Seen}} of {{count .Expected}} inspections have no count, so the part's age after each is taken as unknown.", "Record 0 or 1 for each."},
	d.UncountedPMs:  {"Its PMs have no counts, and are taken to renew nothing.", "If they do renew parts, record 0 or 1 for each."},
	d.UnknownAge:    {"The age of the part in service is unknown.", "Add an installed or replacement record, and a count to each inspection since."},
	d.NoEffectShown: {"The times of its failures alone do not show that inspections prevent them: chance would give their pattern {{p .PValue}}. So the advice leans on the findings, and on what is usual in plants.", "Wait for more failures, or give like assets one class."},
	d.EffectUnknown: {"The records cannot tell what inspections achieve: no findings are recorded, and failures are not clearly rarer after one: chance would give their pattern {{p .PValue}}.", recordCounts},
	d.NoMaximum:     {"The records do not pin down the {{.Name}}: a wide range of values fits them equally well (the fit has no maximum).", "Give like assets one class, or state what your engineers know in the settings (detection, prior or onset_shape)."},
	d.LifeOrDetection: {"The records cannot tell a long life from a shorter one whose failure the tests often miss, and the advice allows for both.",
		"If you know the share of failures that a test shows, state it (the setting detection or prior.detection)."},

	d.InstalledBeforeRecords: {"Parts were installed long before any other record of their class, on {{.Name}}. That counts as time without a failure{{if gt .Expected 2.0}}, where about {{count .Expected}} were to be expected{{end}}.",
		"If the records begin later than the installations, start the analysis on the date that they do (the setting from)."},
	d.LifeUnderstated: {"Its visits seem to condemn or harm sound parts. The advice allows for that, but the estimates do not, so parts last longer than they say.",
		"Examine a few of the parts that were taken out, to see whether they were worn."},
	d.CovariateMissing:   {"The register has no usable value of {{.Name}} for it, so it is left out of its class's fit.", "Fill that in, with a number if the others are numbers."},
	d.CovariateEmpty:     {"The covariate {{.Name}} is left out: its value is missing for most of the class.", "Check that a register has that column, and fill it in."},
	d.CovariateConstant:  {"The covariate {{.Name}} is left out: it never varies in the class.", "Take it out of covariates, or put parts that differ in it into one class."},
	d.CovariateCollinear: {"The covariate {{.Name}} is left out: it follows from those before it, so their effects cannot be told apart.", "Take one of them out of covariates."},
	d.TooManyCovariates:  {"The covariate {{.Name}} is left out: a fit has at most {{count .Expected}} effects, one for each number and each further level of a category.", "Merge its rare levels, or use fewer covariates."},

	d.FittedAlone: {"It is fitted alone, since the records show that it and its class are not all alike.", "Check that it belongs in that class."},
	d.EstimatedAlone: {"Its estimates are from its own records alone, since it differs from its class. The advice draws on the class too, and allows for the difference.",
		"Go by the advice, and not by the optimum at the estimates."},
	d.SameDayFailures: {"Many failures are dated on the day of a visit, and those visits were not brought forward, so the failures are taken to have followed them.",
		"If they are repairs of what was found, record those as defects. Export the time of day if you can."},
	d.MixedClocks: {"Others in its class are aged by their hour meters, and it is taken to run all the time.", "Record its meter too, or state its running hours (operating_pattern)."},
	d.RateChanged: {"The defect rate changed by a factor of {{figures .Ratio 2}} {{with .Name}}around {{.}}{{else}}over the window{{end}}; the advice uses today's rate.",
		"If only the way of booking changed, start the analysis after it (the setting from)."},
	d.OpinionsUsed: {"The advice also uses {{count .Seen}} engineers' answers, multiplied by {{figures .Ratio 2}} to match the failures; with them the mean delay is about {{days .Days}}.",
		"If that factor is far from 1, check that the answers are in days."},
	d.PMsLeftOut: {"Its PMs also find failures, which the costs and the unavailability leave out: both err on the safe side.", "If a PM is a full test, record it as an inspection."},

	d.MissingCosts: {"Advice needs to know what the work costs, and lacks {{.Detail}}.", `{{if eq .Detail "cost.undetected_per_day"}}Set that, the cost of each day that it stays failed unseen, or how much of the time it must work (availability_target).` +
		"{{else}}Set that in the settings, or record {{.Name}} on the work orders.{{end}}"},
	d.CheapFailure: {"No failure would be worth preventing, since it is set lower than the work that prevents it: {{.Name}}.failure is {{figures .Seen 4}}, less than {{.Name}}.{{.Detail}} at {{figures .Expected 4}}.",
		"Check both, in the settings or on the work orders: write 2500, not 2.500. If a failure really is no worse, set the two equal."},
	d.CostNotFinite: {"The cost could not be worked out for every value that the records allow.", "Check the size of the costs, and the dates of the records."},
	d.TargetOutOfReach: {
		"{{if .Days}}To meet {{.Name}} it must be tested every {{days .Days}} or sooner, which the interval settings do not allow." +
			"{{else if .Seen}}No interval is sure enough to meet {{.Name}}: failures that tests cannot reveal leave it failed about {{figures .Seen 2}}% of the time." +
			"{{else}}No interval is likely to meet {{.Name}}, since tests seem to leave some parts failed.{{end}}",
		"{{if .Days}}Allow that, or use a better test or part.{{else if .Seen}}Overhaul it more often, or use a test that reveals more.{{else}}Check that each part works when it is put back after a test.{{end}}",
	},
	d.OverhaulNeeded:   {"Tests reveal only {{percent .Share}} of its failures, and nothing says when the rest are put right.", "Give the days between its overhauls (overhaul_days)."},
	d.ExchangedAtTests: {"Parts of its class are replaced when they are tested, so the advice takes each test to make it as new.", "If one that passes is put back as it is, record no replacement."},
	d.TestsNeverPay:    {"At these costs it is cheapest to leave the part failed for ever.", "Check the cost of each day that it stays failed (undetected_per_day), or state how much of the time it must work (availability_target)."},

	d.PlanNotMade:     {"No {{.Name}}: {{.Detail}}.", "If none is wanted, take it out of the settings."},
	d.ChainNotExact:   {"The onset is not exponential, so the semi-Markov answer is not exact: the chain takes every inspection to renew the part.", useDelayTime},
	d.ChainDetection:  {"The semi-Markov optimum takes inspections to be perfect, but they catch about {{percent .Share}} of defects.", useDelayTime},
	d.HorizonGap:      {"The finite-horizon plan goes {{days .Days}} without a test, where the interval limits allow {{days .OtherDays}}.", "Add tests if those limits are a rule: it takes the fitted life as exact and weighs only money."},
	d.HorizonTarget:   {"The finite-horizon plan weighs only money, and may miss the availability target.", "Test at least as often as the target needs."},
	d.HorizonRough:    {"The finite-horizon plan is rough: the mean life may be anything from {{days .Days}} to {{days .OtherDays}}.", "Give like parts one class."},
	d.RepairUndecided: {"The repair policy gives no action for these failures, which need a type and {{count .Expected}} recorded costs: {{.Name}}.", "Record the type of failure and the cost on each."},
	d.RepairClose:     {"Repair or replace is too close to call for {{.Name}}.", "Weigh each job's quote against the cost at which the two break even."},
	d.RepairScheme:    {`The scheme "{{.Name}}" is best only if it finds as many defects as the settings say (found_share), which the records cannot check.`, "Try it on a few assets first."},
	d.SearchUnnamed:   {"The search order leaves out {{count .Seen}} of {{count .Expected}} failures, which name no component.", "Record the component on each failure."},
	d.SearchRough:     {"The search order rests on only {{count .Seen}} failures.", "Expect it to change with the next few."},
	d.SearchLocal:     {"With discounting the search order is exact for up to {{count .Expected}} components. This one was improved locally, and a better one may exist.", "For an exact order, leave out the discount rate (discount_per_year)."},
}
