// Package keepleft knows the countries in which traffic keeps to the left.
package keepleft

import (
	_ "embed"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
)

//go:generate go run ./generate borders.json

// outlines is one MultiPolygon. Its borders are fine where towns lie near them, and run out at sea along coasts.
//
//go:embed outlines.wkb
var outlines []byte

var countries = sync.OnceValue(func() orb.MultiPolygon {
	shape, _ := wkb.Unmarshal(outlines)
	polygons, _ := shape.(orb.MultiPolygon)
	return polygons
})

// At reports whether traffic keeps left at a longitude and latitude.
func At(place orb.Point) bool { return planar.MultiPolygonContains(countries(), place) }
