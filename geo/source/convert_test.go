package source_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb/geo"

	"beatplan/geo/sample"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// convert has ogr2ogr write a file anew.
func convert(t *testing.T, file source.File, name, options string) source.File {
	t.Helper()
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("ogr2ogr is not installed (Debian: gdal-bin)")
	}
	folder := t.TempDir()
	from, to := filepath.Join(folder, "original"+filepath.Ext(file.Path)), filepath.Join(folder, name)
	if err := os.WriteFile(from, file.Data, 0o644); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.Command("ogr2ogr", append([]string{to, from}, strings.Fields(options)...)...).CombinedOutput(); err != nil {
		t.Fatalf("ogr2ogr: %v: %s", err, output)
	}
	return source.File{Path: to}
}

func network(t *testing.T, file source.File) *street.Network {
	t.Helper()
	lines, err := street.Read(t.Context(), file, street.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	built, err := street.Build(t.Context(), lines, street.BuildOptions{Snap: street.DefaultSnap})
	if err != nil {
		t.Fatal(err)
	}
	return built
}

func TestTheSampleGivesOneNetworkInEveryFormat(t *testing.T) {
	roads := sample.Default().Roads
	want := network(t, roads)
	// EPSG:26852 is the State Plane zone of the sample, Nebraska, in feet.
	for name, options := range map[string]string{
		"roads.shp":        "",
		"roads.shp.zip":    "-dim XYZM",
		"roads.gpkg":       "-dim XYZ -nlt PROMOTE_TO_MULTI",
		"roads.geojsonl":   "-lco COORDINATE_PRECISION=9",
		"roads.csv":        "-lco GEOMETRY=AS_WKT",
		"feet.shp":         "-t_srs EPSG:26852",
		"feet.gpkg":        "-t_srs EPSG:26852 -nlt CONVERT_TO_CURVE",
		"feet.geojson":     "-t_srs EPSG:26852",
		"mercator.shp.zip": "-t_srs EPSG:3857",
	} {
		t.Run(name, func(t *testing.T) {
			got := network(t, convert(t, roads, name, options))
			if len(got.Streets) != len(want.Streets) || len(got.Nodes) != len(want.Nodes) || len(got.Omitted) != len(want.Omitted) {
				t.Fatalf("got %+v, want %+v", got.Summary, want.Summary)
			}
			for i, w := range want.Streets {
				g := got.Streets[i]
				for j := range min(len(g.Line), len(w.Line)) {
					if geo.Distance(g.Line[j], w.Line[j]) < 0.02 {
						g.Line[j] = w.Line[j]
					}
				}
				if max(g.Length-w.Length, w.Length-g.Length) < 0.02 {
					g.Length = w.Length
				}
				if !reflect.DeepEqual(g, w) {
					t.Fatalf("got %+v, want %+v", g, w)
				}
			}
		})
	}
}

func TestTheSampleGivesTheSameReportsInEveryFormat(t *testing.T) {
	cells := func(file source.File) (all [][]string) {
		table, err := source.Read(t.Context(), file, source.Points)
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range table.Rows {
			if strings.HasSuffix(file.Path, ".gpkg") {
				row.Cells = row.Cells[1:] // ogr2ogr adds an id.
			}
			all = append(all, row.Cells)
		}
		return all
	}
	reports := sample.Default().Reports
	for _, name := range []string{"reports.xlsx", "reports.gpkg", "reports.geojson", "reports.dbf"} {
		if got, want := cells(convert(t, reports, name, "")), cells(reports); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %d rows from %q, want %d from %q", name, len(got), got[0], len(want), want[0])
		}
	}
}
