package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
)

// layout says how to read the rows under one header.
type layout struct {
	profile *profile
	source  *config.Source
	// columns starts with those that are derived.
	columns []column
	derived []derivedColumn
	fields  [fieldCount]places
	// finished dates planned work, if it is dated differently from the rest.
	finished places
	// ignore comes before rules. status is a column, or -1.
	ignore, rules []rule
	status        int
	// These name what no column does.
	tasks, failureTypes, classes []naming
	// codes are the columns to quote for a row that no rule covers, and flags
	// those that hold tick boxes.
	codes, flags []int
	// downtimeUnit is a column, or -1.
	downtimeUnit int
	// dates and numbers are the columns that are read as such.
	dates, numbers []int
	// covariates are those of a register.
	covariates []covariate
	// decisive is how many cells a row needs to say what it is, when and of what.
	decisive int
	// dottedIDs is true if some order's own number has a point in it.
	dottedIDs bool
	stats     rowStats
	warnings  []string
}

// column is one column under a header.
type column struct {
	name, folded string
	// bare is the folded name without the unit that may follow it, and unit that
	// unit in hours, if it is one of time.
	bare string
	unit float64
	used bool
	// dates and marks are what the first pass learns of its values.
	dates sheet.DateColumn
	marks sheet.NumberColumn
}

// places lists where a value may stand, in order of preference. Each place is
// one column, or several to be joined.
type places [][]int

var unitSuffix = regexp.MustCompile(`^(.+?)[ _]*(?:[(\[](?:in |en |em )?([^)\]]+)[)\]]|[ _](?:in[ _])?(\pL{3,})|\B(\p{Lu}\p{Ll}{2,}))$`)

func columnsOf(header []string) []column {
	for len(header) > 0 && header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	columns := make([]column, len(header))
	for i, name := range header {
		c := column{name: strings.Clone(name), folded: sheet.Fold(name)}
		if m := unitSuffix.FindStringSubmatch(name); m != nil {
			c.unit = sheet.UnitOf(m[2] + m[3] + m[4])
			if c.unit > 0 || sheet.IsCurrency(m[2]) {
				c.bare = sheet.Fold(m[1])
			}
		}
		columns[i] = c
	}
	return columns
}

// layoutOf returns the layout under the first profile that fits a header. Its
// error says what the likeliest profile lacks.
func layoutOf(header []string, source *config.Source) (*layout, error) {
	columns := columnsOf(header)
	derived := derivedColumns(source, columns)
	for _, d := range slices.Backward(derived) {
		columns = slices.Insert(columns, 0, column{name: d.name, used: true})
	}
	auto := source.Profile == "" || source.Profile == config.Auto
	var first error
	for _, p := range profiles() {
		if !auto && !p.isNamed(source.Profile) {
			continue
		}
		l := &layout{profile: p, source: source, columns: columns, derived: derived}
		if auto && !l.mayBeRecognised() {
			continue
		}
		l.columns = slices.Clone(columns)
		err := l.bind()
		if err == nil && (!auto || l.isRecognised()) {
			l.checkHeader()
			return l, nil
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

func (l *layout) hasAll(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return l.find(name) < 0 })
}

// mayBeRecognised is the part of recognition that needs no binding. A source
// with rules or a time is one of work orders, and no register.
func (l *layout) mayBeRecognised() bool {
	if l.profile.Register && (l.source.Columns.Time != nil || l.find("time") >= 0 ||
		slices.ContainsFunc(l.source.Rules, func(r config.Rule) bool { return r.Type != config.Ignore })) {
		return false
	}
	for _, way := range l.profile.Recognise {
		if l.hasAll(way.Has) {
			return true
		}
	}
	return false
}

func (l *layout) isRecognised() bool {
	if l.profile.Register && slices.ContainsFunc(fields[fieldInService:], func(f fieldSpec) bool { return *f.in(&l.source.Columns) != nil }) {
		return true
	}
	for _, way := range l.profile.Recognise {
		if l.hasAll(way.Has) && (!way.Only || len(l.columns) > 1 && len(l.unused()) == 0) {
			return true
		}
	}
	return false
}

// find returns the first column with a name or one of its synonyms, or -1.
func (l *layout) find(name string) int {
	if i := slices.IndexFunc(l.columns, func(c column) bool { return strings.EqualFold(c.name, name) }); i >= 0 {
		return i
	}
	for _, name := range append([]string{name}, l.profile.Synonyms[name]...) {
		folded := sheet.Fold(name)
		if folded == "" {
			continue
		}
		if i := slices.IndexFunc(l.columns, func(c column) bool { return c.folded == folded }); i >= 0 {
			return i
		}
		if i := slices.IndexFunc(l.columns, func(c column) bool { return c.bare == folded }); i >= 0 {
			return i
		}
	}
	return -1
}

// use finds a column and notes that it is read.
func (l *layout) use(name string, decisive bool) int {
	i := l.find(name)
	if i >= 0 {
		l.columns[i].used = true
		if decisive {
			l.decisive = max(l.decisive, i+1)
		}
	}
	return i
}

// locate finds the columns of a field, and lists the names that it could not find.
func (l *layout) locate(f field, headers config.Headers) (found places, missing []string) {
	for _, header := range headers {
		names := []string{header}
		if l.find(header) < 0 {
			names = splitHeader(header)
		}
		if fields[f].kind == kindDate && len(names) >= 3 && l.find(joinedName(names)) >= 0 {
			names = slices.Replace(names, 0, 3, joinedName(names))
		}
		var place []int
		for n, name := range names {
			i := l.use(name, f <= fieldAsset || f == fieldType || f == fieldTime)
			switch {
			case i >= 0:
				place = append(place, i)
			case name != "":
				missing = append(missing, name)
			}
			if i < 0 && n == 0 && (fields[f].kind == kindDate || f == fieldTask) {
				break // a time of day is of no use without its date, nor a counter without its task list
			}
		}
		switch {
		case place == nil:
			continue
		case fields[f].kind == kindDate && !slices.Contains(l.dates, place[0]):
			l.dates = append(l.dates, place[0])
		case fields[f].kind.isNumber():
			l.numbers = append(l.numbers, place...)
		}
		found = append(found, place)
	}
	return found, missing
}

// locateSetting is locate for columns that the user named, which must be there.
func (l *layout) locateSetting(f field, headers config.Headers, setting string) (places, error) {
	found, missing := l.locate(f, headers)
	switch {
	case missing == nil:
	case found == nil || len(headers) == 1:
		return nil, fmt.Errorf("there is no column %s, which %s names", sheet.List(missing), setting)
	default:
		l.warnings = append(l.warnings, fmt.Sprintf("There is no column %s, which %s names.", sheet.List(missing), setting))
	}
	return found, nil
}

func (l *layout) bind() (err error) {
	for f := range fieldCount {
		spec := fields[f]
		switch own, usual := *spec.in(&l.source.Columns), *spec.in(&l.profile.Columns); {
		case own != nil:
			l.fields[f], err = l.locateSetting(f, own, "columns."+spec.name)
		case spec.everywhere && !l.profile.Register:
			l.fields[f], _ = l.locate(f, append(slices.Clip(usual), spec.name))
		default:
			l.fields[f], _ = l.locate(f, usual)
		}
		if err != nil {
			return err
		}
	}
	// Some systems call every order a task.
	if task := l.fields[fieldTask]; task != nil && l.source.Columns.Task == nil && slices.EqualFunc(task, l.fields[fieldID], slices.Equal) {
		l.fields[fieldTask] = nil
	}
	if l.source.Columns.Time == nil {
		l.finished, _ = l.locate(fieldTime, l.profile.Finished)
		if l.finished == nil && l.profile.Finished != nil {
			l.finished = places{}
		}
	}
	l.downtimeUnit = -1
	if l.profile.DowntimeUnit != "" {
		l.downtimeUnit = l.use(l.profile.DowntimeUnit, false)
	}
	if l.profile.Register {
		l.bindCovariates()
	}
	if err := l.bindRules(); err != nil {
		return err
	}
	if l.tasks, err = l.bindNamings(l.source.Tasks, "tasks"); err != nil {
		return err
	}
	if l.failureTypes, err = l.bindNamings(l.source.FailureTypes, "failure_types"); err != nil {
		return err
	}
	if l.classes, err = l.bindNamings(l.source.Classes, "classes"); err != nil {
		return err
	}
	switch undated := func(r rule) bool { return r.time == nil && r.kind != config.Ignore }; {
	case l.fields[fieldAsset] == nil:
		return errors.New("no column names the asset: set columns.asset")
	case l.derived != nil && !slices.ContainsFunc(l.columns[len(l.derived):], func(c column) bool { return c.used }):
		return errors.New("none of its own columns is read: set columns")
	case l.profile.Register:
	case l.fields[fieldTime] == nil && (len(l.dates) == 0 || slices.ContainsFunc(l.rules, undated)):
		return errors.New("no column gives the time: set columns.time")
	case l.fields[fieldType] == nil && len(l.codes) == 0 && len(l.rules) == 0:
		return errors.New("no column gives the type: set columns.type, or write rules")
	}
	return nil
}

// isCustom reports whether the source's settings do all that a profile would.
func (l *layout) isCustom() bool {
	return l.profile.isNative() && (l.source.Columns.Asset != nil || l.source.Columns.Time != nil || l.source.Rules != nil)
}

// describe names the columns of some places.
func (l *layout) describe(where places) string {
	var choices []string
	for _, place := range where {
		var names []string
		for _, i := range place {
			names = append(names, l.columns[i].name)
		}
		choices = append(choices, strings.Join(names, " + "))
	}
	return strings.Join(slices.Compact(choices), ", else ")
}

func (l *layout) unused() (names []string) {
	for _, c := range l.columns {
		if !c.used && c.name != "" {
			names = append(names, c.name)
		}
	}
	return names
}

// checkHeader notes what the header lacks or has too much of.
func (l *layout) checkHeader() {
	add := func(format string, args ...any) { l.warnings = append(l.warnings, fmt.Sprintf(format, args...)) }
	for _, name := range slices.Sorted(maps.Keys(l.profile.Expects)) {
		if l.find(name) < 0 && l.source.Rules == nil {
			add("There is no column %s, so %s. Add it to the export.", name, l.profile.Expects[name])
		}
	}
	if l.profile.Status.Column != "" {
		if l.status < 0 {
			add("There is no column %s, so cancelled and unfinished orders cannot be told from the rest. Add it to the export.", l.profile.Status.Column)
		}
		if l.fields[fieldID] == nil {
			add("No column numbers the orders, so one that is corrected later will count twice. Add the number to the export.")
		}
		return
	}
	// In a file that was written for us, a column that is not read may be misspelt.
	if unused := l.unused(); unused != nil && l.source.Columns.Asset == nil && !l.isCustom() {
		add("Not read: column %s. To use one, name it under columns.", sheet.List(unused))
	}
	for i, c := range l.columns {
		if first := l.find(c.name); !c.used && c.name != "" && first != i && first >= 0 && l.columns[first].used {
			add("More than one column is named %s: the first is read.", sheet.Quote(c.name))
		}
	}
}
