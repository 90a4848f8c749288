package sheet

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/delaytime/delaytime/internal/testkit"
)

// rowsOf writes each row of a file with bars between its cells, and a star if it has a flaw.
func rowsOf(content string) (rows []string, err error) {
	isHeader := func(cells []string) bool { return slices.Contains(cells, "asset") }
	doc, err := Open(strings.NewReader(content), int64(len(content)), Options{IsHeader: isHeader})
	if err != nil {
		return nil, err
	}
	err = doc.Rows(func(r *Row) error {
		text := strings.Join(r.Cells, "|")
		if r.Flaw != "" {
			text = "*"
		}
		if r.Filled() > 0 {
			rows = append(rows, text)
		}
		return nil
	})
	return rows, err
}

// zipped takes names and contents in turn.
func zipped(t *testing.T, parts ...string) string {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for part := range slices.Chunk(parts, 2) {
		member, err := w.Create(part[0])
		testkit.Must(t, err)
		_, err = member.Write([]byte(part[1]))
		testkit.Must(t, err)
	}
	testkit.Must(t, w.Close())
	return file.String()
}

func gzipped(t *testing.T, text string) string {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, err := w.Write([]byte(text))
	testkit.Must(t, err)
	testkit.Must(t, w.Close())
	return file.String()
}

const plain = "asset,date,note\n007,2024-03-05,\"Lüfter, laut\"\n"

func workbookOf(t *testing.T, sheet string) string {
	return zipped(t,
		"xl/workbook.xml", `<workbook><sheets><sheet name="Orders" r:id="a"/><sheet name="Old" state="hidden" r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/><Relationship Id="b" Type="x/worksheet" Target="b.xml"/></Relationships>`,
		"xl/sharedStrings.xml", `<sst><si><t>asset</t></si><si><t>date</t></si><si><t>note</t></si><si><r><t>Lüfter,</t></r><r><t> laut</t></r></si></sst>`,
		"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/a.xml", sheet)
}

const worksheetXML = `<worksheet><sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>` +
	`<row><c s="1"><v>7</v></c><c s="2"><v>45356</v></c><c t="s"><v>3</v></c></row></sheetData></worksheet>`

func TestEveryKindOfFileGivesTheSameCells(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("asset\tdate\tnote\r\n007\t2024-03-05\tLüfter, laut\r\n")
	testkit.Must(t, err)
	for name, content := range map[string]string{
		"CSV":          plain,
		"windows-1252": "asset;date;note\r=\"007\";2024-03-05;L\xfcfter, laut\r",
		"UTF-16":       wide,
		"printed list": "-----\n|asset|date      |note        |\n|007  |2024-03-05|Lüfter, laut|\n",
		"JSON":         `[{"asset": "007", "date": "2024-03-05", "note": "Lüfter, laut"}]`,
		"web page":     "<table><tr><th>asset<th>date<th>note<tr><td>007<td>2024-03-05<td>L&uuml;fter,<br>laut</table>",
		"gzip":         gzipped(t, plain),
		"archive":      zipped(t, "__MACOSX/._a.csv", "x", "a.csv", plain, "manual.pdf", "%PDF-1.4"),
		"workbook":     workbookOf(t, worksheetXML),
		"OpenDocument": zipped(t, "content.xml", `<d><spreadsheet><table name="Orders">`+
			`<table-row><table-cell><p>asset</p></table-cell><table-cell><p>date</p></table-cell><table-cell><p>note</p></table-cell></table-row>`+
			`<table-row><table-cell value-type="float" value="7"><p>007</p></table-cell><table-cell value-type="date" date-value="2024-03-05"><p>5/3/24</p></table-cell>`+
			`<table-cell><p>Lüfter,<s/>laut</p></table-cell><table-cell number-columns-repeated="16000"/></table-row></table></spreadsheet></d>`),
	} {
		rows, err := rowsOf(content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
		testkit.Same(t, name, rows, []string{"asset|date|note", "007|2024-03-05|Lüfter, laut"})
	}
}

func TestAStrayQuoteCostsOneRow(t *testing.T) {
	rows, err := rowsOf("asset,date,note\nA,2024-03-05,\"6 inch\nB,2024-03-06,fine\n")
	testkit.Must(t, err)
	testkit.Same(t, "rows", rows, []string{"asset|date|note", "*", "B|2024-03-06|fine"})
}

func TestAFileThatIsNotWholeOrNoExportIsRefused(t *testing.T) {
	for _, c := range []struct{ content, reason string }{
		{strings.TrimSuffix(plain, "\"\n"), "truncated"},
		{plain + strings.Repeat("\x00", 600), "truncated"},
		{gzipped(t, plain)[:30], "truncated"},
		{workbookOf(t, worksheetXML[:120]), "truncated"},
		{`[{"asset": "A"},`, "truncated"},
		{"<table><tr><td>asset", "truncated"},
		{"\xd0\xcf\x11\xe0", "save as .xlsx"},
		{zipped(t, "inner.zip", zipped(t, "a.csv", plain)), "inside an archive"},
		{"asset," + strings.Repeat("x,", MaxColumns), "columns"},
		{" \n", "empty"},
	} {
		if _, err := rowsOf(c.content); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%.40q gave %v, want %q", c.content, err, c.reason)
		}
	}
}
