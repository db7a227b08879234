package crs

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

const (
	mostProposals = 6
	// samePlace is the distance in metres within which two systems are as good as one.
	samePlace = 5
	// townRadius is how far, in metres, data may lie from a lone point such as a station.
	townRadius = 20_000
)

type proposal struct {
	*entry
	// tenths is the share of the sample that lands in the target, and place is where a point did.
	tenths int
	place  orb.Point
}

// Propose returns the projected systems that put a good part of the sample in or close to near,
// likeliest first. Of systems that give the same places it returns one.
func Propose(sample []orb.Point, near orb.Bound) []*System {
	if len(sample) == 0 {
		return nil
	}
	target := geo.BoundPad(near, 500)
	if geo.Distance(near.Min, near.Max) < 100 {
		target = geo.BoundPad(near, townRadius)
	}
	proposals := proposalsFor(sample, target)
	if len(proposals) == 0 {
		// The streets may be those of one district, and the reports those of the whole city.
		proposals = proposalsFor(sample, geo.BoundPad(target, townRadius))
	}
	slices.SortStableFunc(proposals, func(a, b proposal) int {
		return cmp.Or(cmp.Compare(b.tenths, a.tenths), cmp.Compare(a.rarity(), b.rarity()))
	})

	var kept []proposal
	var systems []*System
	for _, p := range proposals {
		same := func(other proposal) bool { return geo.Distance(p.place, other.place) < samePlace }
		if len(kept) < mostProposals && !slices.ContainsFunc(kept, same) {
			kept, systems = append(kept, p), append(systems, p.system())
		}
	}
	return systems
}

func proposalsFor(sample []orb.Point, target orb.Bound) []proposal {
	const leastTenths = 3
	byX := func(a, b orb.Point) int { return cmp.Compare(a[0], b[0]) }
	middle := slices.SortedFunc(slices.Values(sample), byX)[len(sample)/2]
	var proposals []proposal
	entries := loadRegistry().entries
	for i := range entries {
		e := &entries[i]
		if e.method == geographic || e.area.distance(target.Center()) > 1 {
			continue
		}
		system, inside := e.system(), 0
		for _, p := range sample {
			// Bound.Contains is true of NaN.
			if q := system.ToWGS84(p); q[1] <= 90 && q[0] <= 180 && target.Contains(q) {
				inside++
			}
		}
		if tenths := (10*inside + len(sample)/2) / len(sample); tenths >= leastTenths {
			proposals = append(proposals, proposal{e, tenths, system.ToWGS84(middle)})
		}
	}
	return proposals
}

// rarity orders systems by how seldom a present-day export is in them.
func (e *entry) rarity() int {
	datums := loadRegistry().datums
	rarity := 0
	for _, rare := range []bool{
		!e.datum.coincides(),
		e.deprecated,
		e.datum != datums["nad83"] && e.datum != datums["wgs84"] && e.datum != datums["etrs89"],
		e.Code >= FirstEsriCode,
		// EPSG numbered the systems in widest use first, from 20000 up.
		e.Code < 20_000,
	} {
		if rarity *= 2; rare {
			rarity++
		}
	}
	return rarity
}
