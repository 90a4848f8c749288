package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// maxAssetRows bounds the work on one asset, each of whose rows carries all its tasks so far.
const maxAssetRows = 1000

// entries merges the rows that one file has for each plant and asset.
type entries map[[2]string]*entry

// entry is what an asset's rows have said.
type entry struct {
	rows  int
	facts model.Asset
	// own is the job of the row that names no task or PM, if there is one.
	own   *model.AssetTask
	tasks model.AssetTasks
}

func (all entries) entryOf(a model.Asset) *entry {
	key := [2]string{a.Plant, a.Name}
	if all[key] == nil {
		all[key] = &entry{facts: a}
	}
	return all[key]
}

// add takes in a row, and says where it clashes with those before it.
func (e *entry) add(facts model.Asset, job model.AssetTask) []cellFault {
	clashes := e.addFacts(facts)
	const outcome = "The later values stand, and the shorter required interval. If the rows require different intervals, nothing that they describe is lengthened"
	asset := sheet.Quote(e.facts.Name)
	switch name, i := cmp.Or(job.Task, job.PMNumber), e.indexOf(job); {
	case name == "" && e.own == nil:
		e.own = &job
	case name == "":
		*e.own = repeated(*e.own, job)
		clashes = append(clashes, cellFault{"asset", fmt.Sprintf("the register lists %s more than once without a task. %s: "+
			"give each row its task or pm_number or, if these are work orders, set columns.time", asset, outcome)})
	case i < 0:
		e.tasks = append(e.tasks, job)
	default:
		e.tasks[i] = repeated(e.tasks[i], job)
		clashes = append(clashes, cellFault{"task", fmt.Sprintf("the register lists task %s of %s more than once. %s: "+
			"keep one row, or give each its own task", sheet.Quote(name), asset, outcome)})
	}
	return clashes
}

// indexOf finds a task by its name or, where either has none, by its PM.
func (e *entry) indexOf(job model.AssetTask) int {
	if i := slices.IndexFunc(e.tasks, func(t model.AssetTask) bool { return job.Task != "" && t.Task == job.Task }); i >= 0 {
		return i
	}
	return slices.IndexFunc(e.tasks, func(t model.AssetTask) bool {
		return job.PMNumber != "" && t.PMNumber == job.PMNumber && (t.Task == "" || job.Task == "")
	})
}

func (e *entry) addFacts(row model.Asset) (clashes []cellFault) {
	a := &e.facts
	// says reports whether the row has a value, and notes one that is not the earlier.
	says := func(name, earlier, later string) bool {
		if earlier != "" && later != "" && earlier != later {
			clashes = append(clashes, cellFault{name, fmt.Sprintf("%s of %s is %s, but %s in an earlier row. The later stands: make them agree, or fill in only one",
				name, sheet.Quote(a.Name), sheet.Quote(later), sheet.Quote(earlier))})
		}
		return later != ""
	}
	text := func(f field, to *string, from string) {
		if says(fields[f].name, *to, from) {
			*to = from
		}
	}
	date := func(f field, to *model.Moment, from model.Moment) {
		if says(fields[f].name, to.String(), from.String()) {
			*to = from
		}
	}
	amount := func(f field, to **float64, from *float64) {
		if says(fields[f].name, numberText(*to), numberText(from)) {
			*to = from
		}
	}
	text(fieldClass, &a.Class, row.Class)
	text(fieldParent, &a.Parent, row.Parent)
	text(fieldMeterUnit, &a.MeterUnit, row.MeterUnit)
	text(fieldOperatingPattern, &a.OperatingPattern, row.OperatingPattern)
	amount(fieldDefectCost, &a.DefectCost, row.DefectCost)
	amount(fieldFailureCost, &a.FailureCost, row.FailureCost)
	date(fieldInService, &a.InService, row.InService)
	date(fieldRetired, &a.Retired, row.Retired)
	if retiresTooSoon(a) {
		clashes = append(clashes, cellFault{"dates", fmt.Sprintf("%s is retired on %s, before it entered service on %s. Neither date is used: correct one of them",
			sheet.Quote(a.Name), a.Retired, a.InService)})
		a.InService, a.Retired = model.Moment{}, model.Moment{}
	}
	if row.Covariates != nil {
		values := row.Covariates.Values
		for _, earlier := range cmp.Or(a.Covariates, &model.Covariates{}).Values {
			if !says(earlier.Name, earlier.Text, row.Covariates.Of(earlier.Name).Text) {
				values = append(values, earlier)
			}
		}
		a.Covariates = &model.Covariates{Values: values}
	}
	return clashes
}

func numberText(n *float64) string {
	if n == nil {
		return ""
	}
	return strconv.FormatFloat(*n, 'f', -1, 64)
}

// repeated is overlaid for rows that should have been one. If their limits differ they
// may be about two jobs, and nothing says which is which.
func repeated(earlier, later model.AssetTask) model.AssetTask {
	job := overlaid(earlier, later)
	if numberText(earlier.RequiredIntervalDays) != numberText(later.RequiredIntervalDays) {
		job.Safety, job.Doubt = true, "its rows in the register require different intervals"
	}
	return job
}

// overlaid joins two rows on one job, and loses no limit of either.
func overlaid(under, over model.AssetTask) model.AssetTask {
	required := cmp.Or(over.RequiredIntervalDays, under.RequiredIntervalDays)
	if under.RequiredIntervalDays != nil && *under.RequiredIntervalDays < *required {
		required = under.RequiredIntervalDays
	}
	return model.AssetTask{
		Task: cmp.Or(over.Task, under.Task), PMNumber: cmp.Or(over.PMNumber, under.PMNumber),
		Route: cmp.Or(over.Route, under.Route), Crew: cmp.Or(over.Crew, under.Crew),
		InspectionHours: cmp.Or(over.InspectionHours, under.InspectionHours), InspectionCost: cmp.Or(over.InspectionCost, under.InspectionCost),
		PlannedIntervalDays: cmp.Or(over.PlannedIntervalDays, under.PlannedIntervalDays), RequiredIntervalDays: required,
		Safety: over.Safety || under.Safety, Doubt: cmp.Or(over.Doubt, under.Doubt),
	}
}

// asset returns the entry as it now stands. Later rows do not change the result.
func (e *entry) asset() *model.Asset {
	a, own := e.facts, *cmp.Or(e.own, &model.AssetTask{})
	switch {
	case len(e.tasks) == 1 && e.tasks[0].Task == "":
		own = overlaid(own, e.tasks[0])
	case len(e.tasks) > 0:
		a.Tasks = new(model.AssetTasks(slices.SortedFunc(slices.Values(e.tasks), func(a, b model.AssetTask) int {
			return cmp.Or(cmp.Compare(a.Task, b.Task), cmp.Compare(a.PMNumber, b.PMNumber))
		})))
	}
	a.PMNumber = own.PMNumber
	a.Route = own.Route
	a.Crew = own.Crew
	a.Safety, a.Doubt = own.Safety, own.Doubt
	a.InspectionHours, a.InspectionCost = own.InspectionHours, own.InspectionCost
	a.PlannedIntervalDays = own.PlannedIntervalDays
	a.RequiredIntervalDays = own.RequiredIntervalDays
	return &a
}
