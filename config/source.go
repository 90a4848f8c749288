package config

import (
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/delaytime/delaytime/model"
)

// Source says where exports arrive and how to read them. Only Path is required.
type Source struct {
	// Path is a file or a glob, relative to the settings file.
	Path string `mapstructure:"path" json:"path"`
	// Plant overrides the file's own plant column.
	Plant string `mapstructure:"plant" json:"plant,omitempty"`
	// Profile is one of [Profiles]. By default it is recognised from the header.
	Profile string `mapstructure:"profile" json:"profile,omitempty"`
	// Timezone is that of times without an offset. It defaults to the settings' own.
	Timezone string `mapstructure:"timezone" json:"timezone,omitempty"`
	// DateOrder is dmy, mdy or ymd. By default the file's own dates settle it.
	DateOrder string `mapstructure:"date_order" json:"date_order,omitempty"`
	// DecimalMark is point or comma. By default the file's own numbers settle it.
	DecimalMark string `mapstructure:"decimal_mark" json:"decimal_mark,omitempty"`
	// Encoding is the code page of text that is not Unicode; windows-1252 by default.
	Encoding string `mapstructure:"encoding" json:"encoding,omitempty"`
	// Sheet is the one sheet of a workbook to read. By default it is every
	// visible sheet that has a header.
	Sheet   string  `mapstructure:"sheet" json:"sheet,omitempty"`
	Columns Columns `mapstructure:"columns" json:"columns,omitzero"`
	// Rules give each row its type. The first that matches wins.
	Rules []Rule `mapstructure:"rules" json:"rules,omitempty"`
	// Tasks, FailureTypes and Classes name those of the rows to which no column gives one. The
	// first that matches wins.
	Tasks        []Naming `mapstructure:"tasks" json:"tasks,omitempty"`
	FailureTypes []Naming `mapstructure:"failure_types" json:"failure_types,omitempty"`
	Classes      []Naming `mapstructure:"classes" json:"classes,omitempty"`
	// Covariates are further columns to read from a register. They are no key of the
	// file: whoever lists a source's files fills them in from [Config.Covariates].
	Covariates []string `mapstructure:"-" json:"covariates,omitempty"`
}

// Profiles lists the kinds of export whose columns and codes are built in, in
// the order in which a header is tried against them.
func Profiles() []string {
	return []string{
		"maximo", "sap-notifications", "sap-orders", "infor", "maintainx", "odoo",
		"erpnext-repairs", "erpnext-maintenance", "native", "meters", "register",
	}
}

// Headers names the columns that may hold a value: in each row, the first that
// is not empty is used. "A + B" joins a date to its time, or adds up numbers.
// "Year + Month + Day" joins the parts of a date. An empty name means that the
// value is not to be read.
type Headers []string

// These may stand wherever a column is named.
const (
	// SheetColumn is the name of a row's sheet.
	SheetColumn = "@sheet"
	// FileColumn is the name of a row's file, without its folder and extension.
	FileColumn = "@file"
)

// Names reports whether the source's columns or conditions name a column.
func (s *Source) Names(column string) bool {
	var headers Headers
	for _, field := range reflect.ValueOf(s.Columns).Fields() {
		if some, ok := reflect.TypeAssert[Headers](field); ok {
			headers = append(headers, some...)
		}
	}
	for _, rule := range s.Rules {
		headers = append(headers, rule.Time...)
		for _, c := range rule.When {
			headers = append(headers, c.Column)
		}
	}
	for _, naming := range slices.Concat(s.Tasks, s.FailureTypes, s.Classes) {
		for _, c := range naming.When {
			headers = append(headers, c.Column)
		}
	}
	return slices.ContainsFunc(strings.Split(strings.Join(headers, "+"), "+"), func(name string) bool {
		return strings.EqualFold(strings.TrimSpace(name), column)
	})
}

// Columns says where a file keeps the fields of a [model.Record] or, for an
// asset register, of a [model.Asset]. A field that is not set is looked for
// where the profile expects it.
type Columns struct {
	ID                Headers `mapstructure:"id" json:"id,omitempty"`
	Plant             Headers `mapstructure:"plant" json:"plant,omitempty"`
	Asset             Headers `mapstructure:"asset" json:"asset,omitempty"`
	Class             Headers `mapstructure:"class" json:"class,omitempty"`
	Component         Headers `mapstructure:"component" json:"component,omitempty"`
	Type              Headers `mapstructure:"type" json:"type,omitempty"`
	Time              Headers `mapstructure:"time" json:"time,omitempty"`
	DefectsFound      Headers `mapstructure:"defects_found" json:"defects_found,omitempty"`
	ParentID          Headers `mapstructure:"parent_id" json:"parent_id,omitempty"`
	DowntimeHours     Headers `mapstructure:"downtime_hours" json:"downtime_hours,omitempty"`
	Cost              Headers `mapstructure:"cost" json:"cost,omitempty"`
	Description       Headers `mapstructure:"description" json:"description,omitempty"`
	FailureType       Headers `mapstructure:"failure_type" json:"failure_type,omitempty"`
	MeterHours        Headers `mapstructure:"meter_hours" json:"meter_hours,omitempty"`
	Meter             Headers `mapstructure:"meter" json:"meter,omitempty"`
	HowLongAgoDays    Headers `mapstructure:"how_long_ago_days" json:"how_long_ago_days,omitempty"`
	HowMuchLongerDays Headers `mapstructure:"how_much_longer_days" json:"how_much_longer_days,omitempty"`
	PMNumber          Headers `mapstructure:"pm_number" json:"pm_number,omitempty"`
	Task              Headers `mapstructure:"task" json:"task,omitempty"`

	InService           Headers `mapstructure:"in_service" json:"in_service,omitempty"`
	Retired             Headers `mapstructure:"retired" json:"retired,omitempty"`
	PlannedIntervalDays Headers `mapstructure:"planned_interval_days" json:"planned_interval_days,omitempty"`
	InspectionCost      Headers `mapstructure:"inspection_cost" json:"inspection_cost,omitempty"`
	DefectCost          Headers `mapstructure:"defect_cost" json:"defect_cost,omitempty"`
	FailureCost         Headers `mapstructure:"failure_cost" json:"failure_cost,omitempty"`
	OperatingPattern    Headers `mapstructure:"operating_pattern" json:"operating_pattern,omitempty"`
	Parent              Headers `mapstructure:"parent" json:"parent,omitempty"`
	MeterUnit           Headers `mapstructure:"meter_unit" json:"meter_unit,omitempty"`

	Route                Headers `mapstructure:"route" json:"route,omitempty"`
	Crew                 Headers `mapstructure:"crew" json:"crew,omitempty"`
	InspectionHours      Headers `mapstructure:"inspection_hours" json:"inspection_hours,omitempty"`
	RequiredIntervalDays Headers `mapstructure:"required_interval_days" json:"required_interval_days,omitempty"`
	Safety               Headers `mapstructure:"safety" json:"safety,omitempty"`
}

// Ignore is the Type of a [Rule] whose rows are of no use to the models.
const Ignore model.RecordType = "ignore"

// Rule gives a type to the rows that meet all its conditions.
type Rule struct {
	// Type is a record type, or Ignore.
	Type model.RecordType `mapstructure:"type" json:"type"`
	When []Condition      `mapstructure:"when" json:"when,omitempty"`
	// Time dates these rows from other columns than the rest.
	Time Headers `mapstructure:"time" json:"time,omitempty"`
	// Found is the count of findings that such a row adds to its visit, as for a
	// checklist with a row for each check point.
	Found *int `mapstructure:"found" json:"found,omitempty"`
}

// Naming gives a task, a failure type or a class to the rows that meet all its conditions.
type Naming struct {
	Name string      `mapstructure:"name" json:"name"`
	When []Condition `mapstructure:"when" json:"when,omitempty"`
}

// Condition tests one cell, trimmed of spaces. Every test that is set must hold.
type Condition struct {
	Column string `mapstructure:"column" json:"column"`
	// In and NotIn compare the whole cell, in any letter case.
	In    []string `mapstructure:"in" json:"in,omitempty"`
	NotIn []string `mapstructure:"not_in" json:"not_in,omitempty"`
	// Matches is a regular expression to be found anywhere in the cell.
	Matches string `mapstructure:"matches" json:"matches,omitempty"`
}

func (s *Source) validate(p *problems, key string) {
	if s.Path == "" {
		p.add(key+".path", "is missing: name a file, or a pattern such as inbox/*.csv")
	} else if _, err := filepath.Match(s.Path, ""); err != nil {
		p.add(key+".path", "%q is not a pattern: check its square brackets", s.Path)
	}
	oneOf(p, key+".profile", s.Profile, append([]string{Auto, "erpnext"}, Profiles()...)...)
	oneOf(p, key+".date_order", s.DateOrder, Auto, "dmy", "mdy", "ymd")
	oneOf(p, key+".decimal_mark", s.DecimalMark, Auto, "point", "comma")
	if s.Encoding != "" && s.Encoding != Auto {
		if known, _ := ianaindex.IANA.Encoding(s.Encoding); known == nil {
			p.add(key+".encoding", "%q is not an encoding: use a name such as windows-1250, cp850, macintosh or shift_jis", s.Encoding)
		}
	}
	for i, rule := range s.Rules {
		ruleKey := fmt.Sprintf("%s.rules[%d]", key, i)
		rule.validate(p, ruleKey)
		if len(rule.When) == 0 && i < len(s.Rules)-1 {
			p.add(ruleKey, "has no conditions, so the rules after it would never apply: put it last")
		}
	}
	validateNamings(p, key+".tasks", s.Tasks)
	validateNamings(p, key+".failure_types", s.FailureTypes)
	validateNamings(p, key+".classes", s.Classes)
}

func validateNamings(p *problems, key string, namings []Naming) {
	for i, n := range namings {
		key := fmt.Sprintf("%s[%d]", key, i)
		if strings.TrimSpace(n.Name) == "" {
			p.add(key+".name", "is missing: say what to call these rows")
		}
		if len(n.When) == 0 && i < len(namings)-1 {
			p.add(key, "has no conditions, so the entries after it would never apply: put it last")
		}
		validateConditions(p, key, n.When)
	}
}

func (r Rule) validate(p *problems, key string) {
	if r.Type == "" {
		p.add(key+".type", "is missing: say what these rows are, such as pm, failure or ignore")
	}
	oneOf(p, key+".type", r.Type, append(model.RecordTypes(), Ignore)...)
	switch {
	case r.Found == nil:
	case !r.Type.IsVisit():
		p.add(key+".found", "counts the findings of a visit: use it with type inspection or pm")
	case *r.Found < 0:
		p.add(key+".found", "is %d: write a count from 0", *r.Found)
	}
	validateConditions(p, key, r.When)
}

func validateConditions(p *problems, key string, when []Condition) {
	for i, c := range when {
		key := fmt.Sprintf("%s.when[%d]", key, i)
		if c.Column == "" {
			p.add(key+".column", "is missing: name the column to test")
		}
		if len(c.In) == 0 && len(c.NotIn) == 0 && c.Matches == "" {
			p.add(key, "tests nothing: add in, not_in or matches")
		}
		if _, err := regexp.Compile(c.Matches); err != nil {
			p.add(key+".matches", "%v", err)
		}
	}
}

func validateOperatingPattern(p *problems, key, pattern string) {
	if pattern == "" {
		return
	}
	if err := model.CheckOperatingPattern(pattern); err != nil {
		p.add(key, "%q %v", pattern, err)
	}
}
