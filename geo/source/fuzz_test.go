package source

import (
	"archive/zip"
	"errors"
	"math"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"github.com/xuri/excelize/v2"
)

// readsSoundly checks what callers rely on: an InputError, or a table that is whole.
func readsSoundly(t *testing.T, data []byte, shape uint8) {
	tight := standardLimits
	tight.bytes, tight.cells, tight.queryTime = 1<<20, 1<<20, time.Second
	tight.unmeasured, tight.heldUnmeasured = 128, 512
	table, err := read(t.Context(), inMemory(string(data)), Shape(shape%3), tight)
	if err != nil {
		if fault, ok := errors.AsType[*InputError](err); !ok || fault.File == "" || fault.Cure == "" {
			t.Fatalf("the error is %#v", err)
		}
		return
	}
	for _, row := range table.Rows {
		if len(row.Cells) != len(table.Columns) {
			t.Fatalf("%d cells under %d columns", len(row.Cells), len(table.Columns))
		}
		for _, cell := range row.Cells {
			if !utf8.ValidString(cell) {
				t.Fatalf("the cell %q is not UTF-8", cell)
			}
		}
		project.Geometry(row.Geometry, func(p orb.Point) orb.Point {
			if sum := p[0] + p[1]; math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("a point is at %v", p)
			}
			return p
		})
	}
}

func fuzzRead(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		for shape := range uint8(3) {
			f.Add([]byte(seed), shape)
		}
	}
	f.Fuzz(readsSoundly)
}

func FuzzDelimited(f *testing.F) {
	fuzzRead(f, threeReports, "sep=;\rTitle\ra;b\r--;--\r\"1\r2\";\xe9\rTotal", "\xff\xfea\x00\t\x00b\x00",
		"id,wkt\n1,\"SRID=2263;MULTILINESTRING Z ((1000 2000 3,4000 5000 6))\"\n2,\"POLYGON((1 2,3 4,5 6,1 2))\"")
}

func FuzzJSON(f *testing.F) {
	fuzzRead(f, twoStreets, arcGISStreets, overpassStreets,
		`{"fields": [{"name": "a", "domain": {"codedValues": [{"code": 1, "name": "b"}]}}], "features": [{"attributes": {"a": 1}, "geometry":
		{"curvePaths": [[[0, 0], {"c": [[2, 0], [1, 1]]}, {"a": [[0, 0], [1, 0], 0, 1, 0, 1, 0.5]}, {"b": [[3, 0], [0, 1], [3, 1]]}]]}}]}`,
		string(pointIn(crsNamed("EPSG:2263"), manhattanFeet).Data),
		`[{"a": {"b": 1.50}, "g": {"type": "GeometryCollection", "geometries": [{"rings": [[[0, 1], [1, 2], [1, 1], [0, 1]]]}]}}]`)
}

func FuzzOSMXML(f *testing.F) { fuzzRead(f, smallOSM) }

func FuzzPBF(f *testing.F) { fuzzRead(f, testdata("town.osm.pbf"), testdata("town-plain.osm.pbf")) }

func FuzzArchive(f *testing.F) {
	fuzzRead(f, shapefileParts().zipped(), gzipped(twoStreets), testdata("reports.csv.bz2"),
		files{"a.csv": threeReports, "b.zip": files{"c": twoStreets}.zipped()}.zipped())
}

func FuzzGeoPackage(f *testing.F) { fuzzRead(f, string(geoPackage(f, "").Data)) }

// The next two change an archive's members, since its sums would stop any change from outside.

func FuzzShapefile(f *testing.F) {
	f.Add(testdata("streets.shp"), testdata("streets.shx"), testdata("streets.dbf"), uint8(0))
	f.Fuzz(func(t *testing.T, shp, shx, dbf string, shape uint8) {
		readsSoundly(t, []byte(files{"a.shp": shp, "a.shx": shx, "a.dbf": dbf}.archive(zip.Store)), shape)
	})
}

func FuzzWorkbook(f *testing.F) {
	const sheet, styles = "xl/worksheets/sheet2.xml", "xl/styles.xml"
	parts := unzipped(newWorkbook(func(book *excelize.File) { addReports(book, "March") }).Data)
	delete(parts, "xl/theme/theme1.xml")
	f.Add(parts[sheet], parts[styles])
	f.Fuzz(func(t *testing.T, sheetXML, stylesXML string) {
		parts[sheet], parts[styles] = sheetXML, stylesXML
		readsSoundly(t, []byte(parts.archive(zip.Store)), uint8(Points))
	})
}
