package source

import (
	"fmt"
	"strings"
	"testing"
)

// bareWorkbook has one sheet and no styles, as reporting tools write it.
func bareWorkbook(sheet, sharedStrings string) File {
	return inMemory(files{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="Data" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/Data.xml"/></Relationships>`,
		"xl/Data.xml":                sheet,
		"xl/sharedStrings.xml":       "<sst>" + sharedStrings + "</sst>",
	}.zipped())
}

// sheetOf writes each row's cells, which | parts, as they are and without their names.
func sheetOf(after string, rows ...string) string {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString("<row>")
		for cell := range strings.SplitSeq(row, "|") {
			if !strings.HasPrefix(cell, "<c") {
				cell = `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
			text.WriteString(cell)
		}
		text.WriteString("</row>")
	}
	return "<worksheet><sheetData>" + text.String() + "</sheetData>" + after + "</worksheet>"
}

func TestAStrayCharacterLosesNoRow(t *testing.T) {
	for stray, want := range map[string]string{
		"\x0b": " ", "\x00": " ", "&#11;": " ", "&#x1A;": " ", "&#xD800;": " ", "_x000B_": " ", "\uffff": " ",
		"\xe9": "é", "&#233;": "é", " & ": " & ", "&amp;": "&",
	} {
		t.Run(fmt.Sprintf("%q", stray), func(t *testing.T) {
			file := bareWorkbook(sheetOf("", "Type|Lat", "a"+stray+"b|1.5", `<c t="s"><v>0</v></c>|2.5`, "last|3.5"), "<si><t>c"+stray+"d</t></si>")
			wantTable(t, file, Points, "Type|Lat\na"+want+"b|1.5\nc"+want+"d|2.5\nlast|3.5")
		})
	}
}

func TestADamagedSheetIsRefused(t *testing.T) {
	whole := sheetOf("", "Type|Lat", "a|1.5", "b|2.5", "c|3.5")
	for name, sheet := range map[string]string{
		"cut in a cell":      whole[:strings.Index(whole, "2.5")],
		"cut between rows":   whole[:strings.LastIndex(whole, "<row>")],
		"a bare <":           strings.Replace(whole, ">b<", ">b < 5<", 1),
		"a cell with no end": strings.Replace(whole, "b</t></is></c>", "b", 1),
		"a text it lacks":    sheetOf("", "Type|Lat", "a|1.5", `<c t="s"><v>7</v></c>|2.5`),
	} {
		t.Run(name, func(t *testing.T) { _ = wantFault(t, bareWorkbook(sheet, ""), Points, "row 3: the sheet is damaged") })
	}
}

func TestEveryKindOfCell(t *testing.T) {
	wantTable(t, bareWorkbook(sheetOf("", "Name|Type|Date|X|Y|Id",
		`<c t="s"><v>0</v></c>|<c t="b"><v>1</v></c>|<c t="d"><v>2024-03-04T10:00</v></c>|<c><v>45.100000000000001</v></c>|`+
			`<c><f>1+1</f><v>2</v></c>|<c><v>2.019E+11</v></c>`, `<c r="D3"><v>1.5</v></c>|<c><v>2.5</v></c>`),
		"<si><r><t>Main</t></r><r><t> St</t></r><rPh><t>mein</t></rPh></si>"),
		Points, "Name|Type|Date|X|Y|Id\nMain St|TRUE|2024-03-04T10:00|45.1|2|201900000000\n|||1.5|2.5|")
}

func TestMergedCellsFillDown(t *testing.T) {
	merged := func(blocks ...string) string {
		return `<mergeCells><mergeCell ref="` + strings.Join(blocks, `"/><mergeCell ref="`) + `"/></mergeCells>`
	}
	wantTable(t, bareWorkbook(sheetOf(merged("A2:A4", "C2:C3"), "Type|Lat|Beat", "Theft|1.5|N", "|2.5", "|3.5", "|4.5"), ""),
		Points, "Type|Lat|Beat\nTheft|1.5|N\nTheft|2.5|N\nTheft|3.5|\n|4.5|")
	wantTable(t, bareWorkbook(sheetOf(merged("A1:A2", "B1:C1"), "Type|Location", "|Lat|Lon", "Theft|1.5|2.5"), ""),
		Points, "Type|Lat|Lon\nTheft|1.5|2.5")
}

func TestHiddenRowsAndEmptyFormulasAreNoted(t *testing.T) {
	sheet := strings.Replace(sheetOf("", "Type|Lat", "a|1.5", "b|<c><f>B2</f></c>"), "</row><row>", `</row><row hidden="1">`, 1)
	table := must(Read(t.Context(), bareWorkbook(sheet, ""), Points))
	if notes := strings.Join(table.Notes, "\n"); len(table.Rows) != 2 || !strings.Contains(notes, "filters out 1 row") || !strings.Contains(notes, "1 formula") {
		t.Errorf("got %d rows and %q", len(table.Rows), notes)
	}
}
