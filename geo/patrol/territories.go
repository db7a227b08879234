package patrol

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/outline"
	"beatplan/geo/patrol/internal/zoning"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/solver"
)

// Territories is the ground that each car keeps from plan to plan. They are the city's beats, named
// by the cars' numbers.
type Territories struct {
	// Shapes are in the order of the cars. A car may have an empty one.
	Shapes []orb.MultiPolygon `json:"shapes"`
	// Shared are the middles of streets that any car may cover. The plan that was kept had other cars
	// cover them in passing, and their own car may not have the time.
	Shared []orb.Point `json:"shared,omitempty"`
}

// Kept reports whether there are any.
func (t Territories) Kept() bool { return len(t.Shapes) > 0 }

// Territories shares the streets among the cars as the plan does, but with smooth borders. A street
// that it misses goes to a car nearby.
func (p *Plan) Territories() Territories {
	owners := zoning.Owners(p.City.Network, p.Problem, p.Solution.Routes)
	t := Territories{Shapes: p.City.outline(owners, len(p.Routes))}
	for _, id := range p.strays(t) {
		t.Shared = append(t.Shared, p.City.middle(id))
	}
	return t
}

func (c *City) middle(id street.ID) orb.Point {
	s := &c.Network.Streets[id]
	return s.PointAt(s.Length / 2)
}

// KeepTerritories makes territories the fleet's, in place of any beats that its cars were given.
func (f *Fleet) KeepTerritories(t Territories) {
	f.Territories = t
	for i := range f.Cars {
		f.Cars[i].Beat = ""
	}
}

// outline draws each car's streets as a shape. Motorways and links, which need no patrol and pass
// over other streets, do not bend it.
func (c *City) outline(owners []int, cars int) []orb.MultiPolygon {
	for id, inside := range c.inArea() {
		if s := &c.Network.Streets[id]; !inside || s.Optional && !s.TakesCrime() {
			owners[id] = outline.None
		}
	}
	return outline.Of(c.Network.Streets, owners, cars)
}

// StreetsIn lists the streets whose middle lies in a polygon.
func (c *City) StreetsIn(polygon orb.Polygon) (ids []street.ID) {
	for id, inside := range areas.Inside(orb.MultiPolygon{polygon}, c.Network.Streets) {
		if inside {
			ids = append(ids, street.ID(id))
		}
	}
	return ids
}

// Give returns the territories in which some of a city's streets belong to a car, counted from 1.
func (t Territories) Give(city *City, streets []street.ID, car int) Territories {
	owners, given := areas.OfStreets(t.Shapes, city.Network.Streets), map[street.ID]bool{}
	for _, id := range streets {
		owners[id], given[id] = car-1, true
	}
	next := Territories{Shapes: city.outline(owners, max(len(t.Shapes), car))}
	for _, id := range t.shared(city.Network) {
		if !given[id] {
			next.Shared = append(next.Shared, city.middle(id))
		}
	}
	return next
}

// shared finds the streets that any car may cover. One that a newer file has moved is shared no longer.
func (t Territories) shared(network *street.Network) (ids []street.ID) {
	if len(t.Shared) == 0 {
		return nil
	}
	const moved = 2
	index, found := street.NewIndex(network.Streets, nil), map[street.ID]bool{}
	for _, at := range t.Shared {
		for _, hit := range index.Within(at, moved) {
			if length := network.Streets[hit.Street].Length; hit.Along > length/4 && hit.Along < 3*length/4 && !found[hit.Street] {
				found[hit.Street], ids = true, append(ids, hit.Street)
			}
		}
	}
	return ids
}

// unbind takes the shared streets out of a list of each street's beat or car.
func (t Territories) unbind(network *street.Network, beatOf []int) []int {
	for _, id := range t.shared(network) {
		beatOf[id] = areas.None
	}
	return beatOf
}

// Beats lists the territories that have ground.
func (t Territories) Beats() (beats []Beat) {
	for car, shape := range t.Shapes {
		if len(shape) > 0 {
			beats = append(beats, Beat{territoryName(car), shape})
		}
	}
	return beats
}

func territoryName(car int) string { return strconv.Itoa(car + 1) }

// assign gives each car its own territory as its beat, unless some car asks for that one.
func (t Territories) assign(roster []Car) []Car {
	assigned := slices.Clone(roster)
	for i, shape := range t.Shapes[:min(len(t.Shapes), len(roster))] {
		name := territoryName(i)
		if len(shape) > 0 && roster[i].Beat == "" && !slices.ContainsFunc(roster, func(car Car) bool { return car.Beat == name }) {
			assigned[i].Beat = name
		}
	}
	return assigned
}

func (c *checker) territories(t Territories) {
	for _, at := range t.Shared {
		c.place("kept territories", at)
	}
	for car, shape := range t.Shapes {
		if !soundShape(shape) || !every(shape, func(p orb.Polygon) bool {
			return every(p, func(r orb.Ring) bool { return soundLine(orb.LineString(r)) })
		}) {
			c.fail("kept territories", fmt.Sprintf("that of car %d is damaged", car+1), "Stop keeping them, and keep those of a new plan")
		}
	}
}

// addTerritories makes kept territories the city's beats.
func (c *City) addTerritories(t Territories) error {
	c.Beats = t.Beats()
	if !slices.ContainsFunc(c.Beats, func(b Beat) bool { return areas.HoldsAStreet(b.Shape, c.Network) }) {
		c.Beats = nil
		return &source.InputError{File: "kept territories", Fault: "no street lies inside them", Cure: "Stop keeping them, or open the streets that they were made for"}
	}
	c.warnOfStreetsInNoBeat("Give them to a car, or keep the territories of a new plan")
	return nil
}

// strays lists the streets that the plan covers, but not by the car that the territories bind them to.
func (p *Plan) strays(t Territories) (ids []street.ID) {
	owners := t.unbind(p.City.Network, areas.OfStreets(t.Shapes, p.City.Network.Streets))
	byOwner := make([]bool, len(owners))
	for car, route := range p.Routes {
		for _, pass := range route.Passes {
			byOwner[pass.Street] = byOwner[pass.Street] || owners[pass.Street] == car
		}
	}
	missed := map[street.ID]bool{}
	for _, id := range p.Missed {
		missed[id] = true
	}
	for id, owner := range owners {
		if owner != areas.None && p.Problem.Edges[id].Required && !missed[street.ID(id)] && !byOwner[id] {
			ids = append(ids, street.ID(id))
		}
	}
	return ids
}

// repeatIfShort returns the latest earlier routes that still cover every street, in place of a plan that
// does not. A kept territory fits its car so closely that a short search may find no second way to
// cover it, and covering every street comes before being unlike other days.
func (t *task) repeatIfShort(plan *Plan, earlier []*Plan) *Plan {
	if len(plan.Missed) == 0 || !t.settings.Fleet.Territories.Kept() {
		return plan
	}
	for _, was := range slices.Backward(earlier) {
		if len(was.Routes) != len(plan.Routes) || !sameStreets(was.City.Network, t.city.Network) {
			continue
		}
		// An error means that the routes no longer fit the cars' minutes, or the bans.
		if again, err := t.plan(solver.Solution{Routes: was.Solution.Routes}, plan.Day, plan.Days); err == nil && len(again.Missed) == 0 {
			again.repeats = true
			return again
		}
	}
	return plan
}
