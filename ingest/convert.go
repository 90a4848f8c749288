package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/delaytime/delaytime/ingest/internal/quality"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

const (
	// futureSlack allows for a plant whose time zone is not the one that is set.
	futureSlack = 36 * time.Hour
	// earliestYear is before any work order, though not before every installation.
	earliestYear = 1950
)

// converter turns rows into records, and counts what becomes of them.
type converter struct {
	cells
	plant      string
	file       string
	namesSheet bool
	latest     time.Time
	scratch    []byte

	summary                         Summary
	ignored, uncovered, oddStatuses tallies
	// unreadCells counts, by cause, the cells that loaded rows went without.
	unreadCells tallies
	checklists  checklists
	register    entries
	// clashes counts, by cause, the rows of a register that are at odds with earlier ones.
	clashes tallies
	// shared is nil unless other sources read the file too.
	shared *sharing
	// swallowed counts the rows with a text that seems to hold further rows.
	swallowed sheet.Occurrences
	quality   *quality.Monitor
}

func newConverter(w *scanner, in Input, now time.Time) *converter {
	return &converter{
		cells: cells{zone: cmp.Or(in.Zone, time.UTC), year: now.Year()},
		plant: w.source.Plant, file: w.name, namesSheet: w.sheets > 1,
		latest: now.Add(futureSlack), quality: quality.NewMonitor(in.period), register: entries{},
	}
}

func (c *converter) convert(l *layout, r *sheet.Row) model.Row {
	c.begin(l, r)
	c.checkShape()
	c.scratch = c.scratch[:0]
	for _, cell := range r.Cells {
		c.scratch = append(append(c.scratch, cell...), 0)
	}
	out := model.Row{Line: r.Line, Origin: xxhash.Sum64(c.scratch)}
	c.summary.Read++
	if c.problem == "" {
		c.fill(&out)
	} else if len(r.Cells) == len(l.derived) {
		out.Origin = xxhash.Sum64String(r.Text)
	}
	if c.problem != "" {
		c.reject(&out)
	} else if out.Outcome != model.Ignored {
		for _, fault := range c.unread {
			c.unreadCells.addAs(fault.cause, c.locate(fault.message), r.Line)
		}
	}
	return out
}

func (c *converter) fill(out *model.Row) {
	record := &out.Record
	record.Plant = c.plant
	if record.Plant == "" {
		record.Plant = cmp.Or(c.quality.Plants.Of(c.name(fieldPlant), c.row), model.DefaultPlant)
	}
	record.ID = c.orderID(fieldID)
	if c.problem != "" {
		*record = model.Record{}
		return
	}
	v := c.classify(c.row)
	// A rule for "all the rest" must not take in a code that is not known at all.
	if v.ignored == "" && (slices.ContainsFunc(c.codes, c.failIfError) || c.failIfError(c.status)) {
		return
	}
	// Without a status, only its date shows whether planned work has been done.
	if v.kind.IsVisit() && c.status < 0 && len(c.finished) > 0 {
		if at, _ := c.moment(v.time); c.problem == "" && (at.IsZero() || at.At.After(c.latest)) {
			v.ignored = "not yet done"
		}
		c.unread = c.unread[:0] // the date will be read again
	}
	v.ignored = cmp.Or(v.ignored, c.leftToAnother(v, out.Origin))
	switch {
	case v.ignored != "":
		out.Outcome = model.Ignored
		c.summary.Ignored++
		c.ignored.add(v.ignored, c.row.Line)
	case v.uncovered != "":
		c.refuse("no rule covers %s: %s", v.uncovered, v.remedy)
		if c.uncovered.add(c.problem, c.row.Line) {
			out.Code = v.uncovered
		}
	case c.profile.Register:
		out.Asset = c.asset(record.Plant)
		if c.problem == "" {
			out.Outcome, out.Record = model.Registered, model.Record{}
			out.SilentOnLimits = c.fields[fieldRequiredInterval] == nil && c.fields[fieldSafety] == nil && c.source.Columns.RequiredIntervalDays == nil
			c.summary.Registered++
		}
	default:
		c.record(record, v)
		if c.problem == "" {
			c.summary.Loaded++
			if v.found != nil {
				record.DefectsFound = new(c.checklists.add(record, *v.found, out.Origin))
			}
			c.observe(record, v)
		}
	}
}

func (c *converter) assetName() string {
	name := c.quality.Assets.Of(c.name(fieldAsset), c.row)
	if name == "" {
		c.lacks("asset", c.fields[fieldAsset], "fill it in, or add a rule that ignores such rows")
	}
	return name
}

func (c *converter) record(r *model.Record, v classification) {
	r.Type, r.Asset = v.kind, c.assetName()
	var column int
	r.Time, column = c.moment(v.time)
	switch {
	case c.problem != "":
	case column < 0:
		c.lacksDate(v)
	case r.Time.At.After(c.latest):
		c.fail(column, "is in the future: correct it, or add a rule that ignores planned work")
	case r.Time.At.Year() < earliestYear && (r.Type != model.Installed || r.Time.At.Year() < earliestYear-100):
		c.fail(column, "is too long ago to be right: correct it")
	}
	// An event has happened, whatever its other cells say. A reading is only its number.
	c.optional = r.Type != model.Meter
	// A file with both holds two meters, and the one that the settings name is read.
	reading := fieldMeter
	if c.fields[fieldReading] != nil && (c.fields[fieldMeter] == nil || c.source.Columns.Meter != nil) {
		reading = fieldReading
	}
	r.MeterHours = c.number(reading)
	c.optional = true
	r.Class = c.class()
	r.Component = c.quality.Components.Of(c.name(fieldComponent), c.row)
	// What a system calls the origin of other orders may be a request, not an order.
	if r.Type == model.Defect || c.profile.isNative() || c.source.Columns.ParentID != nil {
		r.ParentID = c.orderID(fieldParentID)
	}
	description, _ := c.text(fieldDescription)
	r.Description = strings.Clone(strings.ReplaceAll(description, "\r\n", "\n"))
	if r.Type.IsVisit() {
		r.Task, r.PMNumber = c.task(), strings.Clone(c.name(fieldPMNumber))
	}
	r.DefectsFound = c.findings(r.Type)
	r.FailureType = c.failureType(r, v)
	r.DowntimeHours, r.Cost = c.number(fieldDowntime), c.number(fieldCost)
	r.HowLongAgoDays, r.HowMuchLongerDays = c.number(fieldHowLongAgo), c.number(fieldHowMuchLonger)
	if r.Type == model.Meter && r.MeterHours == nil {
		c.optional = false
		c.lacks("meter reading", c.fields[reading], "give it as meter or meter_hours")
	}
}

// lacksDate rejects a row. A profile has other columns for planned work than columns.time.
func (c *converter) lacksDate(v classification) {
	c.undated = c.finished != nil && v.kind != model.Failure && v.kind != model.Defect
	remedy := "fill it in, or name another column in columns.time"
	if c.undated && len(v.time) == 0 {
		remedy = fmt.Sprintf("add %s to the export, or a rule {type: %s, when: [%s], time: COLUMN}", c.profile.Finished[0], v.kind, c.tests(c.row, c.codes))
	}
	c.lacks("date", v.time, remedy)
}

// findings reads the count of defects. A visit that takes findings away is a
// reversal or a shifted row, and no visit.
func (c *converter) findings(of model.RecordType) *int {
	if found := c.number(fieldDefectsFound); found != nil {
		return new(int(*found))
	}
	for _, place := range c.fields[fieldDefectsFound] {
		if n, err := sheet.ParseNumber(c.row.Cell(place[0]), 0); err == nil && n < 0 && of.IsVisit() {
			c.optional = false
			c.fail(place[0], "is negative, which no visit can find: write a whole number from 0, or nothing if it was not recorded")
			c.optional = true
		}
	}
	return nil
}

// observe takes note of a record, for the warnings.
func (c *converter) observe(r *model.Record, v classification) {
	if v.oddStatus {
		c.oddStatuses.add(c.codeOf(c.row, c.status), c.row.Line)
	}
	if !c.row.Sparse && strings.Contains(c.row.Text, "\n") {
		for _, cell := range c.row.Cells {
			if strings.Contains(cell, "\n") && sheet.HoldsRow(cell, c.width()) {
				c.swallowed.Add(c.row, "")
			}
		}
	}
	code := quality.Code{Kind: r.Type}
	if v.code >= 0 {
		code.Column, code.Value = c.columns[v.code].name, c.row.Cell(v.code)
	}
	c.quality.Observe(r, code, c.row, c.zone)
}

func (c *converter) reject(out *model.Row) {
	c.summary.Rejected++
	out.Outcome = model.Rejected
	out.Asset = nil
	out.Reason = c.locate(c.problem)
	out.Cause = c.cause
	out.Record = c.salvage(out.Record)
	out.Text = c.row.Text
	if out.Text == "" {
		out.Text = strings.Join(c.row.Cells[len(c.derived):], "\t")
	}
	out.Text = strings.Clone(strings.ReplaceAll(out.Text, "\x00", ""))
}

// salvage reads what it can of a rejected row, to tell whose history lacks it. In
// a row whose cells are out of place, a wrong name will hardly be an asset's.
func (c *converter) salvage(read model.Record) model.Record {
	r := model.Record{Plant: read.Plant, ID: read.ID}
	c.problem, c.optional = "", true
	v := c.classify(c.row)
	if c.profile.Register || v.ignored != "" || v.kind == model.Meter {
		return r
	}
	r.Asset = cmp.Or(read.Asset, strings.Clone(c.name(fieldAsset)))
	if r.Asset == "" {
		return r
	}
	r.Plant = cmp.Or(r.Plant, c.plant, strings.Clone(c.name(fieldPlant)), model.DefaultPlant)
	r.Type = v.kind
	if v.uncovered != "" {
		r.Type, v.time = "", c.fields[fieldTime]
	}
	if at, _ := c.moment(v.time); !at.At.After(c.latest) && at.At.Year() >= earliestYear {
		r.Time = at
	}
	return r
}

// locate says which sheet a message is about, if the line number does not.
func (c *converter) locate(message string) string {
	if c.namesSheet || c.row.Member != "" {
		return c.row.Name() + ": " + message
	}
	return message
}
