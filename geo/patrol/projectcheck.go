package patrol

import (
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/street"
	"beatplan/solver"
)

// check finds whatever in a project's file would mislead or crash the code that trusts it.
func (f *projectFile) check() error {
	for i, network := range f.Networks {
		if !soundNetwork(network) {
			return fmt.Errorf("network %d is broken", i+1)
		}
	}
	for i, city := range f.Cities {
		if !indexes(city.Network, f.Networks) || !soundCity(city.City, f.Networks[city.Network]) {
			return fmt.Errorf("city %d does not fit its streets", i+1)
		}
	}
	switch {
	case f.Streets != nil && (f.Streets.Value == nil || !every(f.Streets.Value.Lines, func(c street.Centerline) bool { return soundLine(c.Line) })):
		return errors.New("a centerline is broken")
	case f.Beats != nil && !soundPolygons(f.Beats.Value), f.Area != nil && !soundPolygons(f.Area.Value), !soundShape(f.Settings.Coverage.Area):
		return errors.New("a polygon is broken")
	case f.Network != nil && (!indexes(f.Network.Value, f.Networks) || len(f.Network.From.Stations) != len(f.Networks[f.Network.Value].Stations)),
		!every(f.shifts(), f.hasCities):
		return errors.New("a part is missing")
	case len(f.Later) >= maxShifts:
		return fmt.Errorf("it has over %d shifts", maxShifts)
	}
	for _, shift := range f.shifts() {
		for i, plan := range shift.Plans {
			if !f.soundPlan(plan) {
				return fmt.Errorf("plan %d does not fit its streets and cars", i+1)
			}
		}
	}
	return nil
}

func (f *projectFile) hasCities(shift savedShift) bool {
	return (shift.Crime == nil || indexes(shift.Crime.Value, f.Cities)) && (shift.City == nil || indexes(*shift.City, f.Cities))
}

func (f *projectFile) soundPlan(plan savedPlan) bool {
	if !indexes(plan.City, f.Cities) || !indexes(plan.Problem, f.Problems) || f.Problems[plan.Problem] == nil || Settings(plan.Settings).Validate() != nil {
		return false
	}
	network, problem := f.Networks[f.Cities[plan.City].Network], f.Problems[plan.Problem]
	return plan.Day >= 1 && plan.Day <= plan.Days && plan.Days <= maxDays &&
		len(plan.Settings.Stations) == len(network.Stations) &&
		plan.Settings.Fleet.Count == len(problem.Vehicles) && len(plan.Beats) == len(problem.Vehicles) &&
		problem.Nodes == len(network.Nodes) &&
		slices.EqualFunc(problem.Edges, network.Streets, func(e solver.Edge, s street.Street) bool {
			return e.From == solver.NodeID(s.From) && e.To == solver.NodeID(s.To)
		})
}

func soundNetwork(n *street.Network) bool {
	return n != nil && len(n.Streets) > 0 && every(n.Nodes, plane.OnEarth) &&
		every(n.Stations, func(node street.NodeID) bool { return indexes(node, n.Nodes) }) &&
		every(n.Omitted, func(o street.Omitted) bool { return soundLine(o.Line) }) &&
		every(n.Streets, func(s street.Street) bool {
			return indexes(s.From, n.Nodes) && indexes(s.To, n.Nodes) && soundLine(s.Line) && s.Length >= 0
		}) &&
		every(n.Barriers, plane.OnEarth) && every(n.Bans, func(b street.Ban) bool { return soundWalk(n, b.Path...) }) &&
		every(n.Allowed, func(t street.Turn) bool { return soundWalk(n, t.From, t.To) })
}

func soundWalk(n *street.Network, arcs ...street.Arc) bool {
	var at street.NodeID
	for i, arc := range arcs {
		if !indexes(arc.Street, n.Streets) {
			return false
		}
		tail, head := n.Streets[arc.Street].From, n.Streets[arc.Street].To
		if arc.Reverse {
			tail, head = head, tail
		}
		if i > 0 && tail != at {
			return false
		}
		at = head
	}
	return len(arcs) >= 2
}

func soundCity(c City, n *street.Network) bool {
	return len(c.Crime) == len(n.Streets) && len(c.Stations) == len(n.Stations) && soundBeats(c.Beats) && soundShape(c.Area)
}

func soundLine(line orb.LineString) bool { return len(line) >= 2 && every(line, plane.OnEarth) }

func soundShape(shape orb.MultiPolygon) bool { return every(shape, areas.WellFormed) }

func soundPolygons(file areas.Polygons) bool {
	return every(file.Shapes, func(n areas.Named) bool { return soundShape(n.Shape) })
}

func soundBeats(beats []Beat) bool {
	return every(beats, func(b Beat) bool { return soundShape(b.Shape) })
}

func indexes[I ~int | ~int32, T any](i I, list []T) bool { return i >= 0 && int(i) < len(list) }

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}
