package sheet

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const odsContent = "content.xml"

// openODS reads an OpenDocument spreadsheet.
func openODS(c *container, only string) (*Document, error) {
	if manifest := "meta-inf/manifest.xml"; c.parts[manifest] != nil {
		err := c.eachElement(manifest, SmallBytes, func(e element) error {
			if e.name == "encryption-data" {
				return Refuse(0, "it has a password: save it without one")
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	var latest *odsReader
	return &Document{
		Rows: func(yield func(*Row) error) error {
			latest = &odsReader{yield: yield, zipped: c.size, sheets: sheetChoice{only: only}, hiddenStyles: map[string]bool{}}
			latest.row.Sparse = true
			return cmp.Or(c.eachTag(odsContent, MaxFileBytes, latest.start, latest.end), latest.sheets.check())
		},
		Warnings: func() []string { return latest.sheets.warnings() },
	}, nil
}

// odsReader follows the tags of one pass.
type odsReader struct {
	yield  func(*Row) error
	sheets sheetChoice
	// style is the one being defined.
	style        string
	hiddenStyles map[string]bool
	reading      bool
	// depth is that of the open element, and cellDepth that of the open cell, or 0.
	// inParagraph is true within the cell's own text, as against a comment's.
	depth, cellDepth     int
	inParagraph, hasText bool
	text                 []byte
	row                  Row
	column, rowBytes     int
	// expanded counts the bytes of the rows with all their repeats.
	zipped, expanded int64
}

func (o *odsReader) start(e element) error {
	o.depth++
	switch {
	case o.inParagraph:
		o.text = append(o.text, e.text...)
		switch e.name {
		case "s":
			o.text = append(o.text, strings.Repeat(" ", min(repeats(e, "c"), MaxNameBytes))...)
		case "tab":
			o.text = append(o.text, '\t')
		case "line-break":
			o.text = append(o.text, '\n')
		}
	case o.cellDepth > 0:
		o.inParagraph = e.name == "p" && o.depth == o.cellDepth+1
		if o.inParagraph && len(o.text) > 0 {
			o.text = append(o.text, '\n')
		}
	case e.name == "style":
		o.style = e.attribute("name")
	case e.name == "table-properties" && e.attribute("display") == "false":
		o.hiddenStyles[o.style] = true
	case e.name == "null-date":
		o.row.From1904 = strings.HasPrefix(e.attribute("date-value"), "1904")
	case e.name == "table":
		o.reading = e.parent == "spreadsheet" && o.sheets.takes(e.attribute("name"), o.hiddenStyles[e.attribute("style-name")])
		o.row.Sheet = Trim(e.attribute("name"))
		o.row.reset(1)
	case e.name == "table-cell" || e.name == "covered-table-cell":
		o.cellDepth = o.depth
		o.text = o.text[:0]
		o.hasText = false
	}
	return o.checkLength()
}

func (o *odsReader) end(e element) (err error) {
	switch {
	case o.inParagraph:
		o.text = append(o.text, e.text...)
		o.inParagraph = o.depth > o.cellDepth+1
		o.hasText = true
	case o.depth == o.cellDepth:
		o.cellDepth, err = 0, o.endCell(e)
	case o.cellDepth == 0 && e.name == "table-row":
		err = o.endRow(repeats(e, "number-rows-repeated"))
	}
	o.depth--
	return cmp.Or(err, o.checkLength())
}

func (o *odsReader) checkLength() error {
	if len(o.text) > MaxRowBytes || o.rowBytes > MaxRowBytes {
		return tooLong(o.row.Line)
	}
	return nil
}

// repeats reads a count of which the default is 1.
func repeats(e element, attribute string) int {
	const mostRows = 1 << 24 // as many as any spreadsheet has
	n, _ := strconv.Atoi(e.attribute(attribute))
	return min(max(n, 1), mostRows)
}

// endCell steps over empty cells, which may reach to the sheet's last column.
func (o *odsReader) endCell(e element) error {
	text, typed := odsValue(e, Trim(string(o.text)), o.hasText)
	n := repeats(e, "number-columns-repeated")
	for i := 0; i < n && text != "" && o.reading; i++ {
		if err := o.row.set(o.column+i, text, typed); err != nil {
			return err
		}
		o.rowBytes += len(text)
	}
	o.column = min(o.column+n, MaxColumns)
	return nil
}

func (o *odsReader) endRow(n int) error {
	const rowOverhead = 64
	next := min(o.row.Line+n, math.MaxInt32/2)
	if len(o.row.Cells) > 0 {
		o.expanded += int64(n) * int64(o.rowBytes+len(o.row.Cells)+rowOverhead)
		if err := checkUnzipped(o.zipped, o.expanded); err != nil {
			return err
		}
		for range n {
			if err := o.yield(&o.row); err != nil {
				return err
			}
			o.row.Line++
		}
	}
	o.column, o.rowBytes = 0, 0
	o.row.reset(next)
	return nil
}

var (
	odsTime = regexp.MustCompile(`^PT(\d+)H(\d\d?)M(\d\d?)(?:\.\d+)?S$`)
	// shownID is a whole number under a format such as 00000 or "P-"000.
	shownID = regexp.MustCompile(`^(?:[A-Za-z][A-Za-z_-]*0*|0+)(\d+)$`)
)

// odsValue prefers a cell's stored value to the text that shows it.
func odsValue(e element, shown string, hasText bool) (text string, typed bool) {
	if IsError(shown) || shown != "" && IsBlank(shown) && shown[0] == '#' {
		return shown, false
	}
	switch kind, value := e.attribute("value-type"), e.attribute("value"); {
	case kind == "float" || kind == "percentage" || kind == "currency":
		if m := shownID.FindStringSubmatch(shown); m != nil && m[1] == value && kind == "float" {
			return shown, true
		}
		return numberFormat{}.show(value, false), true
	case kind == "date":
		return e.attribute("date-value"), true
	case kind == "boolean":
		return strings.ToUpper(e.attribute("boolean-value")), false
	case kind == "time":
		if m := odsTime.FindStringSubmatch(e.attribute("time-value")); m != nil {
			return fmt.Sprintf("%02s:%02s:%02s", m[1], m[2], m[3]), true
		}
		return e.attribute("time-value"), true
	case kind == "" && e.attribute("formula") != "" && !hasText:
		return Uncalculated, false
	}
	return cmp.Or(shown, e.attribute("string-value")), false
}
