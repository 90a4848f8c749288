package web

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/internal/terms"
	"github.com/delaytime/delaytime/model"
)

// sourceCodes are the codes of one source.
type sourceCodes struct {
	*setup.Source
	// Years is what the trends span.
	Years string
	Rows  []codeRow
	// More counts the codes that are too rare to be listed.
	More int
	Rest selector
	// The rows of WordsCode whose WordsColumn has some words get WordsMeaning.
	WordsCode, WordsColumn, WordsMeaning selector
	Others                               []otherColumn
	RuleTexts                            []string
}

type codeRow struct {
	setup.Code
	// Part is true if it is a part of the code above.
	Part   bool
	Choice selector
	// Split has no choices for a part.
	Split selector
}

// Bars is the outline of its trend, in a box that is 100 wide and 20 high.
func (c codeRow) Bars() string {
	var path strings.Builder
	width, most := 100/float64(len(c.Trend)), float64(slices.Max(c.Trend))
	for i, rows := range c.Trend {
		if rows > 0 {
			fmt.Fprintf(&path, "M%.1f 20v-%.1fh%.1fV20z", width*float64(i), max(20*float64(rows)/most, 0.8), 0.85*width)
		}
	}
	return path.String()
}

// otherColumn is one by which rows can be left out.
type otherColumn struct {
	Column string
	Codes  []codeRow
}

// Suggests reports whether some of its codes look like work that was not done.
func (o otherColumn) Suggests() bool {
	return slices.ContainsFunc(o.Codes, func(c codeRow) bool { return c.Suggested == config.Ignore })
}

// LeftOut reports whether all its rows are.
func (c codeRow) LeftOut() bool { return len(c.Outcomes) == 1 && c.Outcomes[0].Name == setup.Ignored }

func meaningSelector(name, label, none, chosen string) selector {
	return selector{Name: name, Label: label, Chosen: chosen, Choices: append([]choice{{"", none}}, meanings...)}
}

func codeRowOf(c setup.Code, name string) codeRow {
	none := "Choose…"
	if c.Mixed {
		none = "As they are"
	}
	return codeRow{Code: c, Choice: meaningSelector(name, "What "+cmp.Or(c.Value, "no code")+" means", none, string(cmp.Or(c.Meaning, c.Suggested)))}
}

func codesOf(s *setup.Source, query url.Values) sourceCodes {
	v := sourceCodes{Source: s, Rest: meaningSelector(fieldName("rest", s.Place), "Every code that has no meaning yet is", "Still to be chosen", "")}
	if first, last := s.Span(); first > 0 {
		v.Years = fmt.Sprintf("%d to %d", first/12, last/12)
	}
	splitField := func(i int) string { return fieldName(viewField+"split", s.Place, i) }
	var codes []setup.Code
	codes, v.More = s.Codes(func(i int) string { return query.Get(splitField(i)) })
	v.WordsCode = selector{
		Name:    fieldName("words_code", s.Place),
		Label:   "Rows of the code",
		Choices: []choice{{"", "Any code"}},
	}
	for i, c := range codes {
		row := codeRowOf(c, fieldName("meaning", s.Place, i))
		row.Split = selector{
			Name:    splitField(i),
			Label:   "Split " + c.Value + " by",
			Chosen:  c.SplitBy,
			Choices: columnChoices("No split", s.CodeColumns()),
		}
		v.Rows = append(v.Rows, row)
		v.WordsCode.Choices = append(v.WordsCode.Choices, choice{row.Choice.Name, cmp.Or(c.Value, "(empty)")})
		for j, part := range c.Parts {
			own := codeRowOf(part, fieldName("meaning", s.Place, i, j))
			own.Part, own.Choice.Choices[0].Label = true, "As above"
			if own.Meaning == row.Meaning && !own.OwnRule {
				own.Choice.Chosen = "" // so that it follows a change to its code
			}
			v.Rows = append(v.Rows, own)
		}
	}
	v.WordsColumn = selector{
		Name:    fieldName("words_column", s.Place),
		Label:   "in whose",
		Chosen:  s.ColumnOf("description"),
		Choices: columnChoices("", s.Table.Header)[1:],
	}
	v.WordsMeaning = meaningSelector(fieldName("words_meaning", s.Place), "are", "Choose…", "")
	for i, other := range s.Others() {
		column := otherColumn{Column: other.Column}
		for j, c := range other.Codes {
			column.Codes = append(column.Codes, codeRowOf(c, fieldName("leave_out", s.Place, i, j)))
		}
		v.Others = append(v.Others, column)
	}
	for _, rule := range s.Rules {
		v.RuleTexts = append(v.RuleTexts, ruleText(rule))
	}
	return v
}

func ruleText(rule config.Rule) string {
	var tests []string
	for _, c := range rule.When {
		switch {
		case c.In != nil:
			tests = append(tests, fmt.Sprintf("%s is %s", c.Column, cmp.Or(strings.Join(c.In, " or "), "empty")))
		case c.NotIn != nil:
			tests = append(tests, fmt.Sprintf("%s is not %s", c.Column, cmp.Or(strings.Join(c.NotIn, " or "), "empty")))
		default:
			tests = append(tests, fmt.Sprintf("%s has %s", c.Column, cmp.Or(strings.Join(terms.WordsOf(c.Matches), " or "), c.Matches)))
		}
	}
	return outcomeName(string(rule.Type)) + ": " + cmp.Or(strings.Join(tests, ", and "), "every other row")
}

func (p *stepPage) sourceCodes() (sources []sourceCodes) {
	for _, s := range p.Survey.Sources {
		if s.HoldsOrders() {
			sources = append(sources, codesOf(s, p.Query))
		}
	}
	return sources
}

func (l *local) codes(p *stepPage, w http.ResponseWriter, _ *http.Request) error {
	return render(l.site, w, http.StatusOK, "codes", struct {
		*stepPage
		Sources []sourceCodes
	}{p, p.sourceCodes()})
}

func (l *local) saveCodes(p *stepPage, r *http.Request) error {
	var chosen []setup.Meaning
	var dropped []setup.RulePlace
	for _, s := range p.sourceCodes() {
		own, err := s.meaningsIn(r.PostForm)
		if err != nil {
			return err
		}
		chosen = append(chosen, own...)
		for _, place := range r.PostForm[fieldName("drop", s.Place)] {
			if rule, err := strconv.Atoi(place); err == nil {
				dropped = append(dropped, setup.RulePlace{Source: s.Place, Rule: rule})
			}
		}
	}
	return l.folder.SetMeanings(chosen, dropped)
}

// meaningsIn returns those that a form changes.
func (s sourceCodes) meaningsIn(form url.Values) (chosen []setup.Meaning, err error) {
	add := func(meaning string, when []config.Condition, overrules bool) {
		chosen = append(chosen, setup.Meaning{Place: s.Place, Type: model.RecordType(meaning), When: when, Overrules: overrules})
	}
	var whole codeRow
	var wordsWithin []config.Condition
	for _, row := range s.Rows {
		meaning := form.Get(row.Choice.Name)
		if !row.Part {
			whole = row
		} else if meaning == "" && row.OwnRule {
			meaning = form.Get(whole.Choice.Name) // it is to be as above again
		}
		wasAsAbove := row.Part && row.Choice.Chosen == ""
		if meaning != "" && (meaning != string(row.Meaning) || wasAsAbove) {
			add(meaning, row.When, row.Meaning != "" || row.Mixed)
		}
		if form.Get(s.WordsCode.Name) == row.Choice.Name {
			wordsWithin = slices.Clip(row.When)
		}
	}
	if words := setup.Words(form.Get(fieldName("words", s.Place))); words != nil {
		meaning := form.Get(s.WordsMeaning.Name)
		if meaning == "" {
			return nil, setup.Mistake("Say what the rows with those words are.")
		}
		add(meaning, append(wordsWithin, config.Condition{Column: form.Get(s.WordsColumn.Name), Matches: terms.Pattern(words)}), true)
	}
	for _, other := range s.Others {
		for _, c := range other.Codes {
			if form.Has(c.Choice.Name) {
				add(setup.Ignored, c.When, true)
			}
		}
	}
	if meaning := form.Get(s.Rest.Name); meaning != "" {
		add(meaning, nil, false)
	}
	return chosen, nil
}
