package source

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestTheSameTableHoweverItWasSaved(t *testing.T) {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(threeReports) }
	for name, text := range map[string]string{
		"clean":               threeReports,
		"byte-order mark":     "\ufeff" + threeReports,
		"UTF-16":              must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(threeReports)),
		"unmarked UTF-16":     must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(threeReports)),
		"UTF-32":              must(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(threeReports)),
		"Windows-1252":        must(charmap.Windows1252.NewEncoder().String(threeReports)),
		"Mac Roman":           must(charmap.Macintosh.NewEncoder().String(with("\n", "\r"))),
		"decomposed accents":  with("é", "e\u0301"),
		"CRLF":                with("\n", "\r\n"),
		"tabs":                with(",", "\t"),
		"semicolons":          with(",", ";"),
		"bars":                with(",", " | "),
		"stated separator":    "sep=^\n" + with(",", "^"),
		"quoted":              `"` + strings.TrimSuffix(with(",", `", "`, "\n", "\"\n\""), `"`),
		"trailing separators": with("\n", ",,\n"),
		"empty rows":          "\n,,\n" + with("\n", "\n , ,\n\n"),
		"no-break spaces":     with(" ", "\u00a0", ",", "\u00a0,"),
		"formulas":            with("45.01", `="45.01"`),
		"title":               "Incidents\nMarch, 2024\n\n" + threeReports,
		"full-width title":    "Printed,2024-03-01,by the records unit\n" + threeReports,
		"a block of titles":   "Agency:,Town police\nUnit:,Records\nFor:,Patrol\n" + threeReports,
		"comments":            "# Exported, at night, from records, again\n" + threeReports,
		"group headings":      "What,Where,\n" + threeReports,
		"underlined":          with("Lon\n", "Lon\n-------,---,---\n"),
		"units":               with("Lon\n", "Lon\n,(deg),(deg)\n"),
		"repeated header":     with("Assault", "Offense,Lat,Lon\nAssault"),
		"footer":              threeReports + "\nTotal,3\n(3 rows affected)\n",
		"DOS end":             threeReports + "\x1a",
		"gzip":                gzipped(threeReports),
	} {
		t.Run(name, func(t *testing.T) { wantTable(t, inMemory(text), Points, threeReportsShown) })
	}
}

func TestAwkwardTables(t *testing.T) {
	for name, test := range map[string]struct{ text, want string }{
		"decimal commas":         {"a;b\n45,1;-93,2\n45,3;-93,4", "a|b\n45,1|-93,2\n45,3|-93,4"},
		"the same, no header":    {"45,1;-93,2\n45,3;-93,4", "Column 1|Column 2\n45,1|-93,2\n45,3|-93,4"},
		"semicolons in cells":    {"what,where\na; b,c\nd; e,f", "what|where\na; b|c\nd; e|f"},
		"no header":              {"Theft,45.1,-93.2\rArson,,\rTheft,45.2,-93.3", "Column 1|Column 2|Column 3\nTheft|45.1|-93.2\nArson||\nTheft|45.2|-93.3"},
		"no header, all words":   {"Theft,ELM & OAK\nArson,ASH & FIR\nTheft,FIR & ELM", "Column 1|Column 2\nTheft|ELM & OAK\nArson|ASH & FIR\nTheft|FIR & ELM"},
		"one column":             {"Address\n100 ELM ST\n\"200 OAK ST, TOWN\"", "Address\n100 ELM ST\n200 OAK ST, TOWN"},
		"bracketed names":        {"[Case],[Kind]\n1,a", "[Case]|[Kind]\n1|a"},
		"names twice":            {"x,x,,y\n1,2,3,4", "x|x (2)|Column 3|y\n1|2|3|4"},
		"a nameless last column": {"x,y,\n1,2,\n3,4,look", "x|y|Column 3\n1|2|\n3|4|look"},
		"row numbers from R":     {"x,y\n1,5,6\n2,7,8", "Column 1|x|y\n1|5|6\n2|7|8"},
		"a short row":            {"id,x,y\n1,2,3\n4", "id|x|y\n1|2|3\n4||"},
		"a stray separator":      {"name,x\nElm,1\nOak, Upper,2\nAsh,3", "name|x\nElm|1\nOak|Upper, 2 !it has 3 cells where the header has 2\nAsh|3"},
		"a stray quote":          {"name,x\n\"Elm,1\nOak,2\n\"Ash\",3", "name|x\n\"Elm|1\nOak|2\nAsh|3"},
		"a report like a footer": {"type,x\nTheft,1\nTotal loss,2", "type|x\nTheft|1\nTotal loss|2"},
		"points as text":         {"id,at\n1,POINT (-93.2 45)\n2,", "id|at\n1|POINT (-93.2 45) POINT(-93.2 45)\n2|"},
	} {
		t.Run(name, func(t *testing.T) {
			if table := wantTable(t, inMemory(test.text), Points, test.want); table.Headless != strings.HasPrefix(test.want, "Column 1|Column 2") {
				t.Errorf("Headless is %v", table.Headless)
			}
		})
	}
}

func TestRowsLikeDataAreNeverDroppedInSilence(t *testing.T) {
	wantNote(t, wantTable(t, inMemory("Arson,45.5,-93.5\n"+threeReports), Points, threeReportsShown), "above line 2")
	wantNote(t, wantTable(t, inMemory(threeReports+"Total,,7.5"), Points, threeReportsShown), `from line 5 on ("Total")`)
	wantNote(t, mustRead(t, inMemory("lat,lon\n45,1,-93,2\n45,3,-93,4"), Points), "more cells than the header")
}

func TestRowsKeepTheirLineNumbers(t *testing.T) {
	table := mustRead(t, inMemory("Title\n\nid,address\n1,\"ELM ST\r\nTown\"\n\n2,OAK ST\n"), Points)
	if got := table.Place(table.Rows[0]) + ", " + table.Place(table.Rows[1]); got != "line 4, line 7" {
		t.Errorf("got %s", got)
	}
}

func TestLinesAsWellKnownText(t *testing.T) {
	table := mustRead(t, inMemory("name,the_geom\nElm,\"MULTILINESTRING Z ((1 2 9, 3 4 9))\"\nOak,\"LINESTRING (1 2,\"\nAsh,LINESTRING EMPTY"), Lines)
	for i := range table.Rows {
		table.Rows[i].Cells[1] = ""
	}
	if got, want := show(table), "name|the_geom\nElm| MULTILINESTRING((1 2,3 4))\nOak| !"+badGeometry+"\nAsh|"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAGuessedEncodingIsToldAndCanBeSet(t *testing.T) {
	file := inMemory("name,x\nElm,1\nPe\xf1a,2")
	wantNote(t, mustRead(t, file, Points), `windows-1252: line 3 has "Peña"`)
	file.Encoding = "cp1250"
	if table := wantTable(t, file, Points, "name|x\nElm|1\nPeńa|2"); table.Notes != nil {
		t.Errorf("notes: %q", table.Notes)
	}
	file.Encoding = "runes"
	wantFault(t, file, Points, `encoding "runes" is unknown`)
}
