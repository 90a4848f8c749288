package ingest

import (
	"strings"

	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// asset reads a row of a register, and returns its asset as the file has described it so far.
func (c *converter) asset(plant string) *model.Asset {
	a := model.Asset{Plant: plant, Name: c.assetName()}
	if c.problem != "" {
		return nil
	}
	e := c.register.entryOf(a)
	e.rows++
	if e.rows > maxAssetRows {
		c.refuse("%s has more than the limit of %d rows in the register: keep one for each task or, if these are work orders, set columns.time", sheet.Quote(a.Name), maxAssetRows)
		return nil
	}
	c.optional = true
	c.assetFacts(&a)
	for _, clash := range e.add(a, c.assetTask()) {
		c.clashes.addAs(clash.cause, c.locate(clash.message), c.row.Line)
	}
	return e.asset()
}

// assetFacts reads what is true of an asset whatever the row's task.
func (c *converter) assetFacts(a *model.Asset) {
	a.Class = c.class()
	var column int
	a.InService, _ = c.moment(c.fields[fieldInService])
	a.Retired, column = c.moment(c.fields[fieldRetired])
	if retiresTooSoon(a) {
		c.fail(column, "is before it entered service on %s: correct one of them", a.InService)
		a.InService, a.Retired = model.Moment{}, model.Moment{}
	}
	a.DefectCost, a.FailureCost = c.positive(fieldDefectCost), c.positive(fieldFailureCost)
	a.Parent, a.MeterUnit = strings.Clone(c.name(fieldParent)), strings.Clone(c.name(fieldMeterUnit))
	if pattern, column := c.text(fieldOperatingPattern); pattern != "" {
		if err := model.CheckOperatingPattern(pattern); err != nil {
			c.fail(column, "%v", err)
		} else {
			a.OperatingPattern = strings.Clone(pattern)
		}
	}
	a.Covariates = c.covariateValues()
}

func retiresTooSoon(a *model.Asset) bool {
	return !a.Retired.IsZero() && a.Retired.At.Before(a.InService.At)
}

// assetTask reads the job that a row describes, which need have no name.
func (c *cells) assetTask() model.AssetTask {
	t := model.AssetTask{
		Task:                c.task(),
		PMNumber:            strings.Clone(c.name(fieldPMNumber)),
		Route:               strings.Clone(c.name(fieldRoute)),
		Crew:                strings.Clone(c.name(fieldCrew)),
		PlannedIntervalDays: c.interval(fieldPlannedInterval),
		InspectionCost:      c.positive(fieldInspectionCost),
		InspectionHours:     c.positive(fieldInspectionHours),
	}
	sound := len(c.unread)
	t.RequiredIntervalDays = c.interval(fieldRequiredInterval)
	if cell, column := c.text(fieldSafety); cell != "" {
		var ok bool
		t.Safety, ok = sheet.ParseBool(cell)
		if !ok {
			c.fail(column, "is neither yes nor no: write one of them")
		}
	}
	// A limit that cannot be read may be any limit.
	for i := sound; i < len(c.unread); i++ {
		t.Safety, t.Doubt = true, "a limit in its row of the register cannot be read"
		c.unread[i].message += ". Until then the row is marked for safety, and what it describes is not lengthened"
	}
	return t
}

func (c *cells) positive(f field) *float64 {
	n := c.number(f)
	if n != nil && *n < 0 {
		c.fail(c.fields[f][0][0], "is negative: correct it, or write nothing")
		return nil
	}
	return n
}

// interval reads a number of days. Registers write 0 where there is no plan.
func (c *cells) interval(f field) *float64 {
	if days := c.positive(f); days != nil && *days > 0 {
		return days
	}
	return nil
}
