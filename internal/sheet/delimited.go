package sheet

import (
	"errors"
	"io"
	"strings"
)

// dialect is the way a text file sets out its cells. Unlike encoding/csv, its
// reader bounds a row's length and loses only one row to a stray quote.
type dialect struct {
	separator, lineEnd byte
	// ruled is true for a printed list, whose rows start and end with a bar and
	// know no quoting.
	ruled bool
}

// dialectOf picks the dialect under which the head of a file has a header, or
// failing that the most regular rows.
func dialectOf(head string, isHeader func([]string) bool) dialect {
	lineEnd := byte('\n')
	if i := strings.IndexAny(head, "\r\n"); i >= 0 && !strings.HasPrefix(strings.TrimLeft(head[i:], "\r"), "\n") {
		lineEnd = '\r'
	}
	best, bestScore := dialect{separator: ',', lineEnd: lineEnd}, 0
	for _, d := range []dialect{{separator: '|', ruled: true}, {separator: '\t'}, {separator: ';'}, {separator: ','}, {separator: '|'}} {
		d.lineEnd = lineEnd
		widths := map[int]int{}
		rows := 0
		found := false
		// The head may end anywhere, so an error here says nothing of the file.
		_ = d.scan(&window{text: head, ended: true}, func(r *Row) error {
			if r.Filled() > 0 {
				rows++
				widths[len(r.Cells)]++
			}
			found = isHeader(r.Cells)
			if found || rows > MaxTitleRows {
				return ErrStop
			}
			return nil
		})
		if found {
			return d
		}
		for width, n := range widths {
			if score := n*MaxColumns + width; width > 1 && score > bestScore {
				best, bestScore = d, score
			}
		}
	}
	return best
}

func (d dialect) table(content opener) Table {
	return func(yield func(*Row) error) error {
		r, err := content()
		if err != nil {
			return err
		}
		return d.scan(&window{from: r}, yield)
	}
}

// window is the unread part of a file, or more of it than any row may take.
type window struct {
	from  io.Reader
	text  string
	ended bool
}

func (w *window) fill() error {
	if w.ended || len(w.text) > MaxRowBytes {
		return nil
	}
	const block = 3 * MaxRowBytes
	var next strings.Builder
	if w.text != "" {
		next.Grow(len(w.text) + block)
	}
	next.WriteString(w.text)
	_, err := io.CopyN(&next, w.from, block)
	w.text = next.String()
	w.ended = errors.Is(err, io.EOF)
	if w.ended {
		return nil
	}
	return err
}

func (d dialect) scan(w *window, yield func(*Row) error) error {
	r := Row{Origin: Origin{DefaultPoint: d.separator == ','}}
	var bars []int
	for line := 1; ; {
		if err := w.fill(); err != nil {
			return err
		}
		if line == 1 {
			w.text = strings.TrimPrefix(w.text, "\ufeff")
		}
		if w.text == "" {
			return nil
		}
		r.reset(line)
		end := d.endOfLine(w.text, 0)
		switch first := w.text[:end]; {
		case end > MaxRowBytes:
		case d.ruled:
			bars = splitRuled(&r, first, bars)
		case strings.IndexByte(first, '"') < 0:
			d.splitPlain(&r, first)
		default:
			var closed bool
			end, closed = d.splitQuoted(&r, w.text, end)
			if !closed && w.ended && !d.rowFollows(&r, w.text, end) {
				return Truncated(line, "it ends inside a quoted text")
			}
			line += strings.Count(w.text[:end], string(d.lineEnd))
		}
		switch {
		case end > MaxRowBytes:
			return tooLong(r.Line)
		case len(r.Cells) > MaxColumns:
			return tooWide(r.Line)
		}
		r.Text, r.Unended = strings.TrimRight(w.text[:end], "\r"), end == len(w.text)
		w.text = w.text[min(end+1, len(w.text)):]
		line++
		if err := yield(&r); err != nil {
			return err
		}
	}
}

func (d dialect) endOfLine(text string, from int) int {
	if i := strings.IndexByte(text[from:], d.lineEnd); i >= 0 {
		return from + i
	}
	return len(text)
}

func (d dialect) splitPlain(r *Row, line string) {
	start := 0
	for i := 0; i <= len(line) && len(r.Cells) <= MaxColumns; i++ {
		if i == len(line) || line[i] == d.separator {
			r.Cells = append(r.Cells, unguard(Trim(line[start:i])))
			start = i + 1
		}
	}
}

// splitQuoted splits the row at the start of text, whose first line ends at
// end, and returns where the row ends. closed is false if a quote never closes.
func (d dialect) splitQuoted(r *Row, text string, end int) (_ int, closed bool) {
	closed = true
	for at := 0; len(r.Cells) <= MaxColumns; at++ {
		start := at
		for at < end && text[at] == ' ' {
			at++
		}
		cell, quoted := "", at < end && text[at] == '"'
		if quoted {
			closing := closingQuote(text[:min(len(text), MaxRowBytes)], at+1)
			after := closing + 1
			for closing >= 0 && after < len(text) && text[after] != d.lineEnd && (text[after] == ' ' || text[after] == '\r') {
				after++
			}
			quoted = closing >= 0 && (after == len(text) || text[after] == d.separator || text[after] == d.lineEnd)
			switch {
			case quoted && d.separator == '\t' && closing > end && HoldsRow(text[at:closing], 3):
				quoted = false // lists with tabs quote nothing, so these are two stray quotes
			case quoted:
				cell, at = strings.ReplaceAll(text[at+1:closing], `""`, `"`), after
				if after > end {
					end = d.endOfLine(text, after)
				}
			case closing < 0 || closing > end:
				closed = closed && closing >= 0
				r.Flaw = "a quote opens and is never closed: remove it, or close it"
			}
		}
		if !quoted {
			// Such as "A" side pump, from a program that quotes nothing.
			at = end
			if strings.IndexByte(text[start:end], d.separator) >= 0 {
				at = start + strings.IndexByte(text[start:end], d.separator)
			}
			cell = text[start:at]
		}
		r.Cells = append(r.Cells, unguard(Trim(cell)))
		if at >= end {
			break
		}
	}
	return end, closed
}

// closingQuote finds the first quote that is not doubled, or returns -1.
func closingQuote(text string, from int) int {
	for from < len(text) {
		i := strings.IndexByte(text[from:], '"')
		if i < 0 {
			break
		}
		from += i
		if !strings.HasPrefix(text[from:], `""`) {
			return from
		}
		from += 2
	}
	return -1
}

// rowFollows tells a stray quote, after which the rows go on, from a file that
// was cut off inside a text of several lines.
func (d dialect) rowFollows(r *Row, text string, end int) bool {
	rest := strings.TrimLeft(text[end:], "\r\n")
	separators := strings.Count(rest[:d.endOfLine(rest, 0)], string(d.separator))
	return separators >= 2 && separators >= (len(r.Cells)-1)/2
}

// unguard undoes the two ways of keeping a spreadsheet from reading text as a
// number or a formula: ="007" and '=text.
func unguard(cell string) string {
	switch {
	case len(cell) < 2:
	case cell[0] == '\'' && strings.IndexByte("=+-@", cell[1]) >= 0:
		return cell[1:]
	case cell[0] == '=' && len(cell) > 2 && cell[1] == '"' && strings.IndexByte(cell[2:], '"') == len(cell)-3:
		return Trim(cell[2 : len(cell)-1])
	}
	return cell
}

// splitRuled splits a line of a printed list; other lines have no cells. A text
// may itself hold a bar, so a line is split where the row before it was, if it
// has bars in all those places. It returns the places for the next line.
func splitRuled(r *Row, line string, before []int) []int {
	line = Trim(line)
	if len(line) < 2 || line[0] != '|' {
		return before
	}
	var places, offsets, fitting []int
	place := 0
	for offset, c := range line {
		if c == '|' && len(places) <= MaxColumns+1 {
			places = append(places, place)
			offsets = append(offsets, offset)
			if len(fitting) < len(before) && before[len(fitting)] == place {
				fitting = append(fitting, offset)
			}
		}
		place++
	}
	if len(before) > 3 && len(fitting) == len(before) && before[len(before)-1] == place-1 {
		places, offsets = before, fitting
	}
	for i, offset := range offsets[1:] {
		r.Cells = append(r.Cells, Trim(line[offsets[i]+1:offset]))
	}
	if rest := line[offsets[len(offsets)-1]+1:]; rest != "" {
		r.Cells = append(r.Cells, Trim(rest))
		r.Flaw = "the row does not end with a bar, as the others do: export the list again"
	}
	if len(places) <= 3 {
		return before
	}
	return places
}

// HoldsRow reports whether a text of several lines has as many separators as a
// row, and a date between them.
func HoldsRow(text string, width int) bool {
	for _, separator := range []string{",", ";", "\t", "|"} {
		if parts := strings.Split(text, separator); len(parts) >= width {
			for _, part := range parts {
				if first, _, _ := strings.Cut(part, "\n"); IsDate(Trim(first)) {
					return true
				}
			}
		}
	}
	return false
}
