package draft

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
)

// Mapping is a reading of a header that no profile fits. A person must check it.
type Mapping struct {
	// Register is true if a row is an asset.
	Register bool
	// Fields are the entries of the setting columns.
	Fields []Field

	columns []*Column
	taken   map[*Column]bool
	// kind holds the type of work, and status its progress. failedAt is when a
	// failure was reported, if that is not the column of the time.
	kind, status, failedAt *Column
	// eventDates are the columns that each date another type of event.
	eventDates []*Column
	lacksDay   bool
}

// Field says where one key of the setting columns is read from.
type Field struct{ Setting, Header string }

// Has reports whether a setting has a column.
func (m *Mapping) Has(setting string) bool { return m.header(setting) != "" }

func (m *Mapping) header(setting string) string {
	if i := slices.IndexFunc(m.Fields, func(f Field) bool { return f.Setting == setting }); i >= 0 {
		return m.Fields[i].Header
	}
	return ""
}

// IsComplete reports whether it has all that reading the rows takes.
func (m *Mapping) IsComplete() bool { return m.Has("asset") && (m.Register || m.Has("time")) }

// Suggest maps the columns of a table that stands on some sheets, by their headers
// and then by their values. It returns several mappings if each row dates several events.
func Suggest(columns []*Column, sheets []string) []*Mapping {
	m, words := &Mapping{columns: columns, taken: map[*Column]bool{}}, headers()
	asset := m.assign(words.asset)
	for _, h := range words.shared {
		m.assign(h)
	}
	// A register has a row for each asset, or else for each PM, with its frequency.
	hasFrequency := slices.ContainsFunc(columns, func(c *Column) bool { return namesCycle.MatchString(c.key) || c.isFrequency() })
	m.findTime()
	if !m.Has("time") && !m.lacksDay && asset != nil && (asset.isKey() || hasFrequency) {
		m.Register = true
		m.findCycleWithUnit()
		for _, h := range words.register {
			m.assign(h)
		}
		return []*Mapping{m}
	}
	m.findCodes()
	for _, h := range words.orders {
		m.assign(h)
	}
	m.useSheetNames(sheets)
	m.findByValues()
	if m.kind != nil || len(m.eventDates) < 2 {
		return []*Mapping{m}
	}
	var each []*Mapping
	for _, date := range m.eventDates {
		m.taken[date] = true
		// One order's number, cost and downtime cannot stand for two events.
		fields := slices.DeleteFunc(slices.Clone(m.Fields), func(f Field) bool {
			return !slices.Contains([]string{"plant", "asset", "class", "component"}, f.Setting)
		})
		each = append(each, &Mapping{
			Fields:     append(fields, Field{"time", date.Name}),
			columns:    columns,
			taken:      m.taken,
			status:     m.status,
			eventDates: m.eventDates,
		})
	}
	return each
}

// IsOneOfSeveralDates reports whether other mappings date other events in the same rows.
func (m *Mapping) IsOneOfSeveralDates() bool { return m.kind == nil && len(m.eventDates) > 1 }

// free lists the columns that have a name, are not taken and pass a test.
func (m *Mapping) free(test func(*Column) bool) (found []*Column) {
	for _, c := range m.columns {
		if c.Name != "" && !m.taken[c] && test(c) {
			found = append(found, c)
		}
	}
	return found
}

// take marks the first of some columns as taken and returns it, or nil.
func (m *Mapping) take(columns []*Column) *Column {
	if len(columns) == 0 {
		return nil
	}
	m.taken[columns[0]] = true
	return columns[0]
}

// named lists the free columns that fit a hint, the likeliest first.
func (m *Mapping) named(h hint) (found []*Column) {
	for _, pattern := range h.names {
		found = append(found, m.free(func(c *Column) bool { return pattern.MatchString(c.key) && h.fits(c) })...)
	}
	return found
}

// set gives a setting the first of some columns, unless it has one.
func (m *Mapping) set(setting string, columns []*Column) *Column {
	if m.Has(setting) || len(columns) == 0 {
		return nil
	}
	m.Fields = append(m.Fields, Field{setting, columns[0].Name})
	return m.take(columns)
}

func (m *Mapping) assign(h hint) *Column { return m.set(h.setting, m.named(h)) }

// rows is the number of values in the fullest column.
func (m *Mapping) rows() (most int) {
	for _, c := range m.columns {
		most = max(most, c.filled)
	}
	return most
}

func (m *Mapping) findTime() {
	words := headers()
	isOther := func(c *Column) bool { return words.notWhenDone.MatchString(c.key) }
	dates := slices.DeleteFunc(append(m.named(words.time), m.free((*Column).isSurelyDate)...), isOther)
	if len(dates) == 0 {
		m.findDateParts()
		return
	}
	typed := m.free(func(c *Column) bool { return slices.Contains(dates, c) && Meaning(c.Name) != "" })
	if slices.ContainsFunc(typed, func(c *Column) bool { return Meaning(c.Name).IsVisit() }) {
		m.eventDates = typed
	}
	// A likelier name does not make up for being mostly empty.
	fullest := slices.MaxFunc(dates, func(a, b *Column) int { return cmp.Compare(a.filled, b.filled) })
	when := m.take(slices.DeleteFunc(dates, func(c *Column) bool { return 2*c.filled < fullest.filled }))
	m.Fields = append(m.Fields, Field{"time", when.Name + m.clockAfter(when)})
	if others := slices.DeleteFunc(m.named(words.failedAt), isOther); len(others) > 0 && !words.reported.MatchString(when.key) {
		m.failedAt = others[0]
	}
}

func (m *Mapping) findDateParts() {
	var parts []*Column
	for _, part := range []sheet.DatePart{sheet.YearPart, sheet.MonthPart, sheet.DayPart} {
		found := m.free(func(c *Column) bool {
			return sheet.DatePartOf(c.Name) == part && (c.isNumber() || part == sheet.MonthPart && c.isFilled())
		})
		if found == nil {
			m.lacksDay = part == sheet.DayPart
			return
		}
		parts = append(parts, found[0])
	}
	var names []string
	for _, c := range parts {
		m.taken[c] = true
		names = append(names, c.Name)
	}
	m.Fields = append(m.Fields, Field{"time", strings.Join(names, " + ") + m.clockAfter(parts[2])})
}

// findCycleWithUnit finds the intervals that stand as a number, and then its unit.
func (m *Mapping) findCycleWithUnit() {
	for i, unit := range m.columns[1:] {
		number := m.columns[i]
		if !namesCycle.MatchString(number.key) || !number.isNumber() || !unit.isCycleUnit() {
			continue
		}
		setting := "planned_interval_days"
		if namesRequirement.MatchString(number.key) {
			setting = "required_interval_days"
		}
		if !m.Has(setting) {
			m.Fields = append(m.Fields, Field{setting, number.Name + " + " + unit.Name})
			m.taken[number], m.taken[unit] = true, true
		}
	}
}

var (
	namesCycle       = regexp.MustCompile(cycle)
	namesRequirement = regexp.MustCompile(required)
)

// clockAfter names the column of times that follows a column of dates, if any.
func (m *Mapping) clockAfter(date *Column) string {
	if i := slices.Index(m.columns, date) + 1; i < len(m.columns) {
		next := m.columns[i]
		isDowntime := slices.ContainsFunc(headers().orders, func(h hint) bool { return h.setting == "downtime_hours" && h.names[0].MatchString(next.key) })
		if next.mostly(next.clocks) && headers().clock.MatchString(next.key) && !isDowntime {
			m.taken[next] = true
			return " + " + next.Name
		}
	}
	return ""
}

// findCodes finds the columns of the status and the type. Words such as Preventive
// say more than a header does.
func (m *Mapping) findCodes() {
	words := headers()
	m.kind = m.set("type", m.free((*Column).isChecklist))
	m.status = m.take(append(m.named(words.status), m.free(func(c *Column) bool { return c.share(isStatus) > 0.5 })...))
	named := m.named(words.kind)
	telling := m.free(func(c *Column) bool {
		return 2*c.filled > m.rows() && c.share(isTypeCode) > 0.5 && !words.label.MatchString(c.key)
	})
	both := slices.DeleteFunc(slices.Clone(named), func(c *Column) bool { return !slices.Contains(telling, c) })
	flags := slices.DeleteFunc(slices.Clone(named), func(c *Column) bool { return Meaning(c.Name) == "" })
	m.kind = cmp.Or(m.kind, m.set("type", slices.Concat(both, flags, telling, named)))
}

// useSheetNames takes the names of like sheets for the type or the asset, if no
// column gives that and the names are not those of years or months.
func (m *Mapping) useSheetNames(sheets []string) {
	isPeriod := func(name string) bool {
		return sheet.IsDate(name) || sheet.IsDate("1 "+name) || sheet.IsDate("1 "+name+" 2000") && !sheet.HasDigit(name) || unnamedSheet.MatchString(keyOf(name))
	}
	switch {
	case len(sheets) < 2 || !slices.ContainsFunc(sheets, func(name string) bool { return !isPeriod(name) }):
	case !m.Has("asset") && !slices.ContainsFunc(sheets, func(name string) bool { return Meaning(name) != "" }):
		m.Fields = slices.Insert(m.Fields, 0, Field{"asset", config.SheetColumn})
	case !m.Has("type") && len(m.eventDates) < 2:
		m.Fields = append(m.Fields, Field{"type", config.SheetColumn})
	}
}

var unnamedSheet = regexp.MustCompile(whole(`(sheet|tabelle|hoja|planilha|folha|feuil|page)\d*|(19|20)\d\d`))

// findByValues fills in what the headers did not say.
func (m *Mapping) findByValues() {
	isFull := func(c *Column) bool { return 10*c.filled >= 9*m.rows() && !headers().person.MatchString(c.key) }
	// The asset recurs, and is more likely a tag than a word. It has more values than a class or a trade has.
	assets := m.free(func(c *Column) bool { return isFull(c) && c.isName() && !c.isText() && !c.isNumber() && !c.isKey() })
	if tags := slices.DeleteFunc(slices.Clone(assets), func(c *Column) bool { return !c.isTag() }); len(tags) > 0 {
		assets = tags
	}
	slices.SortStableFunc(assets, func(a, b *Column) int { return cmp.Compare(len(b.seen), len(a.seen)) })
	m.set("asset", assets)
	const enoughToTell = 20
	if m.Has("asset") {
		m.set("id", m.free(func(c *Column) bool {
			return c.filled == m.rows() && c.sampled >= enoughToTell && c.repeats == 0 && c.isTag()
		}))
	}
	if amounts := m.free((*Column).isAmount); len(amounts) == 1 {
		m.set("cost", amounts)
	}
	m.set("description", m.free((*Column).isText))
}

// otherCodes returns the free columns of codes or, if some have telling names, those.
func (m *Mapping) otherCodes() []*Column {
	const most, mostValues = 3, 100
	found := m.free(func(c *Column) bool {
		i := slices.Index(m.columns, c)
		fewValues := len(c.values) > 1 && len(c.values) <= mostValues
		return c.hasCodes() && fewValues && !c.isKey() && (i == 0 || !m.isLabelled(m.columns[i-1]))
	})
	telling := slices.DeleteFunc(slices.Clone(found), func(c *Column) bool { return !headers().codes.MatchString(c.key) || c.isNumber() && m.kind != nil })
	if len(telling) == 0 {
		telling = slices.DeleteFunc(found, func(c *Column) bool { return c.isNumber() || c.isText() || headers().person.MatchString(c.key) })
	}
	return telling[:min(len(telling), most)]
}

// isLabelled reports whether the column after a column of codes explains them.
func (m *Mapping) isLabelled(c *Column) bool {
	next := slices.Index(m.columns, c) + 1
	return c.labels != nil && next < len(m.columns) && headers().label.MatchString(m.columns[next].key)
}

func (m *Mapping) column(name string) *Column {
	if i := slices.IndexFunc(m.columns, func(c *Column) bool { return c.Name == name && name != "" }); i >= 0 {
		return m.columns[i]
	}
	return nil
}

// borrowComponents takes for the component a free column that holds the components
// of another file.
func (m *Mapping) borrowComponents(other *Mapping) {
	components := other.column(other.header("component"))
	if components == nil || m.Register {
		return
	}
	m.set("component", m.free(func(c *Column) bool {
		return len(c.values) > 1 && c.share(func(value string) bool { return components.values[value] == 0 }) == 0
	}))
}
