package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// archive zips names and contents, given in turn.
func archive(t *testing.T, parts ...string) string {
	t.Helper()
	var out strings.Builder
	zipped := zip.NewWriter(&out)
	for part := range slices.Chunk(parts, 2) {
		file, err := zipped.Create(part[0])
		if err == nil {
			_, err = io.WriteString(file, part[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := zipped.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// handMade is a workbook with the given rows and one shared string.
func handMade(t *testing.T, rows string) string {
	return archive(t,
		"xl/workbook.xml", `<x:workbook><x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>`,
		"xl/_rels/workbook.xml.rels", `<R><Relationship Id="a" Type="x/worksheet" Target="/xl/S.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></R>`,
		"xl/t.xml", `<sst><si><r><t>Br</t></r><r><t>no_x000D_</t></r><rPh><t>guide</t></rPh></si></sst>`,
		"xl/S.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

// statedSize is a workbook whose directory gives its last part the size stated.
func statedSize(t *testing.T, size uint32) string {
	data := []byte(handMade(t, `<row><c><v>1</v></c></row>`))
	entry := bytes.LastIndex(data, []byte("PK\x01\x02"))
	copy(data[entry+24:], []byte{byte(size), byte(size >> 8), byte(size >> 16), byte(size >> 24)})
	return string(data)
}

func TestEveryKindOfCell(t *testing.T) {
	book := mustRead(t, []byte(handMade(t, `<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t> a </t></is></c><c t="b"><v>1</v></c></row>
		<row r="5"><c r="B5"><f>1+1</f><v>2</v></c><c><v>1.234</v></c><c t="e"><v>#N/A</v></c><c><f>A1</f></c><c r="XFD5" s="1"/></row>`)))
	if got, want := show(book.Tables[0].Rows), "1:Brno|a|TRUE 5:|2|1.2340|#N/A|#FORMULA"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSheetsMergedCellsAndHiddenRows(t *testing.T) {
	file := excelize.NewFile()
	_, errEmpty := file.NewSheet("Empty")
	_, errLists := file.NewSheet("Lists")
	err := errors.Join(errEmpty, errLists,
		file.SetCellValue("Lists", "A1", "train"), file.SetSheetVisible("Lists", false),
		file.SetCellValue("Sheet1", "A1", "Title"), file.MergeCell("Sheet1", "A1", "C1"),
		file.SetSheetRow("Sheet1", "A3", &[]string{"U1", "Brno"}), file.SetCellValue("Sheet1", "A4", "U2"),
		file.MergeCell("Sheet1", "B3", "B5"), file.SetRowVisible("Sheet1", 4, false))
	var data bytes.Buffer
	if err = errors.Join(err, file.Write(&data)); err != nil {
		t.Fatal(err)
	}
	tables := mustRead(t, data.Bytes()).Tables
	if len(tables) != 2 || tables[0].Hidden || !tables[1].Hidden || tables[1].Name != "Lists" {
		t.Fatalf("tables: %+v", tables)
	}
	rows := tables[0].Rows
	if got, want := show(rows), "1:Title 3:U1|Brno 4:U2|Brno"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	if rows[1].Hidden || !rows[2].Hidden || !slices.Equal(rows[2].Merged, []Merge{{Column: 1, Rows: 2}}) {
		t.Errorf("rows: %+v", rows)
	}
}

func TestAFormulaThatWasNeverComputedIsNoZero(t *testing.T) {
	const row = `<row><c><f>B1</f><v>0</v></c><c><v>0</v></c><c t="str"><f>B1</f></c><c t="str"><f>""</f><v></v></c><c><f>B1</f><v/></c></row>`
	for calculation, want := range map[string]string{
		`<calcPr calcId="1"/>`:         "1:0|0|#FORMULA||#FORMULA",
		`<calcPr fullCalcOnLoad="1"/>`: "1:#FORMULA|0|#FORMULA||#FORMULA",
	} {
		book := mustRead(t, []byte(archive(t,
			"xl/workbook.xml", `<workbook><sheets><sheet name="S" r:id="a"/></sheets>`+calculation+`</workbook>`,
			"xl/_rels/workbook.xml.rels", `<R><Relationship Id="a" Type="x/worksheet" Target="S.xml"/></R>`,
			"xl/S.xml", "<worksheet><sheetData>"+row+"</sheetData></worksheet>")))
		if got := show(book.Tables[0].Rows); got != want {
			t.Errorf("%s: got %s, want %s", calculation, got, want)
		}
	}
}
