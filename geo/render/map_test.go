package render

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"net"
	"net/http"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/render/internal/palette"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

func closeUp(city *patrol.City, a, b street.NodeID) View {
	centre := orb.MultiPoint{city.Network.Nodes[a], city.Network.Nodes[b]}.Bound().Center()
	return View{Centre: centre, Zoom: 18, Width: 400, Height: 300}
}

// carsAcross returns the cars whose colours are met, in order, down the middle of a picture.
func carsAcross(img *image.RGBA, colours []Colour) (cars []int) {
	for y := 130.0; y < 170; y++ {
		if car := slices.Index(colours, colourAt(img, Point{X: 200, Y: y})); car >= 0 {
			cars = append(cars, car+1)
		}
	}
	return slices.Compact(cars)
}

func TestCarsLieSideBySide(t *testing.T) {
	plan := threeCars()
	m := mapOf(plan)
	for _, c := range []struct {
		column, picked int
		style          Style
		want           []int
	}{
		{0, 0, Light, []int{1, 2, 3}}, {5, 0, Dark, []int{2, 3}}, {8, 0, Light, []int{3}}, {10, 0, Light, nil},
		{0, 2, Light, []int{2}}, {8, 2, Light, nil},
	} {
		img := picture(m, closeUp(plan.City, node(c.column, 0), node(c.column+1, 0)), Options{Style: c.style, Layers: Routes, Car: c.picked})
		if got := carsAcross(img, m.Colours(c.style)); !slices.Equal(got, c.want) {
			t.Errorf("%+v: saw cars %v", c, got)
		}
	}
}

func TestEveryGapStandsOutAtAnyZoom(t *testing.T) {
	plan := threeCars()
	network := plan.City.Network
	missed := between(plan.City, node(5, 5), node(6, 5))
	plan.Missed = []street.ID{missed}
	m := mapOf(plan)
	for _, style := range []Style{Light, Dark, Print} {
		colours := style.theme()
		for _, c := range []struct {
			line   orb.LineString
			colour Colour
			least  int
		}{
			{network.Streets[missed].Line, colours.missed, 90},
			{network.Omitted[0].Line, colours.unreachable, 60},
			{network.Omitted[1].Line, colours.excluded, 60},
			{network.Omitted[2].Line, colours.notDrivable, 12},
		} {
			for zoom := 10.0; zoom <= MaxZoom; zoom += 2 {
				view := View{Centre: c.line.Bound().Center(), Zoom: zoom, Width: 200, Height: 200}
				img := picture(m, view, Options{Style: style, Layers: Coverage | Routes, Stations: []patrol.Station{}})
				marked, nearest := 0, 100.0
				for i := range 24 * 24 {
					got := colourAt(img, Point{X: float64(88 + i%24), Y: float64(88 + i/24)})
					if nearest = min(nearest, palette.Apart(got, c.colour)); got != colours.ground && got != colours.covered {
						marked++
					}
				}
				if marked < c.least || nearest > 0.6*palette.Apart(colours.ground, c.colour) {
					t.Errorf("style %d, zoom %v: %s marks %d pixels, the nearest %.0f from its colour", style, zoom, Hex(c.colour), marked, nearest)
				}
			}
		}
	}
}

func TestCoverageLegendCounts(t *testing.T) {
	m := mapOf(threeCars())
	texts := textsOf(m, Fit(m.Bound(), 800, 600, 10), Options{Layers: Coverage, Legend: true})
	for _, want := range []string{"Missed: 0 blocks", "Cannot be reached: 1 block", "Closed or excluded: 1 block", "Not for cars: 1 block"} {
		if _, found := find(texts, want); !found {
			t.Errorf("the legend lacks %q", want)
		}
	}
}

func TestCrimeClassesMatchTheirLabels(t *testing.T) {
	for _, c := range []struct {
		weights []crime.Weight
		want    []string
	}{
		{[]crime.Weight{0, 1, 1}, []string{"", "any", "any"}},
		{[]crime.Weight{1, 1, 2, 3, 5, 9, 12, 70}, []string{"under 5", "under 5", "under 5", "under 5", "5 to 10", "5 to 10", "10 to 60", "60 or more"}},
	} {
		var tallies []crime.Tally
		for _, weight := range c.weights {
			tallies = append(tallies, crime.Tally{Weight: weight})
		}
		layer := shadeCrime(tallies)
		got := make([]string, len(tallies))
		for id, class := range layer.class {
			if class != unshaded {
				got[id] = layer.labels[class]
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%v are classed %q", c.weights, got)
		}
	}
}

func TestPaperShowsNoSingleReport(t *testing.T) {
	for _, c := range []struct {
		style   Style
		reports float64
		shaded  bool
	}{{Light, 1, true}, {Print, 1, false}, {Print, 2, true}} {
		city := gridCity()
		city.Crime[between(city, 0, 1)] = crime.Tally{Weight: 99, Reports: c.reports}
		img := picture(NewMap(city), closeUp(city, 0, 1), Options{Style: c.style, Layers: Crime})
		if got := carsAcross(img, c.style.theme().crimeRamp[:]); (got != nil) != c.shaded {
			t.Errorf("%+v: saw the classes %v", c, got)
		}
	}
}

func TestCarsAtATime(t *testing.T) {
	plan := planOf(gridCity(), []street.NodeID{0, 2, 0}, nil)
	passes := plan.Routes[0].Passes
	passes[1].Stop, passes[2].Begins, passes[3].Begins = 100, 120, 130
	f, nodes := mapOf(plan).fleet(), worldLine(plan.City.Network.Nodes)
	for time, want := range map[solver.Seconds][2]float64{0: {0, 1}, 15: {1.5, 1}, 70: {2, 0}, 125: {1.5, -1}, 999: {0, 0}} {
		at, heading := f.position(&plan.Routes[0], time)
		if flat.Distance(at, flat.Between(nodes[0], nodes[1], want[0])) > 1e-12 || heading.X != want[1] {
			t.Errorf("at %v s the car is %.2f blocks along, heading %v", time, (at.X-nodes[0].X)/(nodes[1].X-nodes[0].X), heading)
		}
	}
	if at, _ := f.position(&plan.Routes[1], 50); at != nodes[0] {
		t.Errorf("an idle car is at %v", at)
	}
}

func TestAnyPartMayBeAbsent(t *testing.T) {
	stale, smaller := threeCars(), gridCity()
	smaller.Network.Streets, smaller.Crime = smaller.Network.Streets[:3], nil
	for name, m := range map[string]*Map{
		"no city": NewMap(nil), "no network": NewMap(&patrol.City{Stations: smaller.Stations}), "no plan": NewMap(gridCity()),
		"idle cars": mapOf(planOf(gridCity(), nil, nil)), "no cars": mapOf(planOf(gridCity())), "a stale plan": mapOf(stale).WithCity(smaller),
	} {
		for _, layers := range []Layers{^Layers(0), ^Coverage, ^(Coverage | Passes), Routes} {
			for _, car := range []int{0, 1, 9} {
				options := Options{Layers: layers, Car: car, Legend: true, Time: new(solver.Seconds(5))}
				if got := colourAt(picture(m, Fit(m.RouteBound(car), 200, 150, 30), options), Point{X: 199}); got != Light.Ground() && name != "a stale plan" {
					t.Errorf("%s: the corner is %v", name, got)
				}
			}
		}
	}
}

func TestTheBestSoFarKeepsItsColours(t *testing.T) {
	city := gridCity()
	rows := func(order ...int) *patrol.Plan {
		var cars [][]street.NodeID
		for _, row := range order {
			cars = append(cars, []street.NodeID{node(0, row), node(11, row)})
		}
		return planOf(city, cars...)
	}
	first, second := mapOf(rows(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)), rows(7, 2, 9, 0, 5, 3, 8, 1, 6, 4)
	if !slices.Equal(first.WithBestSoFar(second).Colours(Light), first.Colours(Light)) {
		t.Error("the best plan so far changed the colours")
	}
	if got := first.WithPlan(second).Colours(Light); slices.Equal(got, first.Colours(Light)) || !slices.Equal(got, Colours(second)) {
		t.Error("a finished plan did not get its own colours")
	}
}

func TestPNGIsOfflineAndShowsEveryCar(t *testing.T) {
	transport := http.DefaultTransport.(*http.Transport)
	dial := transport.DialContext
	defer func() { transport.DialContext = dial }()
	transport.DialContext = func(_ context.Context, _, address string) (net.Conn, error) {
		t.Errorf("dialled %s", address)
		return nil, errors.New("offline")
	}
	plan := threeCars()
	var file bytes.Buffer
	if err := WritePNG(&file, plan, unit.Miles); err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	img, p := decoded.(*image.RGBA), newPoster(plan, unit.Miles)
	if got := colourAt(img, Point{}); got != Light.Ground() {
		t.Errorf("the corner is %v", got)
	}
	for car, colour := range Colours(plan) {
		onMap := p.view.Project(plan.City.Network.Nodes[node(3+3*car, 11)])
		inLegend := Point{X: p.view.Width + posterPadding, Y: p.heading() + float64(car*posterCarPitch)}
		for _, at := range []Point{onMap, inLegend} {
			if got := colourAt(img, at.Times(exportDensity)); got != colour {
				t.Errorf("car %d is %s at %v, want %s", car+1, Hex(got), at, Hex(colour))
			}
		}
	}
}

func TestWaitsAreClassedFromTheShortest(t *testing.T) {
	layer := shadeWaits([]solver.Seconds{60, 15 * 60, 59 * 60, 3 * 3600, 3 * 3600}, []int{9, 4, 2, 1, 0})
	var got []string
	for _, class := range layer.class {
		if class != unshaded {
			got = append(got, layer.labels[class])
		}
	}
	if want := []string{"under 15 min", "15 to 30 min", "30 to 60 min", "2 hours or more"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
