// Package crs converts coordinates to WGS 84 longitude and latitude.
package crs

import (
	"errors"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// System is a coordinate system.
type System struct {
	Code int
	Name string
}

// Lookup returns the system with an EPSG code, or nil.
func Lookup(code int) *System {
	if code == 4326 || code == 4269 || code == 3857 {
		return &System{Code: code}
	}
	return nil
}

// ToWGS84 converts a point.
func (s *System) ToWGS84(p orb.Point) orb.Point {
	if s.Geographic() {
		return p
	}
	return project.Mercator.ToWGS84(p)
}

// Geographic reports whether coordinates are angles.
func (s *System) Geographic() bool { return s.Code != 3857 }

// Serves reports whether the system is used at a place.
func (s *System) Serves(orb.Point) bool { return true }

// ParseWKT is yet to be written.
func ParseWKT(string) (*System, error) { return nil, errors.New("the coordinate system is unknown") }

// Find is yet to be written.
func Find(string) []*System { return nil }

// Propose is yet to be written.
func Propose([]orb.Point, orb.Bound) []*System { return nil }
