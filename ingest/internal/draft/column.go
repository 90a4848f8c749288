package draft

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/cespare/xxhash/v2"

	"github.com/delaytime/delaytime/internal/sheet"
)

const (
	// maxValues is how many different values of a column are counted. A column with
	// more holds no codes.
	maxValues = 500
	// sampleSize is how many values of a column are enough to tell its kind.
	sampleSize = 2000
	// longText is the length from which a value is a sentence, and no name.
	longText = 30
	// shortestSerial is the number of digits from which a number may well be an id.
	shortestSerial = 5
)

// Column is what the rows show of one column.
type Column struct {
	Name string
	// key is the name as the vocabulary matches it.
	key string
	// filled counts the cells that have a value, and values counts each. It is nil
	// once there are too many.
	filled int
	values map[string]int
	// labels gives for each value what stands in the next column, and is nil unless
	// that is always the same.
	labels map[string]string
	// sampled is the number of the first values, of which the rest are counts.
	// Bare numbers that might be dates are among both dates and numbers.
	sampled, dates, clocks, numbers, currencies, tags, texts, repeats int
	seen                                                              map[uint64]struct{}
	// serials counts, by their width, the long whole numbers that are not round.
	serials [20]int
}

// NewColumns starts the statistics for a header.
func NewColumns(header []string) []*Column {
	columns := make([]*Column, len(header))
	for i, name := range header {
		columns[i] = &Column{Name: name, key: keyOf(name), values: map[string]int{}, labels: map[string]string{}, seen: map[uint64]struct{}{}}
	}
	return columns
}

// Observe takes note of a cell, and of the one to its right.
func (c *Column) Observe(cell, next string) {
	if sheet.IsBlank(cell) || cell == "NA" {
		return
	}
	c.filled++
	if c.values != nil {
		c.count(sheet.Clip(cell), next)
	}
	if c.sampled == sampleSize {
		return
	}
	c.sampled++
	hash := xxhash.Sum64String(cell)
	if _, repeated := c.seen[hash]; repeated {
		c.repeats++
	}
	c.seen[hash] = struct{}{}
	if len(cell) >= shortestSerial && len(cell) < len(c.serials) && strings.Trim(cell, "0123456789") == "" && !strings.HasSuffix(cell, "00") {
		c.serials[len(cell)]++
	}
	if s, ok := sheet.ParseTimestamp(cell); ok && s.HasDate() {
		c.dates++
	} else if ok {
		c.clocks++
	}
	isNumber := func(_ float64, err error) bool { return err == nil || errors.Is(err, sheet.ErrAmbiguous) }
	switch {
	case isNumber(sheet.ParseDuration(cell, 0, sheet.Hour)):
		c.numbers++
	case strings.ContainsFunc(cell, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) && isNumber(sheet.ParseMoney(cell, 0)):
		c.numbers++
		c.currencies++
	case len(cell) >= longText:
		c.texts++
	case strings.Contains(cell, " ") && isNumber(sheet.ParseMoney(cell, 0)):
		c.numbers++
	case sheet.HasDigit(cell) && strings.ContainsFunc(cell, unicode.IsLetter):
		c.tags++
	}
}

func (c *Column) count(value, next string) {
	c.values[value]++
	if len(c.values) > maxValues {
		c.values, c.labels = nil, nil
	}
	if c.labels == nil {
		return
	}
	if label, known := c.labels[value]; !known {
		c.labels[value] = sheet.Clip(next)
	} else if label != sheet.Clip(next) {
		c.labels = nil
	}
}

// mostly reports whether a count is of most of the sample.
func (c *Column) mostly(n int) bool { return 2*n > c.sampled }

func (c *Column) isFilled() bool     { return c.filled > 0 }
func (c *Column) isDate() bool       { return c.mostly(c.dates) }
func (c *Column) isNumber() bool     { return c.mostly(c.numbers) }
func (c *Column) isAmount() bool     { return c.mostly(c.currencies) }
func (c *Column) isText() bool       { return 4*c.texts > c.sampled }
func (c *Column) isSurelyDate() bool { return c.isDate() && !c.isNumber() }
func (c *Column) hasCodes() bool     { return len(c.values) > 0 && !c.isSurelyDate() }

// isQuantity reports whether its numbers measure something. Ids are all of one width.
func (c *Column) isQuantity() bool { return c.isNumber() && 5*slices.Max(c.serials[:]) < 4*c.sampled }

// isLengthOfTime is isQuantity for a header such as Outage, which may as well
// number or date the event.
func (c *Column) isLengthOfTime() bool { return c.isQuantity() && !aboutAnEvent.MatchString(c.key) }

var aboutAnEvent = regexp.MustCompile(`(id|no|nr|num|number|nummer|numero|code|ref|ticket|start|beginn?|ende?|date|datum)$`)

// isCycle reports whether its values say how often, as 90, 3M and monthly do.
func (c *Column) isCycle() bool {
	return c.isNumber() || c.share(func(value string) bool { _, err := sheet.ParseCycle(value, 0, sheet.Day); return err == nil }) > 0.5
}

// isCycleUnit reports whether its values are units such as MONTHS.
func (c *Column) isCycleUnit() bool {
	return c.share(func(value string) bool { return sheet.CycleUnit(value) > 0 }) > 0.5
}

// isName reports whether the column may name things.
func (c *Column) isName() bool {
	return c.isFilled() && !c.isSurelyDate() && !c.mostly(c.clocks) && !c.isAmount()
}

// isTag reports whether its values look like P-101 or WO2231.
func (c *Column) isTag() bool { return c.mostly(c.tags) && c.isName() }

// isFrequency reports whether its values are words such as monthly.
func (c *Column) isFrequency() bool {
	return c.share(func(value string) bool { _, ok := sheet.ParseFrequency(value); return ok }) > 0.5
}

// isKey reports whether nearly every row has a value of its own.
func (c *Column) isKey() bool { return c.sampled > 1 && c.repeats*20 <= c.sampled }

// isRowNumber reports whether it seems to count the rows, and so would give the
// same numbers to the rows of another file.
func (c *Column) isRowNumber() bool {
	_, one := c.seen[xxhash.Sum64String("1")]
	_, two := c.seen[xxhash.Sum64String("2")]
	return one && two
}

// share is that of the filled cells whose value passes a test.
func (c *Column) share(test func(value string) bool) float64 {
	n := 0
	for value, rows := range c.values {
		if test(value) {
			n += rows
		}
	}
	return float64(n) / float64(max(c.filled, 1))
}

// commonestFirst lists the values.
func (c *Column) commonestFirst() []string {
	return slices.SortedFunc(maps.Keys(c.values), func(a, b string) int { return cmp.Or(cmp.Compare(c.values[b], c.values[a]), cmp.Compare(a, b)) })
}
