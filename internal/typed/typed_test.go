package typed

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var numbers = map[string]map[string]float64{
	"interval.max_days":          {"28": 28, "0400": 400, "4 weeks": 28, "4W": 28, "1,5 Days": 1.5, "36 h": 1.5, "2 years": 730.5, "Fortnightly": 14, "1 week 2 days": 9, "1 000": 1000},
	"plan.intervals_days[2]":     {"3 months": 91.3125},
	"detection":                  {"80%": 0.8, "80 %": 0.8, "0,8": 0.8, ".5": 0.5, "1.1%": 0.011, "99,9 per cent": 0.999, "0,125": 0.125},
	"cost.failure":               {"£2,500": 2500, "2,500": 2500, "2.500": 2.5, "$ 2,500.50": 2500.5, "2.500,00 €": 2500, "2\u00a0500 kr": 2500, "kr. 12": 12, "EUR 9k": 9000, "2.5K€": 2500, "-£5": -5, "CHF 2’500": 2500, "1_000": 1000},
	"cost.undetected_per_day":    {"£40 a day": 40, "£280/week": 40},
	"downtime_hours.failure":     {"2 days": 48, "90 min": 1.5, "1:30": 1.5, "1h 30m": 1.5},
	"plan.hours_per_year":        {"1200 hours": 1200, "100 h per month": 1200},
	"search_order.cost_per_hour": {"€60": 60},
	"mean-delay":                 {"2 weeks": 14},
}

func TestNumbers(t *testing.T) {
	for name, texts := range numbers {
		for text, want := range texts {
			if n, err := UnitOf(name).Read(text); err != nil || n.Value != want {
				t.Errorf("%s: %q is %v (%v), want %v", name, text, n.Value, err, want)
			}
		}
	}
	for _, c := range [][3]string{
		{"cost.failure", "€2.500", "could be 2500 or 2.5"},
		{"max_days", "1,500 hours", "could be 1500 or 1.5"},
		{"inspection_hours", "2 days", "working time"},
		{"cost.failure", "2 M€", "cannot be read"},
		{"cost.failure", "80%", "cannot be read"},
		{"cost.failure", "4 weeks", "cannot be read"},
		{"cost.failure", "2500 per day", "cannot be read"},
		{"max_days", "£28", "cannot be read"},
		{"max_days", "6m", "cannot be read"},
		{"max_days", "7, 14", "cannot be read"},
		{"max_stretch", "2 weeks", "cannot be read"},
		{"detection", "0.5-0.9", "cannot be read"},
	} {
		if n, err := UnitOf(c[0]).Read(c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: %q is %v (%v), want an error with %q", c[0], c[1], n.Value, err, c[2])
		}
	}
}

func FuzzNumber(f *testing.F) {
	for name, texts := range numbers {
		for text := range texts {
			f.Add(name, text)
		}
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		n, err := UnitOf(name).Read(text)
		plain, notPlain := strconv.ParseFloat(strings.TrimSpace(text), 64)
		switch {
		case notPlain == nil && (err != nil || n.Value != plain && !math.IsNaN(plain)):
			t.Errorf("%q is no longer %v, but %v (%v)", text, plain, n.Value, err)
		case notPlain != nil && err == nil && (math.IsNaN(n.Value) || math.IsInf(n.Value, 0)):
			t.Errorf("%q is %v", text, n.Value)
		}
		if date, err := Date(text); err == nil {
			if again, _ := Date(date); again != date {
				t.Errorf("%q is %q, and then %q", text, date, again)
			}
		}
	})
}

func TestDates(t *testing.T) {
	for text, want := range map[string]string{
		"2024-03-05": "2024-03-05", "2024/3/5": "2024-03-05", "5 MARCH 2024": "2024-03-05", "Mar 5, 2024": "2024-03-05", "31.12.2024": "2024-12-31",
		"12/31/2024": "2024-12-31", "3/3/2024": "2024-03-03", "5/3/2024": "", "2024-03-05T14:00:00Z": "2024-03-05T14:00:00Z",
	} {
		if got, _ := Date(text); got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const want = "# Coûts\ncost:\n  failure: £2\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "marked UTF-8": unicode.UTF8BOM, "windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		file, err := e.NewEncoder().Bytes([]byte("# Coûts\r\ncost:\r\u00a0\u00a0failure:\u00a0£2\r\n\x1a"))
		if err != nil {
			t.Fatal(err)
		}
		if got, guessed, err := Text(file); got != want || guessed != (name == "windows-1252") || err != nil {
			t.Errorf("%s: %q, guessed %v, error %v", name, got, guessed, err)
		}
	}
}

var slips = []struct {
	text  string
	line  int
	cause string
}{
	{"a: 1\nb:\n\tc: 2\n", 3, "tab"},
	{"b:\n  c: 2\n  e: 3\n\td: 2\n", 4, "tab"},
	{"a: 1\nmatch: {asset: 101,102, plant: 1}\n", 2, "cuts 101,102 in two"},
	{"# a\n a: 1\n\nb: 2\n", 2, "one space too far"},
	{"a:\n  b: 1\n  # c\n   c: 2\nd:\n  - 1: 1\n   - 2: 2\n", 4, "remove one space, and one on line 7"},
	{"cost: {failure:2500}\n", 1, "no space"},
	{"a: 1\nb:2\nc: 3\n", 2, "no space"},
	{"a: 1\nb = 2\nc: 3\n", 2, "use a colon"},
	{"a: 1\npath: \"C:\\Users\\x.csv\"\n", 2, "single quotes"},
	{"a: 1\nb: 2\nmatch: {asset: *pump}\n", 3, "in quotes"},
	{"a: 1\ncolumns: {asset: @sheet}\n", 2, "in quotes"},
	{"a: 1\ncost: failure: 2\n", 2, "second colon"},
	{"a: [1\nb: 2\n", 1, "brackets"},
}

func TestSlipsHaveTheirLineAndCause(t *testing.T) {
	for _, s := range slips {
		if _, err := YAML(s.text); err == nil || err.Line != s.line || !strings.Contains(err.Reason, s.cause) {
			t.Errorf("%q: %#v, want line %d and %q", s.text, err, s.line, s.cause)
		}
	}
	for list, split := range map[string]bool{"[7,14,182]": false, "[0,5]": false, "[7, 1,000]": true, "[0,5, 0,9]": true} {
		if docs, _ := YAML(list); (SplitNumber(docs[0]) != nil) != split {
			t.Errorf("%s: split should be %v", list, split)
		}
	}
}

func FuzzYAML(f *testing.F) {
	for _, s := range slips {
		f.Add([]byte(s.text))
	}
	f.Add([]byte("\xff\xfea\x00:\x00 \x001\x00"))
	f.Fuzz(func(t *testing.T, file []byte) {
		text, _, _ := Text(file)
		if !utf8.ValidString(text) {
			t.Fatalf("%q is not UTF-8", text)
		}
		docs, err := YAML(text)
		if err != nil && err.Reason == "" {
			t.Error("an error has no reason")
		}
		for _, doc := range docs {
			_ = SplitNumber(doc)
		}
	})
}
