package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// text is a file's content as UTF-8.
type text struct {
	content opener
	// encoding is nil for UTF-8.
	encoding encoding.Encoding
	// wide is true if every character takes an even number of bytes.
	wide bool
	last *fallbackDecoder
}

var declaredCharset = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)

// newText settles the encoding: by the file's own marks, else by the setting,
// else by what a web page declares.
func newText(content opener, head, setting string) *text {
	t := &text{content: content}
	start := head[:min(len(head), 512)]
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		t.encoding, t.wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), true
	case strings.HasPrefix(head, "\xff\xfe"), zeros[1] > len(start)/4 && zeros[0] < zeros[1]/4:
		t.encoding, t.wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), true
	case strings.HasPrefix(head, "\xfe\xff"), zeros[0] > len(start)/4 && zeros[1] < zeros[0]/4:
		t.encoding, t.wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM), true
	case isAccentedUTF8(head):
		// Text in a code page is hardly ever valid UTF-8, whatever is declared.
	default:
		t.encoding, _ = ianaindex.IANA.Encoding(setting)
		if declared := declaredCharset.FindStringSubmatch(head[:min(len(head), 4096)]); t.encoding == nil && declared != nil &&
			!strings.HasPrefix(strings.ToLower(declared[1]), "utf") {
			t.encoding, _ = htmlindex.Get(declared[1])
		}
	}
	return t
}

func isAccentedUTF8(head string) bool {
	if len(head) == headBytes {
		head = head[:strings.LastIndexAny(head, "\r\n")+1] // it may end inside a character
	}
	return !IsASCII(head) && utf8.ValidString(head)
}

func (t *text) open() (io.Reader, error) {
	r, err := t.content()
	if err != nil {
		return nil, err
	}
	if t.wide {
		r = &evenReader{from: r}
	}
	if t.encoding != nil {
		r = t.encoding.NewDecoder().Reader(r)
	}
	t.last = &fallbackDecoder{}
	return transform.NewReader(r, t.last), nil
}

// evenReader fails at the end of an odd number of bytes.
type evenReader struct {
	from io.Reader
	odd  bool
}

func (e *evenReader) Read(p []byte) (int, error) {
	n, err := e.from.Read(p)
	e.odd = e.odd != (n%2 == 1)
	if e.odd && errors.Is(err, io.EOF) {
		return n, Truncated(0, "it ends inside a character")
	}
	return n, err
}

func (t *text) warnings() []string {
	if t.last.firstLine == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Line %d is not UTF-8 and was read as windows-1252, which gives %q. If that is wrong, set encoding for this source.",
		t.last.firstLine, t.last.example)}
}

// holeBytes is a run of NUL bytes that only an unfinished copy leaves.
const holeBytes = 512

var hole = make([]byte, holeBytes)

// fallbackDecoder passes UTF-8 through and reads every other byte as windows-1252, so
// that a file that was added to in both reads correctly.
type fallbackDecoder struct {
	transform.NopResetter
	lines     int
	firstLine int
	example   string
}

func (m *fallbackDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	defer func() { m.lines += bytes.Count(src[:read], []byte("\n")) }()
	if bytes.Contains(src, hole) {
		return 0, 0, Truncated(m.lines+1, "part of it is all zero bytes")
	}
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		c, size := utf8.DecodeRune(src[read:])
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(src[read])
			m.note(src, read)
		}
		written += utf8.EncodeRune(dst[written:], c)
		read += size
	}
	return written, read, nil
}

// note keeps the first word that had to be mended.
func (m *fallbackDecoder) note(src []byte, at int) {
	if m.firstLine > 0 {
		return
	}
	const breaks = " \t\r\n,;|\"<>"
	word := src[bytes.LastIndexAny(src[:at], breaks)+1:]
	if end := bytes.IndexAny(word, breaks); end >= 0 {
		word = word[:end]
	}
	m.firstLine = m.lines + bytes.Count(src[:at], []byte("\n")) + 1
	m.example, _ = charmap.Windows1252.NewDecoder().String(string(word[:min(len(word), 40)]))
}
