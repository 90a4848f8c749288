package setup

import (
	"reflect"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
)

// Field is something that a column may hold.
type Field struct {
	// Key is its own under the setting columns.
	Key, Label string
	Needed     bool
}

var orderFields = []Field{
	{"asset", "The asset", true}, {"time", "The date", true}, {"type", "The kind of work", false}, {"description", "The description", false},
	{"id", "The order's number", false}, {"task", "The task or job plan", false}, {"pm_number", "The PM's number", false},
	{"failure_type", "The failure code", false}, {"class", "The class of asset", false}, {"plant", "The site", false},
	{"defects_found", "How many defects were found", false}, {"parent_id", "The order that it follows from", false},
	{"cost", "The cost", false}, {"downtime_hours", "The downtime", false},
}

var registerFields = []Field{
	{"asset", "The asset", true}, {"class", "Its class", false}, {"plant", "The site", false},
	{"task", "The task or job plan", false}, {"pm_number", "The PM's number", false},
	{"planned_interval_days", "The interval in the CMMS", false}, {"required_interval_days", "The longest interval allowed", false},
	{"safety", "Whether it is safety-critical", false}, {"route", "The route", false}, {"crew", "The crew", false},
	{"inspection_hours", "The hours of one visit", false}, {"inspection_cost", "The cost of one visit", false},
	{"failure_cost", "The cost of a failure", false}, {"in_service", "When it entered service", false}, {"retired", "When it was retired", false},
}

// Fields are those that most files of its kind have. The rest are for the settings file.
func (s *Source) Fields() []Field {
	if s.Table.Register {
		return registerFields
	}
	return orderFields
}

// Reads says where a field is read from, or is empty.
func (s *Source) Reads(field string) string {
	if s.Refusal == "" {
		return s.Table.Columns[field]
	}
	for key, value := range reflect.ValueOf(s.Columns).Fields() {
		if headers, _ := reflect.TypeAssert[config.Headers](value); key.Tag.Get("mapstructure") == field {
			return strings.Join(headers, ", else ")
		}
	}
	return ""
}

// Reading is a person's choice of how to read a source.
type Reading struct {
	Place int
	// Register, if set, is a change of what kind of file it is.
	Register *bool
	// Columns has the fields that are to change. An empty name is for one not to be read.
	Columns map[string]string
	// These are as in [config.Source], and empty for its defaults.
	Plant, DateOrder, DecimalMark string
}

// SetColumns saves some readings, and the time zone of them all.
func (f *Folder) SetColumns(readings []Reading, timezone string) error {
	return f.edit(func(root *node) error {
		root.set("timezone", timezone)
		for _, r := range readings {
			s, err := source(root, r.Place)
			if err != nil {
				return err
			}
			s.set("plant", r.Plant)
			s.set("date_order", r.DateOrder)
			s.set("decimal_mark", r.DecimalMark)
			for key, column := range r.Columns {
				s.group("columns", yaml.MappingNode).put(key, scalar(column))
			}
			if r.Register != nil {
				if err := changeKind(s, *r.Register); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// changeKind drops the columns that only the other kind of file can have.
func changeKind(source *node, register bool) error {
	switch {
	case !register && source.get("profile").text() == "register":
		source.remove("profile")
	case !register:
		source.set("profile", "native")
	case source.get("rules") != nil || source.get("failure_types") != nil:
		return Mistake("Its codes have been given meanings, which a register cannot have. Take those back first, under Codes and Names.")
	default:
		source.set("profile", "register")
		source.get("columns").remove("time")
		source.get("columns").remove("type")
	}
	return nil
}
