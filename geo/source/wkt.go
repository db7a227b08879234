package source

import (
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
)

var (
	wktStart = regexp.MustCompile(`(?i)^(?:SRID=(\d+);)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)) *(?:Z|M|ZM)? *(\(|EMPTY)`)
	// wktPosition finds x and y, and any height and measure, which orb does not take.
	wktPosition = regexp.MustCompile(`\s*([^\s(),]+)\s+([^\s(),]+)[^(),]*`)
)

func isWKT(cell string) bool { return wktStart.MatchString(cell) }

// readGeometryColumn takes the rows' geometries from the first column of well-known text with
// the shape, as open-data portals and ogr2ogr write in CSV files.
func (r *reader) readGeometryColumn(d *rawTable) error {
	for column := range d.Columns {
		first := firstValue(d.Rows, column)
		if g, _ := parseWKT(first); !r.shape.in(g) {
			continue
		}
		if code := wktStart.FindStringSubmatch(first)[1]; code != "" {
			d.system, d.systemErr = namedSystem(code)
		}
		for i := range d.Rows {
			if err := r.proceed(i, 0); err != nil {
				return err
			}
			row := &d.Rows[i]
			if cell := row.Cells[column]; row.Fault == "" && !Missing(cell) {
				var ok bool
				if row.Geometry, ok = parseWKT(cell); !ok && r.shape != Points {
					row.Fault = badGeometry
				}
			}
		}
		return nil
	}
	return nil
}

const badGeometry = "its geometry cannot be read"

func firstValue(rows []Row, column int) string {
	for _, row := range rows {
		if cell := row.Cells[column]; !Missing(cell) && !strings.HasSuffix(cell, "EMPTY") {
			return cell
		}
	}
	return ""
}

func parseWKT(cell string) (orb.Geometry, bool) {
	start := wktStart.FindStringSubmatch(cell)
	if start == nil {
		return nil, false
	}
	if start[3] != "(" {
		return nil, true
	}
	kind, positions := strings.ToUpper(start[2]), cell[len(start[0])-1:]
	g, err := wkt.Unmarshal(kind + positions)
	if err != nil {
		g, err = wkt.Unmarshal(kind + wktPosition.ReplaceAllString(positions, "$1 $2"))
	}
	if err != nil {
		return nil, false
	}
	return g, true
}
