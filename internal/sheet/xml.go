package sheet

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// element is an XML element that has just started or ended. text is what stood
// between that tag and the one before, and is reused.
type element struct {
	name, parent string
	attributes   []xml.Attr
	text         []byte
}

func (e element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// maxDepth is far deeper than any workbook nests its elements.
const maxDepth = 64

// eachElement visits the elements of a part as they end, children first.
func (c *container) eachElement(part string, limit uint64, visit func(element) error) error {
	return c.eachTag(part, limit, nil, visit)
}

// eachTag also visits them as they start, if start is not nil.
func (c *container) eachTag(part string, limit uint64, start, end func(element) error) error {
	damaged := func(why string) error { return Truncated(0, "its part "+Clip(part)+" is damaged: "+why) }
	switch f := c.parts[part]; {
	case f == nil:
		return damaged("it is missing")
	case f.UncompressedSize64 > limit:
		return Refuse(0, "its part %s is larger than the limit of %d MiB: export it as CSV", Clip(part), limit>>20)
	}
	content, err := c.parts[part].Open()
	if err != nil {
		return damaged(err.Error())
	}
	defer content.Close()
	// The allowance is renewed at each tag, so that no one token fills the memory.
	allowance := &io.LimitedReader{R: content, N: 2 * MaxRowBytes}
	decoder := newXMLDecoder(allowance)
	open, whole := []element{{}}, false
	var text []byte
	for {
		token, err := decoder.RawToken()
		switch {
		case allowance.N <= 0:
			return tooLong(0)
		case errors.Is(err, io.EOF) && whole:
			return nil
		case err != nil:
			return damaged(err.Error())
		}
		switch t := token.(type) {
		case xml.CharData:
			text = append(text, t...)
		case xml.StartElement:
			if len(open) > maxDepth {
				return damaged("it is nested too deeply")
			}
			open = append(open, element{name: t.Name.Local, parent: open[len(open)-1].name, attributes: t.Attr})
			if e := open[len(open)-1]; start != nil {
				e.text = text
				if err := start(e); err != nil {
					return err
				}
			}
			text = text[:0]
			allowance.N = 2 * MaxRowBytes
			whole = false
		case xml.EndElement:
			e := open[len(open)-1]
			if e.name != t.Name.Local || len(open) == 1 {
				return damaged("its tags do not match")
			}
			e.text = text
			open = open[:len(open)-1]
			if err := end(e); err != nil {
				return err
			}
			text = text[:0]
			allowance.N = 2 * MaxRowBytes
			whole = len(open) == 1
		}
	}
}

// newXMLDecoder reads UTF-8, UTF-16, or the code page that the XML declares.
func newXMLDecoder(from io.Reader) *xml.Decoder {
	r := bufio.NewReader(from)
	start, _ := r.Peek(2) // the decoder will meet the same error
	switch string(start) {
	case "\xff\xfe", "<\x00":
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case "\xfe\xff", "\x00<":
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r)
	default:
		from = r
	}
	decoder := xml.NewDecoder(from)
	decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(name), "utf") {
			return r, nil
		}
		codePage, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return codePage.NewDecoder().Reader(r), nil
	}
	return decoder
}
