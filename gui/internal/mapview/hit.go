package mapview

import (
	"math"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// None is the ID or the Station of a Hit that has none.
const None = -1

// How near the pointer must be, in logical pixels.
const (
	streetReach = 12
	handleReach = 13
)

// Hit is what lies under the pointer.
type Hit struct {
	At orb.Point
	// Screen is the position in the window, for a pop-up.
	Screen fyne.Position
	// Street is nil where none is near.
	Street *street.Street
	// ID is None for a street that is left out, and then LeftOut says why.
	ID       street.ID
	LeftOut  street.Reason
	CutOffBy street.Obstacle
	// Station is an index into the stations, or None.
	Station int
}

// A streetIndex knows the streets of a network, and those left out of it.
type streetIndex struct {
	network          *street.Network
	once             sync.Once
	ready            atomic.Bool
	streets, omitted *street.Index
}

func newStreetIndex(network *street.Network) *streetIndex {
	if network == nil {
		network = &street.Network{}
	}
	return &streetIndex{network: network}
}

func (x *streetIndex) prepare() {
	x.once.Do(func() {
		omitted := make([]street.Street, len(x.network.Omitted))
		for i := range omitted {
			omitted[i] = x.network.Omitted[i].Street
		}
		x.streets, x.omitted = street.NewIndex(x.network.Streets, nil), street.NewIndex(omitted, nil)
		x.ready.Store(true)
	})
}

func (x *streetIndex) find(hit *Hit, within unit.Metres) {
	x.prepare()
	if near, found := x.streets.Nearest(hit.At, within); found {
		hit.Street, hit.ID = &x.network.Streets[near.Street], near.Street
		within = near.Distance
	}
	if near, found := x.omitted.Nearest(hit.At, within); found && (hit.Street == nil || near.Distance < within) {
		omitted := &x.network.Omitted[near.Street]
		hit.Street, hit.ID, hit.LeftOut, hit.CutOffBy = &omitted.Street, None, omitted.Reason, omitted.CutOffBy
	}
}

func (m *Map) hit(event fyne.PointEvent) Hit {
	view := m.camera.view
	hit := Hit{At: view.Place(point(event.Position)), Screen: event.AbsolutePosition, ID: None, Station: m.stationAt(event.Position)}
	if m.index != nil {
		m.index.find(&hit, streetReach*view.Resolution())
	}
	return hit
}

// stationAt returns the nearest station within reach, or None.
func (m *Map) stationAt(position fyne.Position) int {
	nearest, least := None, float64(handleReach)
	for i, station := range m.options.Stations {
		if away := apart(m.Locate(station.At), position); away <= least {
			nearest, least = i, away
		}
	}
	return nearest
}

func apart(a, b fyne.Position) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }
