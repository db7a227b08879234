package source

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for says, data := range map[string]string{
		"it is empty":           "",
		"no lines of data":      "Offense,Lat,Lon\n",
		"a PDF":                 "%PDF-1.7",
		"Office file":           "\xd0\xcf\x11\xe0\xa1\xb1",
		"a web page":            "<!DOCTYPE html>\n<!-- <osm> --><html>",
		"a KML file":            `<?xml version="1.0"?><kml>`,
		"TopoJSON":              `{"type": "Topology", "arcs": []}`,
		"no format":             "a\x01\x02\x03\x04\x05\x06b",
		"the file ends early":   gzipped(threeReports)[:40],
		"damaged or ends early": files{"a.csv": threeReports}.zipped()[:60],
		"file geodatabase":      files{"city.gdb/a00000001.gdbtable": "x"}.zipped(),
		"holds no data":         files{"README.txt": "Hello"}.zipped(),
		"lines, not points":     twoStreets,
	} {
		t.Run(says, func(t *testing.T) { wantFault(t, inMemory(data), Points, says) })
	}
	wantFault(t, inMemory(threeReports), Lines, "a table without lines")
	wantFault(t, File{Path: t.TempDir()}, Lines, "a folder")
	wantFault(t, File{Path: filepath.Join(t.TempDir(), "absent")}, Lines, "no such file")
}

func TestArchives(t *testing.T) {
	mixed := files{
		"export/roads.txt": gzipped(twoStreets), "export/reports.html": threeReports, "export/about.xml": "<metadata/>",
		"Read_me.txt": "a,b\n1,2", "__MACOSX/export/._roads.txt": "a,b\n1,2",
	}.zipped()
	wantTable(t, inMemory(mixed), Lines, twoStreetsShown)
	wantTable(t, inMemory(files{"inner.zip": mixed}.zipped()), Points, threeReportsShown)
	wantFault(t, inMemory(mixed), Polygons, "none of its layers holds areas")
	wantTable(t, File{Path: "testdata/reports.csv.bz2"}, Points, threeReportsShown)

	halfSound := files{"a.json": twoStreets[:99], "b.json": twoStreets}.zipped()
	wantNote(t, wantTable(t, inMemory(halfSound), Lines, twoStreetsShown), "input (a.json): line 2")
}

func TestPickingALayer(t *testing.T) {
	file := inMemory(files{"2024/March.csv": threeReports, "2024/April.csv": "id,x\n1,2", "roads.json": twoStreets}.zipped())
	if fault := wantFault(t, file, Points, "2 layers"); !slices.Equal(fault.Layers, []string{"2024/April.csv", "2024/March.csv"}) {
		t.Errorf("the choices are %q", fault.Layers)
	}
	for _, file.Layer = range []string{"2024/March.csv", "march"} {
		if table := wantTable(t, file, Points, threeReportsShown); table.Name != "input (2024/March.csv)" {
			t.Errorf("the name is %q", table.Name)
		}
	}
	file.Layer = "May"
	wantFault(t, file, Points, `called "May"`)
}

func TestLimits(t *testing.T) {
	small := limits{bytes: 1 << 20, freeUnpack: 1 << 10, ratio: 20, wrappers: 2, members: 2, rows: 50, columns: 8, cells: 200, nodes: 3,
		unmeasured: 1 << 20, heldUnmeasured: 1 << 20}
	padded := threeReports + strings.Repeat("\n", 1<<16)
	for _, test := range []struct{ says, data string }{
		{"limit of 1 MB", strings.Repeat("a", 1<<20+1)},
		{"unpacks to more", gzipped(padded)},
		{"unpacks to more", files{"a.csv": threeReports, "b.csv": padded}.zipped()},
		{"unpacks to more", files{"xl/workbook.xml": padded}.zipped()},
		{"limit of 2 archives", gzipped(files{"a": gzipped(threeReports)}.zipped())},
		{"limit of 2 files", files{"a": "", "b": "", "c": ""}.zipped()},
		{"limit of 50 rows", strings.Repeat("1,2\n", 51)},
		{"limit of 50 rows", strings.Repeat(`{"a": 1}`, 51)},
		{"limit of 8 columns", strings.Repeat("1,", 9)},
		{"limit of 200 cells", strings.Repeat("1,2,3,4,5\n", 41)},
		{"limit of 3 nodes", smallOSM},
		{"limit of 64 levels", strings.Repeat("[", 1000)},
		{"limit of 64 levels", "<osm>" + strings.Repeat("<a>", 1000)},
	} {
		_, err := read(t.Context(), inMemory(test.data), Lines, small)
		if fault, ok := errors.AsType[*InputError](err); !ok || !strings.Contains(fault.Fault, test.says) {
			t.Errorf("got %v, want %q", err, test.says)
		}
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := files{"huge": ""}.write(t, "huge")
	must(0, os.Truncate(path, standardLimits.bytes+1))
	wantFault(t, File{Path: path}, Points, "limit of 2,048 MB")
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, inMemory(twoStreets), Lines); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
