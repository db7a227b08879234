package patrol_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// block is the side of the test town's blocks: 250 m, which is 36 s at 25 km/h.
const block = 250

// at is the place so many blocks east and north of the town's corner.
func at(east, north float64) orb.Point {
	return plane.At(orb.Point{5.2, 52.1}).Globe(orb.Point{east * block, north * block})
}

func box(west, south, east, north float64) orb.Polygon {
	return orb.Bound{Min: at(west, south), Max: at(east, north)}.ToPolygon()
}

type shape struct {
	orb.Geometry
	geojson.Properties
}

func features(name string, shapes ...shape) source.File {
	all := geojson.NewFeatureCollection()
	for _, s := range shapes {
		all.Append(&geojson.Feature{Type: "Feature", Geometry: s.Geometry, Properties: s.Properties})
	}
	data, err := all.MarshalJSON()
	if err != nil {
		panic(err)
	}
	return source.File{Path: name, Data: data}
}

// gridStreets is a town of so many blocks each way. Rows run east, and columns north.
func gridStreets(wide, high int, extra ...shape) source.File {
	var shapes []shape
	for y := range high + 1 {
		for x := range wide + 1 {
			e, n := float64(x), float64(y)
			if x < wide {
				shapes = append(shapes, shape{orb.LineString{at(e, n), at(e+1, n)}, geojson.Properties{"name": fmt.Sprintf("Row %d", y), "people": 10}})
			}
			if y < high {
				shapes = append(shapes, shape{orb.LineString{at(e, n), at(e, n+1)}, geojson.Properties{"name": fmt.Sprintf("Column %d", x), "people": 0}})
			}
		}
	}
	return features("grid.geojson", append(shapes, extra...)...)
}

// spot is a number of thefts beside one place.
type spot struct {
	east, north float64
	thefts      int
}

func thefts(spots ...spot) source.File {
	var text strings.Builder
	text.WriteString("case,offense,date,latitude,longitude\n")
	n := 0
	for _, s := range spots {
		for i := range s.thefts {
			n++
			place := at(s.east+0.001*float64(i+1), s.north+0.001*float64(i+1))
			fmt.Fprintf(&text, "CASE-%04d,Theft,2025-03-%02d,%.7f,%.7f\n", n, 1+n%28, place.Lat(), place.Lon())
		}
	}
	return source.File{Path: "thefts.csv", Data: []byte(text.String())}
}

// grid returns settings for a town of 6 by 4 blocks, whose 58 streets take 35 minutes to drive once.
func grid() patrol.Settings {
	s := patrol.Defaults()
	s.Streets.File = gridStreets(6, 4)
	s.Reports.Files = []source.File{thefts(spot{0.5, 1, 9}, spot{5.5, 4, 12}, spot{3, 2.5, 5}, spot{1.5, 3, 3}, spot{4.5, 0, 2}, spot{6, 1.5, 4})}
	s.Stations = []patrol.Station{{Name: "West", At: at(0, 2)}, {Name: "East", At: at(6, 2)}}
	s.Fleet.Count, s.Fleet.Minutes = 2, 45
	s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 4000, 1
	s.Shift.Date = "2025-06-02"
	return s
}

// onDisk writes a file of the test town into a folder.
func onDisk(t *testing.T, folder string, file source.File) source.File {
	t.Helper()
	path := filepath.Join(folder, file.Path)
	if err := os.WriteFile(path, file.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	return source.File{Path: path}
}

func prepare(tb testing.TB, s patrol.Settings, earlier *patrol.Survey) *patrol.Survey {
	tb.Helper()
	survey, err := patrol.Prepare(tb.Context(), s, earlier, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return survey
}

func planned(tb testing.TB, s patrol.Settings) *patrol.Project {
	tb.Helper()
	survey := prepare(tb, s, nil)
	plans, err := patrol.PlanDays(tb.Context(), survey.City, s, patrol.PlanOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return &patrol.Project{Settings: s, Survey: survey, Plans: plans}
}

func streetAt(t *testing.T, city *patrol.City, east, north float64) street.ID {
	t.Helper()
	hit, ok := street.NewIndex(city.Network.Streets, nil).Nearest(at(east, north), 5)
	if !ok {
		t.Fatalf("no street at %g, %g", east, north)
	}
	return hit.Street
}

func wantInputError(t *testing.T, err error, words string) {
	t.Helper()
	if _, ok := errors.AsType[*source.InputError](err); !ok || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want an input error with %q", err, words)
	}
}
