package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"beatplan/geo/source/internal/jsonscan"
	"beatplan/geo/source/internal/osmfile"
)

// pointShapes returns a .shp file of so many points.
func pointShapes(count int) string {
	header := make([]byte, 100)
	binary.BigEndian.PutUint32(header, 9994)
	binary.BigEndian.PutUint32(header[24:], uint32(50+14*count))
	return string(header) + strings.Repeat("\x00\x00\x00\x01\x00\x00\x00\x0a\x01"+strings.Repeat("\x00", 19), count)
}

// dbfTable returns a .dbf file whose fields are one letter wide.
func dbfTable(rows, columns int) string {
	header := make([]byte, 32)
	header[0] = 3
	binary.LittleEndian.PutUint32(header[4:], uint32(rows))
	binary.LittleEndian.PutUint16(header[8:], uint16(33+32*columns))
	binary.LittleEndian.PutUint16(header[10:], uint16(1+columns))
	field := "A" + strings.Repeat("\x00", 10) + "C\x00\x00\x00\x00\x01" + strings.Repeat("\x00", 15)
	return string(header) + strings.Repeat(field, columns) + "\r" + strings.Repeat(" "+strings.Repeat("x", columns), rows)
}

// The limits are a fiftieth of the real ones, so that the test is quick. A table that was built
// before it was refused would take over 20 MB.
func TestALimitIsMetBeforeMemoryIsSpent(t *testing.T) {
	scaled := standardLimits
	scaled.bytes, scaled.rows, scaled.cells = 40<<20, 200_000, 1_000_000
	scaled.unmeasured, scaled.heldUnmeasured, scaled.freeUnpack = 16<<10, 256<<10, 64<<20
	const rows, cells, unpacks = "limit of 200,000 rows", "limit of 1,000,000 cells", "unpacks to more"

	narrow, wide := strings.Repeat("1,2\n", 200_001), strings.Repeat(strings.Repeat("1,", 499)+"1\n", 2001)
	var record []string
	for i := range 100 {
		record = append(record, fmt.Sprintf(`"%d":1`, i))
	}
	wideRecord := "{" + strings.Join(record, ",") + "}"
	padding := strings.Repeat("a\x01b", 7<<20)
	counting := `DROP TABLE reports; CREATE VIEW reports AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT `

	// The first look-up loads the registry of systems, which is no part of a refusal.
	must(namedSystem("EPSG:2263"))

	for _, test := range []struct{ name, says, data string }{
		{"narrow CSV", rows, narrow},
		{"wide CSV", cells, wide},
		{"CSV with one wide row", cells, narrow[:4*190_000] + "1,2,3,4,5,6\n"},
		{"UTF-16 CSV", rows, must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(narrow))},
		{"CSV in gzip", rows, gzipped(narrow)},
		{"CSV in a zip", cells, files{"a.csv": wide}.zipped()},
		{"CSV in gzip in a zip", rows, files{"a.gz": gzipped(narrow)}.zipped()},
		{"JSON records", rows, "[" + strings.Repeat(`{"a":1},`, 200_001) + "]"},
		{"JSON lines", cells, strings.Repeat(wideRecord+"\n", 10_001)},
		{"GeoJSON", cells, `{"features":[` + strings.Repeat(`{"properties":{"0":1}},`, 190_000) + `{"properties":` + wideRecord + "}]}"},
		{"Overpass JSON", rows, `{"version": 0.6, "elements": [` + strings.Repeat(`{"type":"node","tags":{"a":"b"}},`, 200_001) + "]}"},
		{"OpenStreetMap XML", rows, "<osm>" + strings.Repeat(`<node><tag k="a" v="b"/></node>`, 200_001) + "</osm>"},
		{"workbook", rows, string(bareWorkbook(sheetOf("", slices.Repeat([]string{"1|2"}, 200_001)...), "").Data)},
		{"shapes", rows, pointShapes(200_001)},
		{"dBASE table", cells, dbfTable(100_001, 10)},
		{"zipped Shapefile", cells, files{"a.shp": pointShapes(1), "a.dbf": dbfTable(100_001, 10)}.zipped()},
		{"GeoPackage", rows, string(geoPackage(t, counting+"i FROM n").Data)},
		{"wide GeoPackage", cells, string(geoPackage(t, counting+strings.Repeat("i, ", 99)+"i FROM n").Data)},
		{"gzip", unpacks, gzipped(padding + padding)},
		{"members of a zip", unpacks, files{"a": padding, "b": padding}.zipped()},
	} {
		t.Run(test.name, func(t *testing.T) {
			file := File{Path: files{"input": test.data}.write(t, "input")}
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := read(t.Context(), file, Points, scaled)
			runtime.ReadMemStats(&after)
			if fault, ok := errors.AsType[*InputError](err); !ok || !strings.Contains(fault.Fault, test.says) || fault.File == "" {
				t.Errorf("got %v, want %q", err, test.says)
			}
			if spent := int64(after.TotalAlloc - before.TotalAlloc); spent > 12<<20 {
				t.Errorf("the refusal took %s", megabytes(spent))
			}
		})
	}
}

func TestOpenStreetMapIsCountedBeforeItIsKept(t *testing.T) {
	for name, data := range map[string]string{"XML": testdata("town.osm"), "PBF": testdata("town.osm.pbf")} {
		r := &reader{ctx: t.Context(), shape: Lines, limits: standardLimits}
		count, kept := r.newOSMCount(), r.newOSMMap(nil)
		err := osmfile.ReadXML(testdata("town.osm"), kept)
		if name == "XML" {
			err = errors.Join(err, osmfile.SkimXML(iotest.OneByteReader(strings.NewReader(data)), count))
		} else {
			err = errors.Join(err, osmfile.ReadPBF([]byte(data), count, func(uint64) error { return nil }))
		}
		if err != nil || count.nodes != len(kept.positions) || count.rows != len(kept.ways) || count.rows == 0 {
			t.Errorf("%s: counted %d nodes and %d ways, and kept %d and %d: %v", name, count.nodes, count.rows, len(kept.positions), len(kept.ways), err)
		}
	}

	scaled := standardLimits
	scaled.nodes, scaled.unmeasured = 500_000, 16<<10
	file := File{Path: "a.osm", Data: []byte("<osm>" + strings.Repeat("<node/>", 500_001) + "</osm>")}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := read(t.Context(), file, Lines, scaled)
	runtime.ReadMemStats(&after)
	if spent := int64(after.TotalAlloc - before.TotalAlloc); err == nil || !strings.Contains(err.Error(), "limit of 500,000 nodes") || spent > 2<<20 {
		t.Errorf("got %v, after %s", err, megabytes(spent))
	}
}

func TestAViewCannotMakeTextWithoutEnd(t *testing.T) {
	file := geoPackage(t, `DROP TABLE reports; CREATE VIEW reports AS WITH RECURSIVE n (i) AS
		(SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1000) SELECT hex(zeroblob(10000)) FROM n`)
	small := standardLimits
	small.freeUnpack = 1 << 20
	if _, err := read(t.Context(), file, Points, small); err == nil || !strings.Contains(err.Error(), "unpacks to more") {
		t.Errorf("got %v", err)
	}
}

func TestWhatIsMeasuredFirstIsReadTheSame(t *testing.T) {
	early := standardLimits
	early.unmeasured, early.heldUnmeasured = 16, 40
	for _, data := range []string{threeReports, gzipped(threeReports), files{"a.csv": threeReports}.zipped(), testdata("reports.csv.bz2")} {
		table, err := read(t.Context(), File{Path: files{"input": data}.write(t, "input")}, Points, early)
		if err != nil || show(table) != threeReportsShown {
			t.Errorf("got %v, %v", table, err)
		}
	}
	r := &reader{ctx: t.Context(), limits: early}
	if data, err := r.hold(stream{Reader: strings.NewReader(twoStreets)}); string(data) != twoStreets {
		t.Errorf("from a pipe, got %q, %v", data, err)
	}
}

func TestMeasuringCSVAgreesWithReadingIt(t *testing.T) {
	cell := rapid.SampledFrom([]string{"1", "text", `"a, b"`, "\"two\nlines\"", `"say ""no"""`, `"` + strings.Repeat("1 2,", 100) + `"`})
	rapid.Check(t, func(t *rapid.T) {
		rows, columns := rapid.IntRange(20, 60).Draw(t, "rows"), rapid.IntRange(2, 6).Draw(t, "columns")
		text := "sep=,\n"
		for range rows {
			text += strings.Join(rapid.SliceOfN(cell, columns, columns).Draw(t, "row"), ",") + rapid.SampledFrom([]string{"\n", "\r\n", "\n,\n"}).Draw(t, "end")
		}
		r := &reader{ctx: t.Context(), limits: limits{unmeasured: 32, rows: rows, columns: columns, cells: rows * columns}}
		if err := r.measure([]byte(text), bytes.NewReader(nil)); err != nil {
			t.Fatalf("at the limits: %v", err)
		}
		if r.limits.cells--; r.measure([]byte(text), bytes.NewReader(nil)) == nil {
			t.Fatal("one cell too many was let through")
		}
	})
}

func TestMeasuringAWorkbookAgreesWithReadingIt(t *testing.T) {
	const named = `<c s="1" r='D2'><x:v>1</x:v></c>|<c r="Z2" s="1"/>|<c r="AA2"><v/></c>`
	book := bareWorkbook(sheetOf("", "a|b", named, `<c s="1"/>`, strings.Repeat("long ", 2000)+"|1", "1|2| | | | "), "")
	for _, test := range []struct{ rows, columns int }{{4, 4}, {3, 4}, {4, 3}} {
		tight := standardLimits
		tight.unmeasured, tight.rows, tight.columns = 1, test.rows, test.columns
		if _, err := read(t.Context(), book, Points, tight); (err == nil) != (test.rows == test.columns) {
			t.Errorf("within %+v: %v", test, err)
		}
	}
}

func TestMeasuringJSONAgreesWithReadingIt(t *testing.T) {
	for text, shape := range map[string]Shape{
		twoStreets: Lines, twoStreets + twoStreets: Lines, arcGISStreets: Lines,
		`[{"a": "x\"}", "b": {"c": [1, {"d": 2}]}}, {"a": 2, "e": null}, 7]`:                                     Points,
		`{"a": 1, "at": {"type": "Point", "coordinates": [1, 2]}}` + "\n" + `{"a": 2, "b": "\\"}`:                Points,
		`{"count": 2, "fields": [{"id": "a"}], "Records": [{"a": 1}, {"a": 2}], "links": {"next": "a", "b": 1}}`: Points,
	} {
		var rows, columns int
		err := jsonscan.CountRows(iotest.OneByteReader(strings.NewReader(text)), rowLists, func(r, c int, _ bool) error {
			rows, columns = r, c
			return nil
		})
		if table := mustRead(t, inMemory(text), shape); err != nil || rows != len(table.Rows) || columns != len(table.Columns) {
			t.Errorf("%s: counted %d rows and %d columns, %v; read %d under %q", text, rows, columns, err, len(table.Rows), table.Columns)
		}
	}
}

func TestNotesNameNoFolder(t *testing.T) {
	path := files{"city.zip": files{"home/ann/a.json": twoStreets[:99], "b.json": twoStreets}.zipped()}.write(t, "city.zip")
	wantNote(t, mustRead(t, File{Path: path}, Lines), "passed over. city.zip (a.json): line 2")
}
