package crime

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"beatplan/geo/crime/internal/forecast"
	"beatplan/geo/internal/address"
	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

const (
	// cornerReach is how near to a junction a report is on the corner: about half a road's width.
	cornerReach unit.Metres = 8
	// tieReach is how much further than the nearest street another may be and still share a report.
	tieReach unit.Metres = 0.5
)

// streets is a network made ready to take reports.
type streets struct {
	network *street.Network
	index   *street.Index
	within  unit.Metres
	// bound is the box outside which no report is near a street.
	bound orb.Bound
	book  *address.Book
}

// A spot is where a report lies, and the streets that share it.
type spot struct {
	point orb.Point
	parts []part
}

type part = forecast.Part

func newStreets(network *street.Network, within unit.Metres) *streets {
	return &streets{
		network: network, index: street.NewIndex(network.Streets, (*street.Street).TakesCrime), within: within,
		bound: geo.BoundPad(network.Bound(), 1.1*float64(within)),
	}
}

// near shares a point evenly among the streets that are nearest, or that meet at its corner. It
// returns nil if none is near enough.
func (s *streets) near(p orb.Point) []part {
	if !s.bound.Contains(p) {
		return nil
	}
	nearest, found := s.index.Nearest(p, s.within)
	if !found {
		return nil
	}
	own := &s.network.Streets[nearest.Street]
	corner := own.From
	if nearest.Along > own.Length/2 {
		corner = own.To
	}
	reach := nearest.Distance + tieReach
	onCorner := plane.Distance(p, s.network.Nodes[corner]) <= cornerReach
	if onCorner {
		reach = cornerReach + tieReach
	}
	hits := slices.DeleteFunc(s.index.Within(p, reach), func(hit street.Hit) bool {
		other := &s.network.Streets[hit.Street]
		meets := onCorner && (other.From == corner || other.To == corner)
		return !meets && hit.Distance > nearest.Distance+tieReach
	})
	parts := make([]part, len(hits))
	for i, hit := range hits {
		parts[i] = part{Street: hit.Street, Share: 1 / float64(len(hits))}
	}
	return parts
}

// addresses also knows the streets that are left out, whose reports go to the nearest that is not.
func (s *streets) addresses() *address.Book {
	if s.book == nil {
		all := make([]*street.Street, 0, len(s.network.Streets)+len(s.network.Omitted))
		for i := range s.network.Streets {
			all = append(all, &s.network.Streets[i])
		}
		for i := range s.network.Omitted {
			all = append(all, &s.network.Omitted[i].Street)
		}
		s.book = address.NewBook(all)
	}
	return s.book
}

// under returns the streets of an address, or else those near it.
func (s *streets) under(place address.Place) []part {
	var parts []part
	total := 0.0
	for _, p := range place.Parts {
		if p.Street < len(s.network.Streets) && s.network.Streets[p.Street].TakesCrime() {
			parts = append(parts, part{Street: street.ID(p.Street), Share: p.Share})
			total += p.Share
		}
	}
	if parts == nil {
		return s.near(place.At)
	}
	for i := range parts {
		parts[i].Share /= total
	}
	return parts
}
