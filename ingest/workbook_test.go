package ingest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// book writes workbooks with another library than our reader.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB) book { return book{excelize.NewFile(), t} }

func (b book) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) put(sheet string, rows ...[]any) {
	_, err := b.NewSheet(sheet)
	b.check(err)
	for i, row := range rows {
		b.check(b.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
	}
}

func (b book) format(cell, code string) {
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	b.check(err)
	b.check(b.SetCellStyle("Sheet1", cell, cell, style))
}

func (b book) content() string {
	out, err := b.WriteToBuffer()
	b.check(err)
	return out.String()
}

func plainWorkbook(t testing.TB) string {
	b := newBook(t)
	b.put("Sheet1", []any{"Work orders"}, nil, []any{"id", "asset", "type", "time", "defects_found", "cost", "description"},
		[]any{1, 7, "inspection", 45301, 2, 200, "Lüfter"},
		[]any{2, "007", "failure", time.Date(2024, 1, 25, 14, 30, 0, 0, time.UTC), nil, 2512.4, `Seal, "B" side`},
		[]any{"Total", nil, nil, nil, 2, 2712.4})
	b.format("B4", "000")
	b.format("D4", "dd/mm/yyyy")
	b.format("F5", `#,##0 "days or hours"`)
	return b.content()
}

func TestWorkbook(t *testing.T) {
	readText(t, plainWorkbook(t)).wantRows(t, plainRows...)
	readText(t, gzipped(plainWorkbook(t))).wantRows(t, plainRows...)
}

func TestWorkbookCountsDaysFrom1904(t *testing.T) {
	b := newBook(t)
	b.check(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	b.put("Sheet1", []any{"asset", "type", "time", "downtime_hours"}, []any{"P", "failure", time.Date(2024, 1, 25, 14, 30, 0, 0, time.UTC), 1.5}, []any{"P", "pm", 43837})
	b.format("D2", "[h]:mm")
	r := readText(t, b.content())
	r.wantRows(t, "P failure 2024-01-25T14:30:00Z hours=36", "P pm 2024-01-08")
	wantWords(t, r.warnings(), "days since 1904")
}

func TestWorkbookNumbersAreNeverGrouped(t *testing.T) {
	b := newBook(t)
	b.put("Sheet1", []any{"asset", "type", "date", "time", "cost"},
		[]any{123456789012, "pm", "10.01.2024", 0.25, 1.234}, []any{"P", "pm", "11.01.2024", "07:00", "1.234,50"})
	b.format("D2", "hh:mm")
	readText(t, b.content()).wantRows(t, "123456789012 pm 2024-01-10T06:00:00Z cost=1.234", "P pm 2024-01-11T07:00:00Z cost=1234.5")
}

func TestSheets(t *testing.T) {
	b, header := newBook(t), []any{"asset", "type", "time"}
	b.put("Sheet1", []any{"Notes", "on", "this file"})
	b.put("2023", header, []any{"P", "pm", "2023-01-10"})
	b.put("2024", header, []any{"P", "pm", "2024-01-10"}, []any{"P", "pm", "soon"})
	b.put("Old", header, []any{"P", "pm", "2020-01-10"})
	b.check(b.SetSheetVisible("Old", false))

	r := readText(t, b.content())
	r.wantRows(t, "P pm 2023-01-10", "P pm 2024-01-10", "rejected line 3")
	wantWords(t, r.reasons()+fmt.Sprint(r.Warnings), `sheet "2024"`, `"Old" is hidden`, `"Sheet1" has no header`)
	readText(t, b.content(), "sheet: old").wantRows(t, "P pm 2020-01-10")
	readText(t, b.content(), "sheet: 2025").wantRefusal(t, `no sheet "2025"`, `"2023"`)
}

func TestFormulasThatWereNeverWorkedOut(t *testing.T) {
	const row, zero = "P-1 pm 2024-01-10", "<f>1+1</f><v>0</v>"
	for name, c := range map[string]struct{ cell, other, settings, want string }{
		"no value":                 {"<f>1+1</f>", "", "", row},
		"a placeholder":            {zero, "", `<calcPr fullCalcOnLoad="1"/>`, row},
		"a true zero":              {zero, "", "", row + " cost=0"},
		"a zero among true values": {zero, "<c><f>1+1</f><v>2</v></c>", `<calcPr fullCalcOnLoad="1"/>`, row + " cost=0"},
	} {
		t.Run(name, func(t *testing.T) {
			parts := partsOf(strings.Replace(bareSheet, "<v>12.5</v></c>", c.cell+"</c>"+c.other, 1))
			parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], "</sheets>", "</sheets>"+c.settings, 1)
			r := readText(t, zipped(parts))
			r.wantRows(t, c.want)
			if warned := strings.Contains(r.warnings(), "cost is a formula that was never worked out"); warned != (c.want == row) {
				t.Errorf("warned %q", r.Warnings)
			}
		})
	}
}

func TestFormulaOfAWriterThatCallsItText(t *testing.T) {
	b := newBook(t)
	b.put("Sheet1", []any{"asset", "type", "time", "cost"}, []any{"P", "pm", "2024-01-25"})
	b.check(b.SetCellFormula("Sheet1", "D2", "1+1"))
	wantWords(t, readText(t, b.content()).warnings(), "never worked out")
}

func TestErrorValuesAreNoValues(t *testing.T) {
	for _, value := range []string{"#SPILL!", "#CALC!", "#DIV/0!", "#NAME?", "#¡VALOR!", "#BEZUG!", "Err:502", "#####"} {
		r := readText(t, lines("asset;Result;time;class;description", value+";ok;2024-01-10;;", "P;"+value+";2024-01-10;;", "#1;ok;2024-01-10;"+value+";"+value),
			"rules: [{type: failure, when: [{column: Result, in: [broke]}]}, {type: pm}]")
		r.wantRows(t, "rejected line 2", "rejected line 3", "#1 pm 2024-01-10")
		wantWords(t, r.warnings(), `class "`+value+`" is a spreadsheet's error`)
	}
}

func TestUnitInANumberFormatIsNoTime(t *testing.T) {
	for code, want := range map[string]string{
		"0.00 hrs": "2.5", "#,##0.0 h": "2.5", "0 days": "2.5", "General hrs": "2.5", `0.0\ \h`: "2.5",
		"[h]:mm": "60", "[h]:mm:ss.00": "60", "[$-409][h]:mm;@": "60",
	} {
		b := newBook(t)
		b.put("Sheet1", []any{"asset", "type", "time", "downtime_hours"}, []any{"P", "failure", "2024-01-25", 2.5})
		b.format("D2", code)
		t.Run(code, func(t *testing.T) { readText(t, b.content()).wantRows(t, "P failure 2024-01-25 hours="+want) })
	}
}

func TestWorkbookPartsByOtherNamesAndEncodings(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8BOM, "UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "windows-1252": charmap.Windows1252,
	} {
		parts := map[string]string{
			"_rels/.rels":           `<Relationships><Relationship Type="x/officeDocument" Target="/a/Book.xml"/></Relationships>`,
			"a/book.xml":            `<workbook><sheets><sheet name="A" r:id="one"/></sheets></workbook>`,
			"a/_rels/book.xml.rels": `<Relationships><Relationship Id="one" Type="x/worksheet" Target="../b/my%20sheet.xml"/></Relationships>`,
			"b/my sheet.xml":        strings.Replace(bareSheet, "<t>P</t>", "<t>Ü</t>", 1),
		}
		for part, xml := range parts {
			parts[part] = encoded(e, `<?xml version="1.0" encoding="`+name+`"?>`+xml)
		}
		t.Run(name, func(t *testing.T) { readText(t, zipped(parts)).wantRows(t, "Ü-1 pm 2024-01-10 cost=12.5") })
	}
}

// A spreadsheet set to mdy reads 03/04 as 4 March, and leaves 25/04 as text.
func TestDatesThatASpreadsheetHasSwappedAreRefused(t *testing.T) {
	b := newBook(t)
	b.put("Sheet1", []any{"asset", "type", "time"},
		[]any{"P", "pm", time.Date(2024, 3, 4, 0, 0, 0, 0, time.UTC)}, []any{"P", "pm", "25/04/2024"},
		[]any{"P", "pm", time.Date(2024, 2, 5, 0, 0, 0, 0, time.UTC)}, []any{"P", "pm", "26/05/2024"})
	readText(t, b.content()).wantRefusal(t, "swapped day and month")
}

// bareSheet is written as report servers do: inline texts, and cells without references.
const bareSheet = `<x:worksheet xmlns:x="x"><x:sheetData>
<row><c t="inlineStr"><is><t>asset</t></is></c><c t="str"><v>type</v></c><c t="str"><v>time</v></c><c t="str"><v>cost</v></c></row>
<row><c t="inlineStr"><is><r><t>P</t></r><r><t>_x002D_1</t></r></is></c><c t="str"><v>pm</v></c><c t="d"><v>2024-01-10</v></c><c><v>12.5</v></c></row>
</x:sheetData></x:worksheet>`

func workbookOf(xml string) string { return zipped(partsOf(xml)) }

func partsOf(xml string) map[string]string {
	return map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="A" r:id="one"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="one" Type="x/worksheet" Target="/xl/a.xml"/></Relationships>`,
		"xl/styles.xml":              `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
		"xl/sharedStrings.xml":       `<sst><si><t>pm</t></si></sst>`,
		"xl/a.xml":                   xml,
	}
}

func TestSheetThatIsCutOffInsideAWholeArchive(t *testing.T) {
	readText(t, workbookOf(bareSheet)).wantRows(t, "P-1 pm 2024-01-10 cost=12.5")
	for n := range len(bareSheet) {
		readText(t, workbookOf(bareSheet[:n])).wantRefusal(t, "truncated")
	}
}

func TestTextsThatNoCellCanUseAreNotReadToTheEnd(t *testing.T) {
	parts := partsOf(bareSheet)
	// Read to its end, the part would be refused as damaged.
	parts["xl/sharedStrings.xml"] = "<sst>" + strings.Repeat("<si/>", 501_000)
	readText(t, zipped(parts)).wantRefusal(t, "far more than its cells can use")
}
