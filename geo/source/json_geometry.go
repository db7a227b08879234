package source

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/sourcegraph/conc/pool"

	"beatplan/geo/internal/crs"
	"beatplan/geo/source/internal/jsonscan"
	"beatplan/geo/source/internal/shapefile"
)

// positionDepth says how many arrays lie around a position in each type of geometry.
var positionDepth = map[string]int{
	"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3,
}

func isGeometryType(kind string) bool {
	_, simple := positionDepth[kind]
	return simple || kind == "GeometryCollection"
}

func isGeometry(raw string) bool {
	s := jsonscan.New(raw)
	for key := range s.Members() {
		if key == "type" {
			return isGeometryType(s.Text())
		}
	}
	return false
}

// decodeGeometries is most of the work in a file of streets, so it uses every core.
func (r *reader) decodeGeometries(rows []Row, geometries []string) error {
	const batch = 1024
	group := pool.New().WithMaxGoroutines(runtime.GOMAXPROCS(0))
	for start := 0; start < len(rows); start += batch {
		group.Go(func() {
			for i := start; i < min(start+batch, len(rows)) && r.ctx.Err() == nil; i++ {
				var ok bool
				if rows[i].Geometry, ok = decodeGeometry(geometries[i]); !ok {
					rows[i].Fault = badGeometry
				}
			}
		})
	}
	group.Wait()
	return r.ctx.Err()
}

// decodeGeometry returns nil and true for an empty geometry.
func decodeGeometry(raw string) (orb.Geometry, bool) {
	if raw == "" || raw == "null" {
		return nil, true
	}
	if raw[0] != '{' {
		return parseWKT(jsonscan.New(raw).Text())
	}
	var kind, coordinates, x, y string
	s := jsonscan.New(raw)
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "type":
			kind = s.Text()
		case "coordinates":
			coordinates = s.Raw()
		case "geometries":
			return decodeCollection(s)
		// The rest are the names that ArcGIS services use.
		case "paths":
			return decodeCoordinates("MultiLineString", s.Raw())
		case "points":
			return decodeCoordinates("MultiPoint", s.Raw())
		case "rings":
			g, ok := decodeCoordinates("Polygon", s.Raw())
			if rings, found := g.(orb.Polygon); found {
				g = shapefile.Polygons(rings)
			}
			return g, ok
		case "curvepaths":
			if lines, ok := decodeCurves[orb.LineString](s.Raw()); ok {
				return orb.MultiLineString(lines), true
			}
			return nil, false
		case "curverings":
			if rings, ok := decodeCurves[orb.Ring](s.Raw()); ok {
				return shapefile.Polygons(rings), true
			}
			return nil, false
		case "x":
			x = s.Text()
		case "y":
			y = s.Text()
		}
	}
	if kind == "" && coordinates == "" {
		if Missing(x) || Missing(y) {
			return nil, true
		}
		kind, coordinates = "Point", "["+x+","+y+"]"
	}
	return decodeCoordinates(kind, coordinates)
}

func decodeCollection(s *jsonscan.Scanner) (orb.Geometry, bool) {
	var parts orb.Collection
	for range s.Elements() {
		part, ok := decodeGeometry(s.Raw())
		if !ok {
			return nil, false
		}
		if part != nil {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return nil, true
	}
	return parts, true
}

// decodeCoordinates checks and tidies positions for orb, which would read [] or [null, null]
// as 0, 0, and refuses numbers in quotation marks.
func decodeCoordinates(kind, coordinates string) (orb.Geometry, bool) {
	depth, known := positionDepth[kind]
	if !known {
		return nil, false
	}
	if !strings.ContainsAny(coordinates, "0123456789") {
		return nil, true
	}
	tidy := make([]byte, 0, len(coordinates)+48)
	tidy = append(append(append(tidy, `{"type":"`...), kind...), `","coordinates":`...)
	tidy, ok := appendPositions(tidy, jsonscan.New(coordinates), depth)
	var g geojson.Geometry
	if !ok || g.UnmarshalJSON(append(tidy, '}')) != nil {
		return nil, false
	}
	return g.Geometry(), true
}

func appendPositions(tidy []byte, s *jsonscan.Scanner, depth int) ([]byte, bool) {
	if s.Peek() != '[' {
		return nil, false
	}
	tidy = append(tidy, '[')
	count := 0
	for i := range s.Elements() {
		if depth == 0 && i >= 2 {
			continue
		}
		if count++; i > 0 {
			tidy = append(tidy, ',')
		}
		var ok bool
		if depth > 0 {
			tidy, ok = appendPositions(tidy, s, depth-1)
		} else {
			number := s.Text()
			tidy, ok = append(tidy, number...), number != "" && numeric(number) && !strings.Contains(number, ",")
		}
		if !ok {
			return nil, false
		}
	}
	return append(tidy, ']'), depth > 0 || count == 2
}

// jsonSystem reads GeoJSON's "crs" member or an ArcGIS "spatialReference".
func jsonSystem(raw string) (*crs.System, error) {
	if raw == "" || raw == "null" {
		return nil, nil
	}
	s := jsonscan.New(raw)
	if s.Peek() != '{' {
		return namedSystem(s.Text())
	}
	var name, latest, definition string
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "properties":
			return jsonSystem(s.Raw())
		case "name", "code", "wkid", "href", "urn":
			name = s.Text()
		case "latestwkid":
			latest = s.Text()
		case "wkt":
			definition = s.Text()
		}
	}
	switch name = cmp.Or(latest, name); {
	case name != "":
		return namedSystem(name)
	case definition != "":
		return crs.ParseWKT(definition)
	}
	return nil, fmt.Errorf("the coordinate system %.80s is unknown", raw)
}
