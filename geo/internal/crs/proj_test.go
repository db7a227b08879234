package crs

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

var names = flag.String("systems", "", "compare with PROJ each system whose name matches this `regexp`")

// compared holds each method, unit and kind of datum at least once.
var compared = []int{
	2263, 2804, 102696, 26931, 3078, 32618, 32755, 3857, 3395, 3994, 27700, 2154, 27572, 28992, 2056, 31467,
	26767, 26760, 26729, 6201, 3310, 3035, 3068, 5514, 5880, 6257, 2053, 3448, 4267, 4277, 4807,
	4802, 4805, 4806, 4820, 5221,
}

// greenwichTwins gives, for systems that count longitude from another meridian, the code of the same
// datum on Greenwich. PROJ knows all of a datum's shifts only for the twin; for the others it has a
// few, and makes no shift outside their areas, which is hundreds of metres wrong.
var greenwichTwins = map[int]int{4802: 4218, 4805: 3906, 4806: 4265, 4818: 4156, 5221: 4156, 4820: 4613, 5329: 4613}

// byPROJ returns the fields that cs2cs prints for places in a system.
func byPROJ(system *System, places []orb.Point) ([]string, error) {
	var text []byte
	for _, p := range places {
		text = fmt.Appendln(text, p[1], p[0])
	}
	steps := []string{"EPSG:4326", authorityCode(system)}
	if twin, ok := greenwichTwins[system.Code]; ok {
		steps = slices.Insert(steps, 1, fmt.Sprint("EPSG:", twin))
	}
	for i := 1; i < len(steps); i++ {
		cs2cs := exec.Command("cs2cs", "-f", "%.10f", steps[i-1], steps[i])
		cs2cs.Stdin = bytes.NewReader(text)
		var err error
		if text, err = cs2cs.Output(); err != nil {
			return nil, err
		}
	}
	return strings.Fields(string(text)), nil
}

func comparedSystems(t *testing.T, tool string) []*System {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed (Debian: proj-bin)", tool)
	}
	var systems []*System
	if *names != "" {
		wanted := regexp.MustCompile(*names)
		for _, e := range loadRegistry().entries {
			if (!e.deprecated || e.Code >= FirstEsriCode) && wanted.MatchString(e.Name) {
				systems = append(systems, e.system())
			}
		}
		return systems
	}
	for _, code := range compared {
		systems = append(systems, Lookup(code))
	}
	return systems
}

func authorityCode(s *System) string {
	if s.Code >= FirstEsriCode {
		return fmt.Sprint("ESRI:", s.Code)
	}
	return fmt.Sprint("EPSG:", s.Code)
}

// places returns three points along the diagonal of an area.
func (a area) places() []orb.Point {
	width := math.Mod(a.east-a.west+359.999, 360)
	var places []orb.Point
	for _, share := range []float64{0.3, 0.5, 0.7} {
		places = append(places, orb.Point{math.Remainder(a.west+share*width, 360), a.south + share*(a.north-a.south)})
	}
	return places
}

func TestAgreesWithPROJ(t *testing.T) {
	systems, count, worst := comparedSystems(t, "cs2cs"), 0, map[bool]float64{}
	for _, system := range systems {
		// Outside the area of every shift PROJ makes none, while we take the nearest.
		places := slices.DeleteFunc(system.area.places(), func(p orb.Point) bool {
			s := system.datum.shiftAt(p)
			return s != nil && s.area.distance(p) > 0
		})
		if len(places) == 0 {
			continue
		}
		count++
		fields, err := byPROJ(system, places)
		if err != nil || len(fields) != 3*len(places) {
			t.Errorf("%d: cs2cs gave %q, %v", system.Code, fields, err)
			continue
		}
		near, off := system.datum.coincides(), 0.0
		for i, want := range places {
			a, _ := strconv.ParseFloat(fields[3*i], 64)
			b, _ := strconv.ParseFloat(fields[3*i+1], 64)
			if system.Geographic() {
				a, b = a/system.unit, b/system.unit // cs2cs prints degrees, even for a system in grads.
			}
			// cs2cs prints the northing first where the registry does. TestKnownPlaces pins our order.
			miss := geo.DistanceHaversine(system.ToWGS84(orb.Point{a, b}), want)
			if swapped := geo.DistanceHaversine(system.ToWGS84(orb.Point{b, a}), want); swapped < miss || math.IsNaN(miss) {
				miss = swapped
			}
			off = max(off, miss)
		}
		if limit := map[bool]float64{true: 2, false: 5}[near]; !(off <= limit) {
			t.Errorf("%d %s: %.1f m from PROJ", system.Code, system.Name, off)
			continue
		}
		worst[near] = max(worst[near], off)
	}
	t.Logf("%d systems; of those that pass, the worst is %.2f m out, or %.2f m where the datum shifts", count, worst[true], worst[false])
}

func TestDefinitionsAgreeWithCodes(t *testing.T) {
	for _, system := range comparedSystems(t, "projinfo") {
		output, _ := exec.Command("projinfo", "--single-line", "-o", "WKT1_ESRI,WKT1_GDAL,WKT2_2019", authorityCode(system)).Output()
		p := orb.Point{system.east/system.unit + 20_000, system.north/system.unit + 30_000}
		if system.Geographic() {
			p = system.area.places()[1]
		}
		dialects := 0
		for line := range strings.Lines(string(output)) {
			if !strings.Contains(line, "[") {
				continue
			}
			dialects++
			// Without their codes, the definitions must stand on their own.
			line = strings.NewReplacer("AUTHORITY[", "REMARK[", ",ID[", ",REMARK[").Replace(line)
			defined, err := ParseWKT(line)
			if err != nil {
				t.Errorf("%d: %v in %s", system.Code, err, line)
			} else if off := geo.DistanceHaversine(defined.ToWGS84(p), system.ToWGS84(p)); !(off < 0.05) {
				t.Errorf("%d: %.2f m out by %s", system.Code, off, line)
			}
		}
		if dialects == 0 {
			t.Errorf("%d: projinfo gave %q", system.Code, output)
		}
	}
}
