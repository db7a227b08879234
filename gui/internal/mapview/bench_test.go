package mapview

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/gui/internal/work"
)

const width, height = 1600, 1000

var baltimoreFolder = filepath.Join(os.Getenv("BEATPLAN_DATA"), "data", "baltimore")

type planned struct {
	plan    *patrol.Plan
	reports []orb.Point
}

var baltimore = sync.OnceValues(func() (planned, error) {
	settings := patrol.Defaults()
	settings.Streets.File.Path = filepath.Join(baltimoreFolder, "streets_epsg2804.geojson.gz")
	settings.Reports.Replace(filepath.Join(baltimoreFolder, "Baltimore_2019_Crime_Only.csv"))
	for _, lat := range []float64{39.29, 39.32, 39.35} {
		for _, lon := range []float64{-76.67, -76.62, -76.57} {
			settings.Stations = append(settings.Stations, patrol.Station{Name: "Station", At: orb.Point{lon, lat}})
		}
	}
	settings.Fleet.Count, settings.Fleet.Minutes, settings.Search.Time = 63, 300, 0
	settings.Search.Iterations, settings.Search.Threads = 200_000, 1
	survey, err := patrol.Prepare(context.Background(), settings, nil, nil)
	if err != nil {
		return planned{}, err
	}
	plans, err := patrol.PlanDays(context.Background(), survey.City, settings, patrol.PlanOptions{SkipNeeds: true, SkipBound: true})
	if err != nil {
		return planned{}, err
	}
	return planned{plans[0], survey.Joined.Points()}, nil
})

// showBaltimore draws 63 cars on the whole city, some levels closer than it fits.
func showBaltimore(b *testing.B, layers render.Layers, closer float64) *Map {
	if _, err := os.Stat(baltimoreFolder); err != nil {
		b.Skip("BEATPLAN_DATA is not set, or lacks Baltimore's files: see docs/measuring.md")
	}
	city, err := baltimore()
	if err != nil {
		b.Fatal(err)
	}
	test.NewTempApp(b)
	m := New(work.NewPool(nil, nil))
	m.Synchronous = true
	m.Resize(fyne.NewSize(width, height))
	m.SetCity(city.plan.City)
	m.SetPlan(city.plan)
	m.SetReports(city.reports)
	m.SetLayers(layers)
	m.Zoom(closer)
	m.frame(width, height)
	return m
}

// BenchmarkFrame is the work from an event to the image that Fyne hands to the graphics card.
func BenchmarkFrame(b *testing.B) {
	middle := fyne.PointEvent{Position: fyne.NewPos(700, 400)}
	for name, event := range map[string]func(m *Map, way float32){
		"drag": func(m *Map, way float32) {
			m.Dragged(&fyne.DragEvent{PointEvent: middle, Dragged: fyne.NewDelta(9*way, 5*way)})
		},
		"zoom": func(m *Map, way float32) {
			m.Scrolled(&fyne.ScrollEvent{PointEvent: middle, Scrolled: fyne.NewDelta(0, 2*way)})
		},
	} {
		b.Run(name, func(b *testing.B) {
			m := showBaltimore(b, render.Routes|render.Crime|render.Missed, 0)
			// As while the next sharp picture is on its way.
			m.painter.worker.Start(func(j *work.Job) func() { <-j.Context.Done(); return func() {} })
			for i := 10; b.Loop(); i++ {
				event(m, float32(1-i/20%2*2))
				m.frame(width, height)
			}
		})
	}
}

func BenchmarkSharpRedraw(b *testing.B) {
	for _, c := range []struct {
		name   string
		layers render.Layers
		closer float64
	}{
		{"routes/city", render.Routes | render.Missed, 0},
		{"routes/district", render.Routes | render.Missed, 1.5},
		{"routes/first bends", render.Routes | render.Missed, 2.3},
		{"routes/neighbourhood", render.Routes | render.Missed, 3},
		{"routes/blocks", render.Routes | render.Missed, 5},
		{"coverage/city", render.Coverage, 0},
		{"all layers/city", ^(render.Coverage | render.Passes), 0},
		{"all layers/district", ^(render.Coverage | render.Passes), 1.5},
		{"all layers/first bends", ^(render.Coverage | render.Passes), 2.3},
	} {
		b.Run(c.name, func(b *testing.B) {
			m := showBaltimore(b, c.layers, c.closer)
			for b.Loop() {
				m.redraw()
				m.frame(width, height)
			}
		})
	}
}

func BenchmarkStreetUnderCursor(b *testing.B) {
	m := showBaltimore(b, render.Routes, 0)
	m.index.prepare()
	random := rand.New(rand.NewPCG(1, 2))
	for b.Loop() {
		m.hit(fyne.PointEvent{Position: fyne.NewPos(random.Float32()*width, random.Float32()*height)})
	}
}
