package mapview

import (
	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"beatplan/geo/street"
)

// Spot is a point on a street.
type Spot struct {
	Street *street.Street
	At     orb.Point
	// Snapped is the street's end where that was within reach of the tap, and otherwise At.
	Snapped orb.Point
}

// pickSpot takes a tap with the PickPair tool. One that is on no street counts for nothing.
func (m *Map) pickSpot(event fyne.PointEvent) {
	hit := m.hit(event)
	if hit.Street == nil {
		return
	}
	on, _ := street.NewIndex([]street.Street{*hit.Street}, nil).Nearest(hit.At, 2*streetReach*m.camera.view.Resolution())
	spot, least := Spot{hit.Street, on.At, on.At}, float64(handleReach)
	for _, end := range []orb.Point{hit.Street.Line[0], hit.Street.Line[len(hit.Street.Line)-1]} {
		if away := apart(m.Locate(end), event.Position); away < least {
			spot.Snapped, least = end, away
		}
	}
	if len(m.pointer.corners) == 0 {
		m.pointer.first, m.pointer.corners = spot, []orb.Point{spot.Snapped}
		m.raster.Refresh()
		return
	}
	first := m.pointer.first
	m.SetTool(Browse)
	call(m.OnPairPicked, [2]Spot{first, spot})
}
