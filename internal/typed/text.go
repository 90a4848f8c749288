package typed

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxBytes is the size of the largest file that is read. An override for each of
// 100,000 assets takes about half of it.
const MaxBytes = 16 << 20

// maxValues bounds the memory that parsing takes, which is some 200 bytes a value.
// Those overrides have about half as many.
const maxValues = 2_000_000

// Error is what keeps a file from being parsed at all.
type Error struct {
	// Line is 0 if the fault is the whole file's.
	Line   int
	Reason string
}

func (e *Error) Error() string { return e.Reason }

// wordSpace is a no-break space that a word processor or a web page has put in
// an indent, or after a colon, comma or dash.
var wordSpace = regexp.MustCompile(`(?m)(?:^|[:,-])[ \x{a0}]*\x{a0}[ \x{a0}]*|[ \x{a0}]+$`)

// Text decodes a file as UTF-8, UTF-16 or UTF-32. Bytes that are none of these are
// read as windows-1252, and guessed is true.
func Text(file []byte) (text string, guessed bool, err *Error) {
	if len(file) > MaxBytes {
		return "", false, &Error{Reason: fmt.Sprintf("is over %d MB: check that it is the right file", MaxBytes>>20)}
	}
	if bytes.HasPrefix(file, []byte(`{\rtf`)) || bytes.HasPrefix(file, []byte("PK\x03\x04")) {
		return "", false, &Error{Reason: "is a word processor's or a spreadsheet's file: save it as plain text"}
	}
	if wide := wideEncoding(file); wide != nil {
		file, _ = wide.NewDecoder().Bytes(file) // what is invalid is replaced
	}
	var out strings.Builder
	for len(file) > 0 {
		c, size := utf8.DecodeRune(file)
		if c == utf8.RuneError && size == 1 {
			c, guessed = charmap.Windows1252.DecodeByte(file[0]), true
		}
		file = file[size:]
		if c != '\uFEFF' {
			out.WriteRune(c)
		}
	}
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(out.String(), "\x00\x1a"))
	if strings.ContainsRune(text, '\u00a0') {
		text = wordSpace.ReplaceAllStringFunc(text, func(s string) string { return strings.ReplaceAll(s, "\u00a0", " ") })
	}
	if fault := checkValues(text); fault != nil {
		return "", false, fault
	}
	return text, guessed, nil
}

// checkValues counts, without parsing, the marks that may each bring in a value.
func checkValues(text string) *Error {
	line, values := 1, 0
	for i := range len(text) {
		switch text[i] {
		case '\n':
			line++
		case ',', ':', '[', '{', '?':
			values++
		case '-':
			if i+1 < len(text) && text[i+1] <= ' ' {
				values++
			}
		}
		if values > maxValues {
			return tooManyValues(line)
		}
	}
	return nil
}

func tooManyValues(line int) *Error {
	return &Error{line, fmt.Sprintf("by here the file has more than the limit of %d million values: shorten its lists, or check that it is the right file", maxValues/1_000_000)}
}

// wideEncoding goes by a byte-order mark, or else by the zeros in a first
// character that is ASCII.
func wideEncoding(file []byte) encoding.Encoding {
	var head [4]byte
	if copy(head[:], file) < len(head) {
		head[2], head[3] = 1, 1
	}
	switch {
	case len(file) < 2:
	case head[2] == 0 && head[3] == 0 && head[0] != 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case head[0] == 0xff && head[1] == 0xfe, head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
