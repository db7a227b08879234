// Package sample generates a fictional town with a year of crime reports, for newcomers and tests.
package sample

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Town is a street file, a report file, and a fleet that can cover the streets.
type Town struct {
	// Name says that the town is fictional.
	Name string
	// Roads is GeoJSON and Reports is CSV. Their Data is set, and must not be changed.
	Roads, Reports source.File
	Stations       []Station
	Cars           int
	Minutes        unit.Minutes
}

// Station is a police station.
type Station struct {
	Name string
	At   orb.Point
}

// site is in the Nebraska Sandhills, where a basemap shows no real town to be mistaken for ours.
var site = plane.At(orb.Point{-101.33, 41.83})

var bundled = sync.OnceValue(func() Town { return Generate(1, 1) })

// Default returns the town that the app opens on.
func Default() Town {
	town := bundled()
	town.Stations = slices.Clone(town.Stations)
	return town
}

// Generate makes a town with about size times the streets and reports of the default one.
func Generate(size int, seed uint64) Town {
	size = max(size, 1)
	random := rand.New(rand.NewPCG(seed, 0))
	l := newLayout(size, random)
	l.layDowntown()
	l.layRiverside()
	l.layMainRoads()
	l.layRoundabout()
	l.growSuburbs()
	blocks := l.cutBlocks()

	const (
		minutes = 90
		// commute is the further minutes for each width of the default town, to drive out and back.
		commute = 12
		// streetPerCar, in metres, leaves a car about half its shift for the hot spots.
		streetPerCar = 15_000
	)
	length := 0.0
	for _, b := range blocks {
		length += b.path.Length()
	}
	return Town{
		Name:    "Wrenfield (fictional)",
		Roads:   source.File{Path: "sample-streets.geojson", Data: streetFile(blocks)},
		Reports: source.File{Path: "sample-reports.csv", Data: reportFile(blocks, l, size)},
		Stations: []Station{
			{"Headquarters", besideMainRoad(blocks, orb.Point{-160, 0})},
			{"Southside", besideMainRoad(blocks, orb.Point{0, l.river(0) - 0.25*l.radius})},
		},
		Cars:    2 * int(math.Ceil(length/streetPerCar/2)),
		Minutes: unit.Minutes(minutes + math.Round(commute*(math.Sqrt(float64(size))-1))),
	}
}

// besideMainRoad returns a plot by the middle of the main road's block nearest to a flat point.
func besideMainRoad(blocks []block, near orb.Point) orb.Point {
	var best block
	least := math.Inf(1)
	for _, b := range blocks {
		if gap := plane.Gap(b.middle(), near); gap < least && b.class == arterial && !b.bridge && b.path.Length() > 60 {
			best, least = b, gap
		}
	}
	return onGlobe(best.beside(0.5, 12))
}

// onGlobe tilts the town a little, as real ones are, and rounds to a decimetre.
func onGlobe(p orb.Point) orb.Point {
	sin, cos := math.Sincos(0.14)
	at := site.Globe(orb.Point{p[0]*cos - p[1]*sin, p[0]*sin + p[1]*cos})
	return orb.Point{math.Round(at[0]*1e6) / 1e6, math.Round(at[1]*1e6) / 1e6}
}
