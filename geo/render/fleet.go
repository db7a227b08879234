package render

import (
	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/render/internal/territory"
	"beatplan/geo/street"
)

// A fleet is a plan's routes, arranged by street. Its cars count from 0.
type fleet struct {
	roads *roads
	// cars lists, for each street, the cars that drive it, in order.
	cars [][]int32
	// turns lists each car's different moves from one street into another.
	turns [][]turn
	// crowd is the most cars on any street at each node that needs room for bends.
	crowd         []int32
	missed        []bool
	territories   []territory.Territory
	passes, waits *shading
}

// A way is a street in one direction.
type way struct {
	street  street.ID
	reverse bool
}

type turn struct{ from, to way }

func wayOf(pass patrol.Pass) way { return way{pass.Street, pass.Reverse} }

func (f *fleet) endNode(w way) street.NodeID {
	if w.reverse {
		return f.roads.all[w.street].From
	}
	return f.roads.all[w.street].To
}

func newFleet(plan *patrol.Plan, roads *roads) *fleet {
	network := plan.City.Network
	f := &fleet{
		roads:  roads,
		cars:   make([][]int32, len(network.Streets)),
		turns:  make([][]turn, len(plan.Routes)),
		crowd:  make([]int32, len(network.Nodes)),
		missed: make([]bool, len(network.Streets)),
		passes: shadePasses(plan.Passes),
		waits:  shadeWaits(plan.Presence.Waits, plan.Passes),
	}
	for _, id := range plan.Missed {
		f.missed[id] = true
	}
	for car, route := range plan.Routes {
		seen := map[turn]bool{}
		for i, pass := range route.Passes {
			if cars := f.cars[pass.Street]; len(cars) == 0 || cars[len(cars)-1] != int32(car) {
				f.cars[pass.Street] = append(cars, int32(car))
			}
			if i == 0 || route.Passes[i-1].Street == pass.Street {
				continue
			}
			t := turn{wayOf(route.Passes[i-1]), wayOf(pass)}
			if back := (turn{way{t.to.street, !t.to.reverse}, way{t.from.street, !t.from.reverse}}); !seen[t] && !seen[back] {
				seen[t], f.turns[car] = true, append(f.turns[car], t)
			}
		}
	}
	claims := make([][]territory.Claim, len(plan.Routes))
	for id, cars := range f.cars {
		road := &roads.all[id]
		for _, node := range []street.NodeID{road.From, road.To} {
			f.crowd[node] = max(f.crowd[node], int32(len(cars)))
		}
		for _, car := range cars {
			claims[car] = append(claims[car], territory.Claim{Line: road.line, Strength: 1 / float64(len(cars))})
		}
	}
	for _, route := range plan.Routes {
		f.clearEnds(route.Passes)
	}
	f.territories = territory.Find(claims)
	return f
}

// clearEnds lets lanes run right up to where a route starts, turns round or ends, since no bend
// would close the gap there.
func (f *fleet) clearEnds(passes []patrol.Pass) {
	for i, pass := range passes {
		if i == 0 {
			f.crowd[f.endNode(way{pass.Street, !pass.Reverse})] = 0
		}
		if i == len(passes)-1 || passes[i+1].Street == pass.Street {
			f.crowd[f.endNode(wayOf(pass))] = 0
		}
	}
}

// labelPoints are where a car's number belongs, the chief place first. An idle car has none.
func (f *fleet) labelPoints(car int, route *patrol.Route) []Point {
	if labelPoints := f.territories[car].LabelPoints; labelPoints != nil || len(route.Passes) == 0 {
		return labelPoints
	}
	path := flat.Measure(f.roads.all[route.Passes[len(route.Passes)/2].Street].line)
	middle, _ := path.At(path.Length() / 2)
	return []Point{middle}
}
