// Package crs converts coordinates to WGS 84 longitude and latitude, from a system that is named
// by its code or defined in well-known text. X is always the easting or longitude.
package crs

import (
	"math"

	"github.com/paulmach/orb"
)

//go:generate go run ./generate /usr/share/proj/proj.db

// FirstEsriCode is where Esri's codes begin. They fill gaps in EPSG's, such as Missouri in feet.
const FirstEsriCode = 100_000

const degree = math.Pi / 180

// System is a coordinate system.
type System struct {
	// Code is the EPSG code, or Esri's, or 0 for a file's own definition.
	Code int
	Name string

	datum *datum
	// unit is the size of a coordinate's unit, in metres or degrees.
	unit float64
	// unproject is nil in a geographic system.
	unproject inverse
	// east and north are the false easting and northing, in metres.
	east, north float64
	area        area
}

// inverse takes metres from a projection's origin to longitude and latitude in radians.
type inverse func(x, y float64) (lon, lat float64)

// Geographic reports whether the system's coordinates are angles.
func (s *System) Geographic() bool { return s.unproject == nil }

// ToWGS84 converts a point. The result is NaN where the point stands for no place.
func (s *System) ToWGS84(p orb.Point) orb.Point {
	lon, lat := p[0]*s.unit, p[1]*s.unit
	if s.unproject != nil {
		lon, lat = s.unproject(lon-s.east, lat-s.north)
		lon, lat = math.Remainder(lon/degree+s.datum.meridian, 360), lat/degree
	} else {
		lon += s.datum.meridian
	}
	return s.datum.toWGS84(orb.Point{lon, lat})
}

// Serves reports whether a longitude and latitude is in or near the area where the system is used.
func (s *System) Serves(p orb.Point) bool {
	const margin = 5 // Agencies stretch a UTM zone over the whole of their state.
	return s.area == area{} || s.area.distance(p) < margin
}

// area is a box in degrees. It crosses the date line if west is more than east.
type area struct{ west, south, east, north float64 }

// distance is how far outside the area p is, in degrees along either axis.
func (a area) distance(p orb.Point) float64 {
	width := a.east - a.west
	if width < 0 {
		width += 360
	}
	across := math.Abs(math.Remainder(p[0]-a.west-width/2, 360)) - width/2
	return max(0, across, a.south-p[1], p[1]-a.north)
}
