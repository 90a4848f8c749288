package sheet

import (
	"cmp"
	"errors"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// workbook reads an .xlsx file straight from its XML. The streaming reader of
// excelize does not say whether a cell is a number or text, which decides what
// 1.234 means, and returns half a sheet without an error if the XML is cut off.
type workbook struct {
	*container
	sheets   []worksheet
	texts    []string
	formats  []numberFormat
	from1904 bool
	// recalculate is true if the writer asks for the formulas to be worked out on
	// opening, so that their saved values may be mere placeholders.
	recalculate bool
}

type worksheet struct{ name, part string }

const usualWorkbookPart = "xl/workbook.xml"

// relationship is a link from one part to another.
type relationship struct{ id, kind, target string }

// relationships lists the links of a part or, if that is empty, of the whole file.
func (c *container) relationships(part string) (links []relationship, err error) {
	dir, name := path.Split(part)
	err = c.eachElement(dir+"_rels/"+name+".rels", MaxRowBytes, func(e element) error {
		target := strings.ReplaceAll(e.attribute("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(dir, target)
		}
		if unescaped, err := url.PathUnescape(target); err == nil && c.parts[partName(target)] == nil {
			target = unescaped
		}
		links = append(links, relationship{e.attribute("Id"), path.Base(e.attribute("Type")), partName(target)})
		return nil
	})
	return links, err
}

// targetOf returns the part that the first link of a kind leads to, else the usual one.
func targetOf(links []relationship, kind, usual string) string {
	if i := slices.IndexFunc(links, func(l relationship) bool { return l.kind == kind }); i >= 0 {
		return links[i].target
	}
	return usual
}

func openXLSX(c *container, only string) (*Document, error) {
	part := usualWorkbookPart
	if c.parts["_rels/.rels"] != nil {
		links, err := c.relationships("")
		if err != nil {
			return nil, err
		}
		part = targetOf(links, "officeDocument", part)
	}
	if path.Ext(part) == ".bin" {
		return nil, Refuse(0, "it is a binary .xlsb workbook: save as .xlsx")
	}
	links, err := c.relationships(part)
	if err != nil {
		return nil, err
	}
	b, choice := &workbook{container: c}, sheetChoice{only: only}
	err = b.readSheets(part, links, &choice)
	if texts := targetOf(links, "sharedStrings", "xl/sharedstrings.xml"); err == nil && c.parts[texts] != nil {
		err = b.readTexts(texts)
	}
	if styles := targetOf(links, "styles", "xl/styles.xml"); err == nil && c.parts[styles] != nil {
		err = b.readFormats(styles)
	}
	if err != nil {
		return nil, err
	}
	return &Document{Rows: b.rows, Warnings: choice.warnings}, nil
}

func (b *workbook) readSheets(part string, links []relationship, choice *sheetChoice) error {
	targets := map[string]string{}
	for _, l := range links {
		if l.kind == "worksheet" {
			targets[l.id] = l.target
		}
	}
	err := b.eachElement(part, SmallBytes, func(e element) error {
		switch name, id := e.attribute("name"), e.attribute("id"); {
		case e.name == "workbookPr" && e.attribute("date1904") != "":
			b.from1904, _ = strconv.ParseBool(e.attribute("date1904"))
		case e.name == "calcPr":
			b.recalculate, _ = strconv.ParseBool(e.attribute("fullCalcOnLoad"))
		case e.name == "sheet" && targets[id] != "" && choice.takes(name, strings.HasSuffix(strings.ToLower(e.attribute("state")), "hidden")):
			b.sheets = append(b.sheets, worksheet{Trim(name), targets[id]})
			delete(targets, id)
		}
		return nil
	})
	return cmp.Or(err, choice.check())
}

// isCalculated reports whether some formula of a sheet has a value other than 0.
// A writer that cannot calculate saves 0 for them all.
func (b *workbook) isCalculated(s worksheet) bool {
	formula := false
	return errors.Is(b.eachElement(s.part, MaxFileBytes, func(e element) error {
		if e.name == "v" && formula && !isPlaceholder(string(e.text)) {
			return ErrStop
		}
		formula = e.name == "f"
		return nil
	}), ErrStop)
}

func isPlaceholder(value string) bool { return value == "" || value == "0" || value == "0.0" }

func (b *workbook) readTexts(part string) error {
	var text []byte
	held := 0
	// Each text is there for a cell, but for some that were left behind by editing.
	const smallestCell, leftBehind = len(`<c t="s"><v>0</v></c>`), 500_000
	most := leftBehind + int(b.unzipped-int64(b.parts[part].UncompressedSize64))/smallestCell
	return b.eachElement(part, MaxFileBytes, func(e element) error {
		switch {
		case e.name == "t" && e.parent != "rPh": // rPh is a guide to pronunciation
			text = append(text, e.text...)
			held += len(e.text)
		case e.name == "si":
			b.texts = append(b.texts, unescape(string(text)))
			text = text[:0]
			held += 16
		}
		switch {
		case len(text) > MaxRowBytes:
			return tooLong(0)
		case len(b.texts) > most:
			return Refuse(0, "it has over %d texts, far more than its cells can use: export it as CSV", most)
		case held > maxHeldBytes:
			return Refuse(0, "its texts take more than the limit of %d MiB: export it as CSV", maxHeldBytes>>20)
		}
		return nil
	})
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape reads the _x000D_ that stands for a character XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		c, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(c))
	})
}

func (b *workbook) readFormats(part string) error {
	custom := map[string]numberFormat{}
	return b.eachElement(part, SmallBytes, func(e element) error {
		switch id := e.attribute("numFmtId"); {
		case e.name == "numFmt" && e.parent == "numFmts":
			custom[id] = formatOf(e.attribute("formatCode"))
		case e.name == "xf" && e.parent == "cellXfs":
			format, ok := custom[id]
			if !ok {
				format = builtInFormat(id)
			}
			b.formats = append(b.formats, format)
		}
		return nil
	})
}

func (b *workbook) rows(yield func(*Row) error) error {
	// Cells may share one text, so the size of the XML does not bound theirs.
	var allBytes int64
	for _, s := range b.sheets {
		r := Row{Origin: Origin{Sheet: s.name, Sparse: true, From1904: b.from1904}, Line: 1}
		calculated := sync.OnceValue(func() bool { return !b.recalculate || b.isCalculated(s) })
		var value []byte
		var formula, saved bool
		rowBytes := 0
		err := b.eachElement(s.part, MaxFileBytes, func(e element) (err error) {
			switch e.name {
			case "f":
				formula = e.parent == "c"
			case "v", "t":
				saved = true
				if e.parent != "rPh" {
					value = append(value, e.text...)
					rowBytes += len(e.text)
				}
			case "c":
				text, typed := b.cellOf(e, string(value))
				// Only a formula that gives a text may have an empty value.
				if formula && isPlaceholder(string(value)) && (!saved || len(value) == 0 && e.attribute("t") != "str" || !calculated()) {
					text, typed = Uncalculated, false
				}
				rowBytes += len(text) - len(value)
				// Formatting alone may reach to the last column of the sheet.
				if column := columnOf(e.attribute("r"), len(r.Cells)); text != "" || column == len(r.Cells) && column < MaxColumns {
					err = r.set(column, text, typed)
				}
				value = value[:0]
				formula = false
				saved = false
			case "row":
				if line, err := strconv.ParseInt(e.attribute("r"), 10, 32); err == nil && line > 0 {
					r.Line = int(line)
				}
				allBytes += int64(rowBytes)
				if allBytes > MaxFileBytes {
					return checkUnzipped(0, allBytes)
				}
				err, rowBytes = yield(&r), 0
				r.reset(r.Line + 1)
			}
			if rowBytes > MaxRowBytes {
				return tooLong(r.Line)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *workbook) cellOf(c element, value string) (text string, typed bool) {
	switch kind := c.attribute("t"); {
	case value == "":
		return "", false
	case kind == "s":
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(b.texts) {
			return b.texts[i], false
		}
		return "#REF!", false
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(value == "1" || value == "true")), false
	case kind == "d":
		return value, true
	case kind != "" && kind != "n":
		return unescape(value), false
	}
	var format numberFormat
	if i, _ := strconv.Atoi(c.attribute("s")); i >= 0 && i < len(b.formats) {
		format = b.formats[i]
	}
	return format.show(value, b.from1904), true
}

// columnOf reads the C of C7 as 2. A cell need not say where it is.
func columnOf(reference string, next int) int {
	column := 0
	for _, c := range strings.ToUpper(reference) {
		if c < 'A' || c > 'Z' || column > MaxColumns {
			break
		}
		column = column*26 + int(c-'A') + 1
	}
	if column == 0 {
		return next
	}
	return column - 1
}
