package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// DateOrder is the order of the three numbers in a date.
type DateOrder string

// The orders of day, month and year.
const (
	UnknownOrder DateOrder = ""
	DMY          DateOrder = "dmy"
	MDY          DateOrder = "mdy"
	YMD          DateOrder = "ymd"
)

// Timestamp is a date, a time of day or both, as written.
type Timestamp struct {
	// parts are the date's numbers, of which there are 0 or 3, and digits their
	// lengths. order is set if the spelling alone settles it.
	parts, digits [3]int
	nParts        int
	order         DateOrder
	// serial is true for a spreadsheet's bare count of days.
	dotted, serial bool
	// clock holds hours, minutes and seconds.
	clock  [3]int
	nClock int
	// offset is in seconds east of UTC; abbreviation is a zone such as CET.
	offset       int
	hasOffset    bool
	abbreviation string
}

var (
	groupedYear = regexp.MustCompile(`\b([12])[.,]([09]\d\d)\b`)
	// clockWithPoint is a time in the first hour, where 0.75 is a share of a day.
	clockWithPoint = regexp.MustCompile(`^00?\.[0-5]\d$`)
	compactTime    = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)[T _-]?(\d\d)(\d\d)(\d\d)?(Z|[+-][\d:]+)?$`)
)

// ParseTimestamp reads the usual spellings of a date and of a time.
func ParseTimestamp(text string) (Timestamp, bool) {
	if s, ok := scanTimestamp(text); ok {
		return s, true
	}
	if len(text) > 100 {
		return Timestamp{}, false
	}
	text = Normalise(text)
	if m := compactTime.FindStringSubmatch(text); m != nil {
		return scanTimestamp(m[1] + "-" + m[2] + "-" + m[3] + " " + m[4] + ":" + m[5] + ":" + (m[6] + "00")[:2] + m[7])
	}
	if n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil {
		return timestampOfNumber(n)
	}
	return scanTimestamp(groupedYear.ReplaceAllString(text, "$1$2"))
}

// timestampOfNumber reads 20240305, a spreadsheet's serial number or a Unix time.
// The ranges do not overlap, and leave out small numbers and bare years.
func timestampOfNumber(n float64) (Timestamp, bool) {
	whole := int64(n)
	switch isWhole := float64(whole) == n; {
	case isWhole && n >= 19000101 && n <= 99991231:
		return Timestamp{
			parts:  [3]int{int(whole / 10000), int(whole / 100 % 100), int(whole % 100)},
			digits: [3]int{4, 2, 2},
			nParts: 3,
			order:  YMD,
		}, true
	case n >= serialOf1970 && n < 80000:
		s, ok := scanTimestamp(timeOfSerial(n).Format(time.DateTime))
		s.serial = true
		if isWhole {
			s.nClock = 0
		}
		return s, ok
	case n >= 1e9 && n < 4e9:
		return scanTimestamp(time.Unix(whole, 0).UTC().Format(time.RFC3339))
	case n >= 1e12 && n < 4e12:
		return scanTimestamp(time.UnixMilli(whole).UTC().Format(time.RFC3339))
	}
	return Timestamp{}, false
}

// timestampScanner reads a timestamp from left to right.
type timestampScanner struct {
	Timestamp
	text string
	// monthAt is 1 more than the index of the part that was a month's name.
	monthAt  int
	meridiem byte
}

func scanTimestamp(text string) (Timestamp, bool) {
	s := timestampScanner{text: text}
	for s.text != "" {
		ok := true
		switch c := s.text[0]; {
		case IsDigit(c):
			ok = s.scanNumber()
		case (c == '+' || c == '-') && s.nClock > 0 && s.nParts >= 2 && len(s.text) > 1 && IsDigit(s.text[1]):
			ok = s.scanOffset()
		case c == '-' || c == '/' || c == ' ' || c == '.' || c == ',' || c == '_':
			s.dotted = s.dotted || c == '.' && s.nParts == 1
			s.text = s.text[1:]
		default:
			ok = s.scanWord()
		}
		if !ok {
			return Timestamp{}, false
		}
	}
	return s.Timestamp, s.finishClock() && s.finishDate()
}

// number takes the digits at the start of the text.
func (s *timestampScanner) number() (n, digits int) {
	for ; digits < len(s.text) && IsDigit(s.text[digits]); digits++ {
		n = min(n, 1e8)*10 + int(s.text[digits]-'0')
	}
	s.text = s.text[digits:]
	return n, digits
}

// skip takes one of the marks, if a digit follows it.
func (s *timestampScanner) skip(mark, other byte) bool {
	if len(s.text) < 2 || s.text[0] != mark && s.text[0] != other || !IsDigit(s.text[1]) {
		return false
	}
	s.text = s.text[1:]
	return true
}

func (s *timestampScanner) scanNumber() bool {
	n, digits := s.number()
	if s.nParts < 3 && (digits > 2 || !strings.HasPrefix(s.text, ":")) {
		s.parts[s.nParts], s.digits[s.nParts] = n, digits
		s.nParts++
		if s.nParts == 3 {
			s.skip(':', ':') // 05MAR2024:14:00:00
		}
		return digits != 3 && digits <= 4
	}
	if s.nClock > 0 || digits > 2 {
		return false
	}
	for s.clock[0], s.nClock = n, 1; s.nClock < 3 && s.skip(':', '.'); s.nClock++ {
		s.clock[s.nClock], digits = s.number()
		if digits != 2 {
			return false
		}
	}
	if s.nClock == 3 && s.skip('.', ',') {
		s.number()
	}
	return true
}

func (s *timestampScanner) scanOffset() bool {
	west := s.text[0] == '-'
	s.text = s.text[1:]
	hours, digits := s.number()
	minutes := 0
	if digits == 4 {
		minutes = hours % 100
		hours /= 100
	} else if s.skip(':', ':') {
		minutes, digits = s.number()
	}
	s.offset, s.hasOffset = hours*3600+minutes*60, true
	if west {
		s.offset = -s.offset
	}
	return hours <= 14 && minutes < 60 && digits != 3
}

func (s *timestampScanner) scanWord() bool {
	end := 0
	for end < len(s.text) {
		c, size := utf8.DecodeRuneInString(s.text[end:])
		if !unicode.IsLetter(c) {
			break
		}
		end += size
	}
	word := s.text[:end]
	s.text = s.text[end:]
	switch word {
	case "":
		return false
	case "T":
		return s.nParts == 3 && s.text != ""
	case "Z", "z", "UTC", "GMT":
		s.hasOffset = true
		return true
	}
	switch lower := strings.ToLower(word); {
	case lower == "am" || lower == "pm" || (lower == "a" || lower == "p") && strings.HasPrefix(strings.ToLower(s.text), ".m"):
		s.meridiem = lower[0]
		if len(lower) == 1 {
			s.text = s.text[2:]
		}
	case months[lower] > 0 && s.nParts < 2 && s.monthAt == 0:
		s.parts[s.nParts] = months[lower]
		s.nParts++
		s.monthAt = s.nParts
	case fillers[lower] > 0:
	case s.nClock > 0 && len(word) >= 3 && len(word) <= 5 && word == strings.ToUpper(word):
		s.abbreviation = word
	default:
		return false
	}
	return true
}

func (s *timestampScanner) finishClock() bool {
	hour := s.clock[0]
	switch {
	case s.meridiem == 0:
	case s.nClock == 0 || hour > 12 && s.meridiem == 'a':
		return false
	case s.meridiem == 'a':
		s.clock[0] = hour % 12
	case hour < 12:
		s.clock[0] = hour + 12
	}
	return (s.nClock != 1 || s.meridiem != 0) && s.clock[1] < 60 && s.clock[2] <= 60 && (hour < 24 || s.clock == [3]int{24})
}

func (s *timestampScanner) finishDate() bool {
	switch {
	case s.nParts == 0:
		return s.nClock > 0
	case s.nParts < 3 || s.digits[1] > 2:
		return false
	case s.digits[0] == 4:
		s.order = YMD
		// 2024-03-1 has lost a digit.
		return s.digits[2] == 2 || s.digits[2] == 1 && (s.digits[1] != 2 || s.parts[1] >= 10)
	case s.monthAt == 1:
		s.order = MDY
	case s.monthAt == 2:
		s.order = DMY
	}
	return s.digits[2] >= 2
}

// date returns midnight UTC of the timestamp's date, if there is one in that order.
func (s *Timestamp) date(order DateOrder, thisYear int) (time.Time, bool) {
	y := 2
	m := 1
	d := 0
	switch order {
	case MDY:
		m, d = 0, 1
	case YMD:
		y, d = 0, 2
	}
	year := s.parts[y]
	if s.digits[y] <= 2 {
		year += 2000
		if year > thisYear+10 {
			year -= 100
		}
	}
	t := time.Date(year, time.Month(s.parts[m]), s.parts[d], 0, 0, 0, 0, time.UTC)
	return t, s.parts[m] >= 1 && s.parts[m] <= 12 && s.parts[d] >= 1 && (s.parts[d] <= 28 || s.parts[d] <= 31 && t.Day() == s.parts[d])
}

// SetClock takes the time of day from another timestamp.
func (s *Timestamp) SetClock(from Timestamp) {
	s.clock = from.clock
	s.nClock = from.nClock
	s.offset = from.offset
	s.hasOffset = from.hasOffset
	s.abbreviation = from.abbreviation
}

// HasDate reports whether it is more than a time of day.
func (s *Timestamp) HasDate() bool { return s.nParts > 0 }

// HasClock reports whether it has a time of day.
func (s *Timestamp) HasClock() bool { return s.nClock > 0 }

// IsLocal reports whether it has a time of day that needs a time zone.
func (s *Timestamp) IsLocal() bool { return s.nClock > 0 && !s.hasOffset }

// IsPlaceholder reports whether the timestamp is what some system writes for "no date".
func (s *Timestamp) IsPlaceholder() bool {
	switch s.parts {
	case [3]int{}:
		return s.nParts == 3
	case [3]int{1899, 12, 30}, [3]int{1899, 12, 31}, [3]int{30, 12, 1899}, [3]int{12, 30, 1899},
		[3]int{1900, 1, 1}, [3]int{1, 1, 1900}, [3]int{1900, 1, 0}, [3]int{1, 0, 1900}, [3]int{0, 1, 1900},
		[3]int{1970, 1, 1}, [3]int{1, 1, 1970}, [3]int{1753, 1, 1},
		[3]int{9999, 12, 31}, [3]int{31, 12, 9999}, [3]int{12, 31, 9999}:
		return true
	}
	return s.parts == [3]int{1, 1, 1} && (s.digits[0] == 4 || s.digits[2] == 4)
}

// ParseClock reads the time of day from a column of its own.
func ParseClock(text string) (Timestamp, bool) {
	if n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && n >= 0 && n < 1 && !clockWithPoint.MatchString(text) {
		return scanTimestamp(timeOfSerial(n).Format(time.TimeOnly))
	}
	if _, err := strconv.ParseUint(text, 10, 32); err == nil && (len(text) == 4 || len(text) == 6) {
		text = text[:2] + ":" + text[2:4] + ":" + (text[4:] + "00")[:2]
	}
	s, ok := ParseTimestamp(text)
	return s, ok && s.nClock > 0
}

// months has the names of the months in English, German, French, Spanish,
// Italian, Portuguese and Dutch, whole and as they are shortened.
var months = numbered(
	"jan january januar jän jänner janv janvier ene enero gen gennaio janeiro januari",
	"feb february februar fév févr février febrero febbraio fev fevereiro februari",
	"mar march mär märz mrz mars marzo março mrt maart",
	"apr april avr avril abr abril aprile",
	"may mai mayo mag maggio maio mei",
	"jun june juni juin junio giu giugno junho",
	"jul july juli juil juillet julio lug luglio julho",
	"aug august août ago agosto augustus",
	"sep sept september septembre septiembre set settembre setembro",
	"oct october okt oktober octobre octubre ott ottobre out outubro",
	"nov november novembre noviembre novembro",
	"dec december dez dezember déc décembre dic diciembre dicembre dezembro",
)

// fillers are the words in a date that say nothing.
var fillers = numbered("st nd rd th er of at de um uhr 年 月 日 년 월 일 " +
	"mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun sunday " +
	"montag dienstag mittwoch donnerstag freitag samstag sonntag")

// numbered maps each word to the number of its line, from 1.
func numbered(lines ...string) map[string]int {
	numbers := map[string]int{}
	for i, line := range lines {
		for word := range strings.FieldsSeq(line) {
			numbers[word] = i + 1
		}
	}
	return numbers
}

// IsDate reports whether a cell holds a whole date.
func IsDate(cell string) bool {
	s, ok := ParseTimestamp(cell)
	return ok && s.nParts == 3
}
