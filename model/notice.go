package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// NoticeCode names something that may be noticed while a history is built.
type NoticeCode string

// The codes, each with the fields of [Notice] that it sets.
const (
	NoticeAfterRetirement      NoticeCode = "records_after_retirement"    // Count records, after From
	NoticeBeforeInstallation   NoticeCode = "records_before_installation" // Count records, before To
	NoticeEndedBeforeInstalled NoticeCode = "ended_before_installed"      // a part: Text on From, installed on To; Count 1 if it is left out
	NoticeAssumedPart          NoticeCode = "assumed_part"                // Text is the component
	NoticeNoRecords            NoticeCode = "no_records"                  // a part that only the register knows
	NoticeDormant              NoticeCode = "dormant"                     // since From
	NoticeSilentSince          NoticeCode = "silent_since"                // From
	NoticeSilence              NoticeCode = "silence"                     // Count of them, the longest From and To
	NoticeSilenceInService     NoticeCode = "silence_in_service"          // the same, for a part
	NoticeEarlyRecords         NoticeCode = "early_records"               // up to To, Value days before the rest
	NoticeLateRecords          NoticeCode = "late_records"                // Count records, after From
	NoticePlantGap             NoticeCode = "plant_gap"                   // Count days, most of them From and To
	NoticeOrphanDefects        NoticeCode = "orphan_defects"              // Count
	NoticeOrphanRenewals       NoticeCode = "orphan_renewals"             // Count, for a part
	NoticeNoComponent          NoticeCode = "no_component"                // Count
	NoticeRepeatedEvents       NoticeCode = "repeated_events"             // Count
	NoticeMergedVisits         NoticeCode = "merged_visits"               // Count jobs over several days
	NoticeSeason               NoticeCode = "season"                      // Text has its months
	NoticeDowntimeUnused       NoticeCode = "downtime_unused"             // Count visits
	NoticeMeterErratic         NoticeCode = "meter_erratic"
	NoticeMeterTooShort        NoticeCode = "meter_too_short"
	NoticeMeterStuck           NoticeCode = "meter_stuck"
	NoticeMeterOutliers        NoticeCode = "meter_outliers"       // Count left out, Other taken as a new meter
	NoticeMeterPartial         NoticeCode = "meter_partial"        // Value is the share covered
	NoticeBadPattern           NoticeCode = "bad_pattern"          // Text says why
	NoticeIdleFailures         NoticeCode = "failures_while_idle"  // Count, of Other
	NoticeRejectedRows         NoticeCode = "rejected_rows"        // Count
	NoticeRejectedFailures     NoticeCode = "rejected_failures"    // Count rows, Other of them failures; if 0, they may be
	NoticeDescendants          NoticeCode = "includes_descendants" // Count assets, Text the first
	NoticeDearerDescendants    NoticeCode = "dearer_descendants"   // Value is the mean amount of a failure, Text the dearest
	NoticePartsApart           NoticeCode = "parts_apart"          // Count failures, Text the first part
)

// Notice is one thing that was noticed while a history was built.
type Notice struct {
	Code         NoticeCode
	Count, Other int
	Value        float64
	From, To     Moment
	Text         string
}

// Diagnostic puts the notice into words, and says how much it matters.
func (n Notice) Diagnostic() Diagnostic {
	d := Diagnostic{Code: string(n.Code), Severity: SeverityWarning}
	d.Message, d.Remedy = n.words()
	switch n.Code {
	case NoticeMergedVisits, NoticeSeason, NoticeAssumedPart, NoticeDescendants:
		d.Severity = SeverityNote
	case NoticeRejectedFailures, NoticeDearerDescendants, NoticePartsApart:
		d.Severity, d.Blocks = SeverityBlocks, []Action{Lengthen}
	}
	return d
}

func (n Notice) words() (message, remedy string) {
	const (
		meterUnused = "Its meter is not used: "
		mendRows    = "Mend the rows that the load reports, or add a rule that ignores them."
		linkDefects = "Say which column names the order that a repair follows from (parent_id), or check that the export has its inspections."
	)
	say := fmt.Sprintf
	switch n.Code {
	case NoticeAfterRetirement:
		return say("%s after its retirement on %s %s not used.", counted(n.Count, "record"), n.From, are(n.Count)), "If it came back into service, record it as installed."
	case NoticeBeforeInstallation:
		return say("%s dated before it was installed, on %s, %s not used.", counted(n.Count, "record"), n.To, are(n.Count)), "Check that date."
	case NoticeEndedBeforeInstalled:
		then := "That is taken for an earlier part."
		if n.Count > 0 {
			then = "It is left out, since its life cannot be told."
		}
		return say("It %s on %s, before it was installed on %s. %s", n.Text, n.From, n.To, then), "Correct those dates, or record a new part as a replacement."
	case NoticeAssumedPart:
		return say("No record names its %s. It is taken to have one, like others of its class, that has lasted since it was installed.", n.Text),
			"If it has none, give it another class, or record the installation of each one that there is."
	case NoticeNoRecords:
		return "It has no work order, so it counts as a part that has never failed.", "Check that the export covers it, and spells its name as the register does."
	case NoticeDormant:
		return say("No record since %s: taken as dormant from then.", n.From), "Record its retirement, or check that the export covers it."
	case NoticeSilentSince:
		return say("It has no record since %s, so its history ends there.", n.From), "Check that it is running, and that the export covers it."
	case NoticeSilence:
		return n.silences() + " That is taken for a shutdown or a missing export, and left out of its age.", "If it ran then, check those dates, or record its hour meter."
	case NoticeSilenceInService:
		return n.silences() + " That counts as time in service.", "If it was not, check those dates, record its hour meter, or give the records a later start (the setting from)."
	case NoticeEarlyRecords:
		return say("Its records up to %s are not used, since %.0f days pass before the next.", n.To, n.Value), "Check that date."
	case NoticeLateRecords:
		return say("%s dated after the plant's records end, on %s, %s not used.", counted(n.Count, "record"), n.From, are(n.Count)),
			"Add a rule that ignores planned work, or correct the dates. If they are right, give the records a later end (the setting until)."
	case NoticePlantGap:
		return say("The whole plant has no work order for %d days of this history, most of all between %s and %s. They count as days without a failure.", n.Count, n.From, n.To),
			"Export them, or leave that time out (the settings from and until)."
	case NoticeOrphanDefects:
		return say("%d defect records belong to no inspection of this asset and are not counted as findings.", n.Count), linkDefects
	case NoticeOrphanRenewals:
		return say("%d defect records of this asset belong to no inspection: each renews its part, but is no finding.", n.Count), linkDefects
	case NoticeNoComponent:
		return say("%d failures, defects or replacements of this asset name no component and are not used.", n.Count), "Name the component on those orders."
	case NoticeRepeatedEvents:
		return say("%d failures or findings repeat one just before them, and are taken as the same event.", n.Count), "If they are of different parts, name the component on each."
	case NoticeMergedVisits:
		return say("Orders a few days apart are taken as one visit, %s.", counted(n.Count, "time")), "If they are separate visits, allow no days between the orders of one (same_visit_days: 0)."
	case NoticeSeason:
		return say("Its records show that it runs from %s only. Its intervals are within that season, and its yearly figures are for one season.", n.Text),
			"If it runs in the other months too, export their orders."
	case NoticeDowntimeUnused:
		return say("The downtime of its visits counts as operating time, since %d of them overlap a failure or another visit.", n.Count),
			"Check that the column of downtime is the time out of use, in hours, and not the time that the order was open."
	case NoticeMeterErratic:
		return meterUnused + "many readings fall, or rise faster than they can.", "Check that they are a running total, and name their unit if it is not hours (meter_unit)."
	case NoticeMeterTooShort:
		return meterUnused + "the readings cover under four weeks.", "Export more of them."
	case NoticeMeterStuck:
		return meterUnused + "the readings never change.", "Check that the meter works and is read."
	case NoticeMeterOutliers:
		return say("Meter readings that do not fit the others: %d left out as outliers, %d taken as a new meter.", n.Count, n.Other), "Correct any that were mistyped."
	case NoticeMeterPartial:
		return say("Meter readings cover %.0f%% of its history; it is taken to have run at their mean pace for the rest.", 100*n.Value), "Export the other readings, or give the records a later start (the setting from)."
	case NoticeBadPattern:
		return say("Age is calendar time, because %s.", n.Text), "Correct the hours that it is said to run (operating_pattern)."
	case NoticeIdleFailures:
		return say("%d of its %d failures fall outside its operating pattern.", n.Count, n.Other), "Check the pattern and the time zone."
	case NoticeRejectedRows:
		return say("Its history lacks %s that could not be read.", counted(n.Count, "row")), mendRows
	case NoticeRejectedFailures:
		failures := "and failures may be among them"
		if n.Other > 0 {
			failures = "with " + counted(n.Other, "failure")
		}
		return say("Its history lacks %s that could not be read, %s, so a longer interval would look safer than it is.", counted(n.Count, "row"), failures), mendRows
	case NoticeDescendants:
		return say("It includes the records of %s under it with no visits, such as %s.", counted(n.Count, "asset"), n.Text),
			"To keep one apart, make it its own parent in the register."
	case NoticeDearerDescendants:
		return say("All failures under it are priced as its own, but some assets, such as %s, have dearer ones, so a longer interval would look safer than it is.", n.Text),
			say("Give its own failure their mean, about %.0f.", math.Ceil(n.Value))
	case NoticePartsApart:
		return say("Its history lacks %s of parts under it, such as %s, that its visits may serve to prevent, so a longer interval would look safer than it is.", counted(n.Count, "failure"), n.Text),
			"Book its visits on those parts too, or make each its own parent in the register."
	}
	return "", ""
}

func (n Notice) silences() string {
	others := ""
	if n.Count > 1 {
		others = fmt.Sprintf(", the longest of %d such times", n.Count)
	}
	return fmt.Sprintf("It has no record between %s and %s%s.", n.From, n.To, others)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func are(n int) string {
	if n == 1 {
		return "is"
	}
	return "are"
}

// note adds notices to the history, and to its warnings those that are more than notes.
func (h *History) note(notices ...Notice) {
	h.Notices = append(h.Notices, notices...)
	for _, n := range notices {
		if d := n.Diagnostic(); d.Severity != SeverityNote {
			h.Warnings = append(h.Warnings, strings.Join([]string{d.Message, d.Remedy}, " "))
		}
	}
}

// noticeOf returns a notice of a count, unless that is zero.
func noticeOf(code NoticeCode, count int) []Notice {
	if count == 0 {
		return nil
	}
	return []Notice{{Code: code, Count: count}}
}
