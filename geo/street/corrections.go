package street

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/unit"
)

// Correction is an analyst's change to one street, turn or barrier. It is tied to a place, not an ID, so that it
// outlives a moved station or a newer file.
type Correction struct {
	// At is a point on the street, on the street before the turn, at the barrier, or where the link begins.
	At     orb.Point `json:"at"`
	Change Change    `json:"change"`
	// Towards, for MakeOneWay, is the end of the street that traffic drives to. For BanTurn and
	// AllowTurn it is a point on the street after the turn, and for a link its other end.
	Towards orb.Point `json:"towards,omitzero"`
	// Priority, for Prioritise, is the benefit to add.
	Priority float64 `json:"priority,omitempty"`
	// Street is the street's name when the correction was made. It is only a label.
	Street string `json:"street,omitempty"`
}

// Change is what a Correction does.
type Change string

// The values of Change.
const (
	Close        Change = "close"
	MakeOptional Change = "optional"
	MakeOneWay   Change = "one_way"
	MakeTwoWay   Change = "two_way"
	Prioritise   Change = "priority"
	// Require has a street driven although the file makes it optional, closed or a path.
	Require Change = "required"
	BanTurn Change = "ban_turn"
	// AllowTurn lifts the bans of a turn, and has it taken for safe although it is a hairpin.
	AllowTurn Change = "allow_turn"
	// OpenBarrier lets cars through the barriers of the file that are near a point.
	OpenBarrier Change = "open_barrier"
	// Link adds a street that may be driven, straight from one street's point to another's.
	// OneWayLink adds one that leads only that way.
	Link       Change = "link"
	OneWayLink Change = "one_way_link"
)

// correctionReach is how far a street may have moved, in a newer file, and keep its corrections.
const correctionReach = 10

func (c Correction) valid() bool {
	switch c.Change {
	case Close, MakeOptional, MakeTwoWay, Require, OpenBarrier:
		return plane.OnEarth(c.At)
	case MakeOneWay, BanTurn, AllowTurn, Link, OneWayLink:
		return plane.OnEarth(c.At) && plane.OnEarth(c.Towards)
	case Prioritise:
		return plane.OnEarth(c.At) && c.Priority >= 0 && !math.IsInf(c.Priority, 1)
	}
	return false
}

// openedLines returns the file's lines that a correction requires, drivable or not. They must be
// known before the lines are joined.
func (b *builder) openedLines() map[int]bool {
	if !slices.ContainsFunc(b.options.Corrections, func(c Correction) bool { return c.Change == Require }) {
		return nil
	}
	paths := make([]plane.Path, len(b.file.Lines))
	for i := range paths {
		paths[i] = b.plane.FlatLine(b.file.Lines[i].Line)
	}
	index, opened := plane.NewIndex(paths), map[int]bool{}
	for _, c := range b.options.Corrections {
		if hit, found := index.Nearest(b.plane.Flat(c.At), correctionReach); found && c.Change == Require {
			opened[hit.Path] = true
		}
	}
	return opened
}

// applyCorrections applies each correction to its whole block, in order, so that a later one
// overrules an earlier.
func (b *builder) applyCorrections() {
	if len(b.options.Corrections) == 0 {
		return
	}
	paths := make([]plane.Path, len(b.undrivable))
	for i := range paths {
		paths[i] = b.plane.FlatLine(b.undrivable[i].Line)
	}
	undrivable := plane.NewIndex(paths)

	var lost []orb.Point
	for _, c := range b.options.Corrections {
		if slices.Contains([]Change{BanTurn, AllowTurn, OpenBarrier, Link, OneWayLink}, c.Change) {
			continue
		}
		at := b.plane.Flat(c.At)
		hit, found := b.index().Nearest(at, correctionReach)
		if found && hit.Distance > sameCourse {
			// A correction on a footway is not meant for the street beside it.
			_, onOther := undrivable.Nearest(at, hit.Distance/4)
			found = !onOther
		}
		if !found {
			lost = append(lost, at)
			continue
		}
		b.correct(hit.Path, c)
	}
	b.paths = nil // edges may have been turned round
	b.addLinks()
	if lost := b.correctTurns(); len(lost) > 0 {
		b.warn(fmt.Sprintf("%s had no effect (%s): a car cannot turn from a street at the first point into one at the second. Remove or redo those on the map",
			unit.Count(len(lost), "turn correction"), b.wordPlaces(lost)), lost...)
	}
	if len(lost) > 0 {
		b.warn(fmt.Sprintf("%s had no effect, with no drivable street within %d m (%s). Remove or redo those on the map",
			unit.Count(len(lost), "correction"), correctionReach, b.wordPlaces(lost)), lost...)
	}
}

func (b *builder) correct(i int, c Correction) {
	switch e := &b.edges[i]; c.Change {
	case Close:
		e.leftOut = Excluded
	case Require:
		e.leftOut, e.Optional = "", false
	case MakeOptional:
		e.Optional = true
	case MakeTwoWay:
		e.OneWay = false
	case MakeOneWay:
		e.OneWay = true
		if !e.leadsTowards(b.plane.Flat(c.At), b.plane.Flat(c.Towards)) {
			e.reverse()
			b.replaceArcs(func(arc turns.Arc) []turns.Arc {
				return []turns.Arc{turns.ArcOf(arc.Edge(), arc.Reverse() != (arc.Edge() == i))}
			})
		}
	case Prioritise:
		e.Priority += c.Priority
	}
}

// leadsTowards reports whether the edge, as drawn, runs from one point towards another. Neither
// need be an end: a station may have cut the block when the correction was made.
func (e *edge) leadsTowards(from, towards orb.Point) bool {
	begin, _ := e.path.Locate(from)
	end, _ := e.path.Locate(towards)
	if begin == end {
		return end > e.path.Length()/2
	}
	return end > begin
}
