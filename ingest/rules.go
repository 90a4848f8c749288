package ingest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest/internal/draft"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// rule is a rule of the source or of the profile, bound to a header.
type rule struct {
	kind model.RecordType
	when conditions
	time places
	// found is the count of findings that its rows stand for, if it gives one.
	found *int
	// reason says why its rows are ignored, if they are.
	reason string
	// code is the column whose value stands for the rule, or -1.
	code int
	// vouches is true if the user has decided for themselves what is finished.
	vouches bool
}

type condition struct {
	column int
	holds  func(cell string) bool
}

type conditions []condition

func (all conditions) holdFor(r *sheet.Row) bool {
	for _, c := range all {
		if !c.holds(r.Cell(c.column)) {
			return false
		}
	}
	return true
}

// isAmong compares codes in any letter case. A program may have written 1 as 1.0.
func isAmong(cell string, codes []string) bool {
	cell = sheet.Normalise(cell)
	whole := strings.TrimSuffix(cell, ".0")
	return slices.ContainsFunc(codes, func(code string) bool { return strings.EqualFold(cell, code) || whole == code })
}

func (l *layout) bindRules() error {
	l.status = -1
	if l.profile.Status.Column != "" {
		l.status = l.use(l.profile.Status.Column, true)
	}
	for _, name := range l.profile.Code {
		l.addCode(l.use(name, true))
	}
	for _, place := range l.fields[fieldType] {
		l.addCode(place[0])
	}
	for i, own := range l.source.Rules {
		u, err := l.bindOwnRule(own, fmt.Sprintf("rule %d", i+1))
		if err != nil {
			return err
		}
		l.rules = append(l.rules, u)
	}
	l.ignore = l.bindProfileRules(l.profile.Ignore)
	l.rules = append(l.rules, l.bindProfileRules(l.profile.Rules)...)
	return nil
}

func (l *layout) addCode(column int) {
	if column >= 0 && !slices.Contains(l.codes, column) {
		l.codes = append(l.codes, column)
	}
}

func (l *layout) bindOwnRule(own config.Rule, name string) (u rule, err error) {
	u = rule{kind: own.Type, found: own.Found, code: -1, vouches: l.source.Columns.Time != nil}
	var tests []string
	for _, c := range own.When {
		test, err := l.bindCondition(c, name, true)
		if err != nil {
			return u, err
		}
		column := test.column
		u.when = append(u.when, test)
		u.vouches = u.vouches || column == l.status
		if len(c.In) > 0 && column != l.status && (own.Type != config.Ignore || len(l.codes) == 0) {
			l.addCode(column)
			u.code = column
		}
		tests = append(tests, describe(c))
	}
	u.reason = name + ": " + strings.Join(tests, " and ")
	if tests == nil {
		u.reason = name + ": no earlier rule matches"
	}
	u.time, err = l.locateSetting(fieldTime, own.Time, name)
	return u, err
}

// bindCondition binds a condition of the setting that is called name in errors.
func (l *layout) bindCondition(c config.Condition, name string, decisive bool) (condition, error) {
	column := l.use(c.Column, decisive)
	if column < 0 {
		return condition{}, fmt.Errorf("there is no column %s, which %s tests", sheet.Quote(c.Column), name)
	}
	pattern, err := regexp.Compile(c.Matches)
	if err != nil {
		return condition{}, fmt.Errorf("%s: %w", name, err)
	}
	in, notIn := plainCodes(c.In), plainCodes(c.NotIn)
	if strings.EqualFold(c.Column, config.FileColumn) {
		in = withStems(in)
		notIn = withStems(notIn)
	}
	return condition{column, func(cell string) bool {
		return (in == nil || isAmong(cell, in)) && !isAmong(cell, notIn) && (c.Matches == "" || pattern.MatchString(norm.NFC.String(cell)))
	}}, nil
}

func plainCodes(codes []string) (cleaned []string) {
	for _, code := range codes {
		cleaned = append(cleaned, sheet.Trim(sheet.Normalise(code)))
	}
	return cleaned
}

// withStems lets a rule name a file with its extension or without.
func withStems(files []string) []string {
	for _, file := range files {
		files = append(files, stem(file))
	}
	return files
}

func describe(c config.Condition) string {
	switch {
	case c.In != nil:
		return c.Column + " is " + sheet.Clip(strings.Join(c.In, ", "))
	case c.NotIn != nil:
		return c.Column + " is not " + sheet.Clip(strings.Join(c.NotIn, ", "))
	}
	return c.Column + " matches " + sheet.Clip(c.Matches)
}

// bindProfileRules leaves out the rules that test a column the file lacks.
func (l *layout) bindProfileRules(all []profileRule) (bound []rule) {
	for _, p := range all {
		u := rule{kind: p.Type, reason: p.Reason, code: -1}
		for _, c := range p.When {
			column := l.use(c.Column, true)
			holds := func(cell string) bool { return isAmong(cell, c.In) }
			switch {
			case column < 0:
				continue
			case c.Filled:
				holds = func(cell string) bool { return !sheet.IsBlank(cell) }
			case c.Ticked != nil:
				holds = func(cell string) bool { set, _ := sheet.ParseBool(cell); return set == *c.Ticked }
				l.flags = append(l.flags, column)
			case u.code < 0:
				u.code = column
			}
			u.when = append(u.when, condition{column, holds})
		}
		if len(u.when) == len(p.When) {
			bound = append(bound, u)
		}
	}
	return bound
}

// classification is what the rules make of a row. Unless it is ignored, uncovered or in
// a register, it has a kind.
type classification struct {
	kind model.RecordType
	// time is where the row's date stands.
	time  places
	found *int
	// code is the column that decided the kind, or -1.
	code int
	// ignored is a reason. uncovered is a code, and remedy the way to cover it.
	ignored, uncovered, remedy string
	// untested are the columns that a rule for an uncovered row would test.
	untested []int
	// oddStatus is true for a failure or defect whose status is not known.
	oddStatus bool
}

func (l *layout) classify(r *sheet.Row) classification {
	status := done
	if l.status >= 0 {
		status = l.profile.Status.of(r.Cell(l.status))
	}
	if status == cancelled {
		return classification{ignored: "cancelled"}
	}
	for _, column := range l.flags {
		if _, ok := sheet.ParseBool(r.Cell(column)); !ok {
			return classification{uncovered: l.codeOf(r, column), untested: []int{column}, remedy: "that column should say yes or no"}
		}
	}
	for i := range l.ignore {
		if l.ignore[i].when.holdFor(r) {
			return classification{ignored: l.ignore[i].reason}
		}
	}
	u := l.ruleFor(r)
	v := classification{kind: u.kind, time: l.fields[fieldTime], code: u.code, found: u.found}
	switch {
	case u.kind == config.Ignore:
		return classification{ignored: u.reason}
	case l.profile.Register:
		return classification{}
	case u.kind == "":
		return classification{uncovered: l.codeOf(r, l.codes...), untested: l.codes, remedy: l.remedy(r)}
	case u.kind == model.Failure || u.kind == model.Defect:
		// It has happened, whether or not it has been put right.
		v.oddStatus = status == unknown && !u.vouches
	case status == unfinished:
		return classification{ignored: "not yet done"}
	case status == unknown && !u.vouches:
		return classification{kind: u.kind, uncovered: l.codeOf(r, l.status), untested: l.codeColumns(), remedy: fmt.Sprintf(
			"if it means done, add a rule such as {type: %s, when: [%s]}; if not, one of type ignore", u.kind, l.tests(r, l.codeColumns()))}
	case l.finished != nil:
		v.time = l.finished
	}
	if u.time != nil {
		v.time = u.time
	}
	return v
}

var recordTypes = append(model.RecordTypes(), config.Ignore)

// ruleFor returns the first rule that matches, else one for the type that the
// row states, else one without a kind.
func (l *layout) ruleFor(r *sheet.Row) rule {
	for i := range l.rules {
		if l.rules[i].when.holdFor(r) {
			return l.rules[i]
		}
	}
	for _, place := range l.fields[fieldType] {
		cell := sheet.Normalise(r.Cell(place[0]))
		for _, kind := range recordTypes {
			if len(cell) == len(kind) && strings.EqualFold(cell, string(kind)) {
				return rule{kind: kind, code: place[0], reason: "its type is ignore"}
			}
		}
	}
	return rule{}
}

// codeOf writes some cells as COLUMN=value.
func (l *layout) codeOf(r *sheet.Row, columns ...int) string {
	if len(columns) == 0 {
		return "these rows"
	}
	pairs := make([]string, len(columns))
	for n, i := range columns {
		value := sheet.Clip(r.Cell(i))
		if value == "" {
			value = `""`
		}
		pairs[n] = sheet.Clip(l.columns[i].name) + "=" + value
	}
	return strings.Join(pairs, ", ")
}

func (l *layout) remedy(r *sheet.Row) string {
	if len(l.codes) == 0 {
		return "add a rule for them, or {type: ignore} as the last"
	}
	rule := "add a rule {type: TYPE, when: [" + l.tests(r, l.codes) + "]}, with failure, pm, inspection, defect or ignore for TYPE"
	if kind := draft.Meaning(r.Cell(l.codes[0])); kind != "" && len(l.codes) == 1 {
		rule = "add a rule such as {type: " + string(kind) + ", when: [" + l.tests(r, l.codes) + "]}"
	}
	if l.profile.isNative() && l.source.Rules == nil {
		return "write one of the record types there, or " + rule
	}
	return rule
}

// tests writes the conditions that single out a row's codes.
func (l *layout) tests(r *sheet.Row, columns []int) string {
	tests := make([]string, len(columns))
	for n, i := range columns {
		tests[n] = fmt.Sprintf("{column: %s, in: [%s]}", draft.Scalar(sheet.Shorten(l.columns[i].name)), draft.Scalar(sheet.Shorten(r.Cell(i))))
	}
	return strings.Join(tests, ", ")
}
