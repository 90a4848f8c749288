package sheet

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// markupTable reads the tables of a web page or of an "XML Spreadsheet 2003",
// both of which systems hand out under the name .xls.
func markupTable(content opener, only string) Table {
	return func(yield func(*Row) error) error {
		r, err := content()
		if err != nil {
			return err
		}
		m := markup{tokens: html.NewTokenizer(r), yield: yield, line: 1, sheets: sheetChoice{only: only}}
		m.row.Sparse = true
		m.tokens.SetMaxBuf(MaxRowBytes)
		m.tokens.AllowCDATA(true)
		for {
			if more, err := m.step(); err != nil || !more && m.row.Sheet == "" {
				return err
			} else if !more {
				return m.sheets.check()
			}
		}
	}
}

type markup struct {
	tokens *html.Tokenizer
	yield  func(*Row) error
	line   int
	// skipping is true inside a sheet that is not to be read.
	sheets   sheetChoice
	skipping bool
	// depth counts the tables that are open.
	depth                 int
	inRow, inCell, unseen bool
	row                   Row
	rowBytes              int
	// column is that of the open cell, or of the next.
	column int
	cell   struct {
		text          []byte
		columns, rows int
		typed         bool
	}
	// above holds the cells that reach down from earlier rows, by column.
	above map[int]tallCell
}

type tallCell struct {
	text string
	rows int
}

func (m *markup) step() (more bool, err error) {
	kind, line := m.tokens.Next(), m.line
	m.line += bytes.Count(m.tokens.Raw(), []byte("\n"))
	switch kind {
	case html.ErrorToken:
		err = m.tokens.Err()
		switch {
		case errors.Is(err, html.ErrBufferExceeded):
			return false, tooLong(line)
		case !errors.Is(err, io.EOF):
			return false, err
		case m.depth > 0:
			return false, Truncated(line, "its table never ends")
		}
		return false, m.endRow()
	case html.TextToken:
		if m.inCell && !m.unseen {
			text := m.tokens.Text()
			m.cell.text = append(m.cell.text, text...)
			m.rowBytes += len(text)
		}
	case html.StartTagToken, html.SelfClosingTagToken:
		tag := m.tokens.Token()
		err = m.start(tag, line)
		if err == nil && kind == html.SelfClosingTagToken {
			err = m.end(tag.Data)
		}
	case html.EndTagToken:
		err = m.end(m.tokens.Token().Data)
	}
	if err == nil && m.rowBytes > MaxRowBytes {
		err = tooLong(m.row.Line)
	}
	return true, err
}

func (m *markup) start(tag html.Token, line int) (err error) {
	switch strings.TrimPrefix(tag.Data, "ss:") {
	case "worksheet":
		err = m.endRow()
		for _, a := range tag.Attr {
			if a.Key == "ss:name" {
				m.row.Sheet = Trim(a.Val)
				m.skipping = !m.sheets.takes(a.Val, false)
			}
		}
	case "table":
		m.depth++
		return m.endRow()
	case "tr", "row":
		err = m.endRow()
		m.inRow = true
		m.column = 0
		m.rowBytes = 0
		m.row.reset(line)
	case "td", "th", "cell":
		if !m.inRow {
			m.inRow = true
			m.column = 0
			m.rowBytes = 0
			m.row.reset(line)
		}
		err = errors.Join(m.endCell(), m.fillFromAbove())
		m.column = max(m.column, attribute(tag, "ss:index")-1)
		m.inCell = true
		m.cell.text = m.cell.text[:0]
		m.cell.typed = false
		m.cell.columns = max(attribute(tag, "colspan"), attribute(tag, "ss:mergeacross")+1)
		m.cell.rows = max(attribute(tag, "rowspan"), attribute(tag, "ss:mergedown")+1)
	case "data":
		for _, a := range tag.Attr {
			m.cell.typed = m.cell.typed || a.Key == "ss:type" && (a.Val == "Number" || a.Val == "DateTime")
		}
	case "br", "p", "div", "li":
		if m.inCell {
			m.cell.text = append(m.cell.text, ' ')
			m.rowBytes++
		}
	case "script", "style", "comment":
		m.unseen = true
	}
	return err
}

func (m *markup) end(tag string) error {
	switch strings.TrimPrefix(tag, "ss:") {
	case "table":
		m.depth = max(0, m.depth-1)
		defer clear(m.above)
		return m.endRow()
	case "tr", "row":
		return m.endRow()
	case "td", "th", "cell":
		return m.endCell()
	case "script", "style", "comment":
		m.unseen = false
	}
	return nil
}

// attribute returns a whole number, or 0.
func attribute(tag html.Token, key string) int {
	for _, a := range tag.Attr {
		if a.Key == key {
			n, _ := strconv.ParseInt(a.Val, 10, 16)
			return int(n)
		}
	}
	return 0
}

func (m *markup) endCell() error {
	if !m.inCell {
		return nil
	}
	text, column := strings.Join(strings.Fields(string(m.cell.text)), " "), m.column
	if m.cell.rows > 1 && len(text) <= MaxNameBytes {
		if m.above == nil {
			m.above = map[int]tallCell{}
		}
		m.above[column] = tallCell{text, m.cell.rows - 1}
	}
	m.inCell, m.column = false, column+m.cell.columns
	return m.row.set(column, text, m.cell.typed)
}

func (m *markup) fillFromAbove() error {
	for ; m.above[m.column].rows > 0; m.column++ {
		tall := m.above[m.column]
		m.above[m.column] = tallCell{tall.text, tall.rows - 1}
		if err := m.row.set(m.column, tall.text, false); err != nil {
			return err
		}
	}
	return nil
}

func (m *markup) endRow() error {
	if !m.inRow {
		return nil
	}
	m.inRow = false
	if err := errors.Join(m.endCell(), m.fillFromAbove()); err != nil || m.skipping {
		return err
	}
	return m.yield(&m.row)
}
