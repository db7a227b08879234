package source

import (
	"database/sql"
	"encoding/hex"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
)

// geoPackage returns a file with streets, reports and a table, after more statements.
func geoPackage(t testing.TB, more string) File {
	blob := func(g orb.Geometry) string {
		return "x'4750000100000000" + hex.EncodeToString(wkb.MustMarshal(g)) + "'"
	}
	path := filepath.Join(t.TempDir(), "city.gpkg")
	db := must(sql.Open("sqlite", path))
	must(db.Exec(`PRAGMA synchronous = OFF; PRAGMA page_size = 512; PRAGMA journal_mode = WAL;
		CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
		CREATE TABLE gpkg_contents (table_name, data_type);
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
		INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', 2263, 'undefined');
		INSERT INTO gpkg_contents VALUES ('the "roads"', 'features'), ('reports', 'features'), ('codes', 'attributes'), ('air', 'tiles');
		INSERT INTO gpkg_geometry_columns VALUES ('the "roads"', 'geom', 'LINESTRING', 0), ('reports', 'Shape', 'POINT', 7);
		CREATE TABLE "the ""roads""" (geom BLOB, name TEXT, lit BOOLEAN, width REAL, paved DATE);
		INSERT INTO "the ""roads""" VALUES (` + blob(orb.LineString{{1, 2}, {3, 4}}) + `, ' Elm ', 1, 9.0, '2020-03-04'), (x'4750', 'Oak', 0, NULL, NULL);
		CREATE TABLE reports (shape BLOB);
		INSERT INTO reports VALUES (` + blob(orb.Point{988212.24, 211939.28}) + `);
		CREATE TABLE codes (code INTEGER);
		INSERT INTO codes VALUES (5);` + more))
	must(0, db.Close())
	return inMemory(string(must(os.ReadFile(path))))
}

func TestGeoPackage(t *testing.T) {
	file := geoPackage(t, "")
	wantTable(t, file, Lines, "name|lit|width|paved\nElm|true|9|2020-03-04 LINESTRING(1 2,3 4)\nOak|false|| !"+badGeometry)
	wantManhattan(t, file)
	wantManhattan(t, inMemory(files{"city.gpkg": string(file.Data)}.zipped()))
	file.Layer = "codes"
	wantTable(t, file, Points, "code\n5")
}

func TestGeoPackageFaults(t *testing.T) {
	fault := wantFault(t, geoPackage(t, `UPDATE gpkg_geometry_columns SET geometry_type_name = 'MULTICURVE'`), Lines, "2 layers")
	if !slices.Equal(fault.Layers, []string{`the "roads"`, "reports"}) {
		t.Errorf("the choices are %q", fault.Layers)
	}
	wantFault(t, geoPackage(t, `UPDATE gpkg_spatial_ref_sys SET organization = 'NONE'`), Points, "is unknown")
	wantFault(t, geoPackage(t, `DROP TABLE gpkg_contents; DROP TABLE gpkg_geometry_columns`), Points, "other than a GeoPackage")
	wantFault(t, inMemory(string(geoPackage(t, "").Data[:1500])), Lines, "damaged or ends early")
}

func TestAViewThatNeverEndsIsStopped(t *testing.T) {
	file := geoPackage(t, `DROP TABLE reports;
		CREATE VIEW reports AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i < 0`)
	brief := standardLimits
	brief.queryTime = 100 * time.Millisecond
	if _, err := read(t.Context(), file, Points, brief); err == nil || !strings.Contains(err.Error(), "limit of 100ms") {
		t.Errorf("got %v", err)
	}
}

func TestAViewMayCallTheStandardsFunctions(t *testing.T) {
	file := geoPackage(t, `ALTER TABLE "the ""roads""" RENAME TO drawn;
		CREATE VIEW "the ""roads""" AS SELECT geom, name, ST_MaxY(geom) AS north FROM drawn WHERE NOT ST_IsEmpty(geom)`)
	wantTable(t, file, Lines, "name|north\nElm|4 LINESTRING(1 2,3 4)")
}

func TestGeoPackageDomains(t *testing.T) {
	file := geoPackage(t, `CREATE TABLE gpkg_data_columns (table_name, column_name, constraint_name);
		CREATE TABLE gpkg_data_column_constraints (constraint_name, constraint_type, value, description);
		INSERT INTO gpkg_data_columns VALUES ('codes', 'code', 'kinds');
		INSERT INTO gpkg_data_column_constraints VALUES ('kinds', 'enum', '5', 'Alley'), ('others', 'enum', '5', 'Ramp')`)
	file.Layer = "codes"
	if got := mustRead(t, file, Points).Labels["code"]["5"]; got != "Alley" {
		t.Errorf("5 stands for %q", got)
	}
}
