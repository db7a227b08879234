package render

import (
	"slices"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

var (
	routeWidth = ramp{0.6, 0.8, 1.2, 1.9, 2.6, 3.4, 4.4, 5.5, 7}
	// bundleLanes is how many full lanes wide the cars on one street may lie.
	bundleLanes = ramp{2, 2.2, 2.4, 2.6, 3, 4, 5, 6, 7}
)

// routeLayer draws the cars' lines, and the picked car's arrows and stops.
type routeLayer struct{ *scene }

// laneWidth is the width of each car's line on a street that some cars share.
func (s routeLayer) laneWidth(cars int) float64 {
	return s.sized(routeWidth) * min(bundleLanes.at(s.level)/float64(cars), 1)
}

// lane returns a car's line along a street, from From to To. Where cars share a junction, their
// lines stop short of it, to leave room for the bends between them.
func (s routeLayer) lane(id street.ID, line []Point, car int32) []Point {
	f := s.fleet()
	road, cars := &f.roads.all[id], f.cars[id]
	if from, to := s.setBack(road.From), s.setBack(road.To); from+to > 0 {
		path := flat.Measure(line)
		most := 0.4 * path.Length()
		line = path.Cut(min(from, most), path.Length()-min(to, most))
	}
	offset := (float64(slices.Index(cars, car)) - float64(len(cars)-1)/2) * s.laneWidth(len(cars))
	if road.backwards {
		offset = -offset
	}
	return flat.Offset(line, offset)
}

func (s routeLayer) setBack(node street.NodeID) float64 {
	crowd := int(s.fleet().crowd[node])
	if crowd < 2 || s.level < 14.5 {
		return 0
	}
	return 0.75 * float64(crowd) * s.laneWidth(crowd)
}

func (s routeLayer) drawRoutes() {
	if !s.Layers.Has(Routes) {
		return
	}
	if s.Car == 0 || s.Style != Print {
		s.drawLanes()
	}
	if s.Car != 0 {
		s.drawPickedRoute()
	}
}

// drawLanes draws the cars side by side, those with a street to themselves first.
func (s routeLayer) drawLanes() {
	f := s.fleet()
	// batches[n][car] are the car's lines on streets that n cars share.
	batches := make([][][][]Point, len(f.turns)+1)
	add := func(sharing int, car int32, line []Point) {
		if batches[sharing] == nil {
			batches[sharing] = make([][][]Point, len(f.turns))
		}
		batches[sharing][car] = append(batches[sharing][car], line)
	}
	for _, road := range s.planned {
		if road.leftOut == "" {
			for _, car := range f.cars[road.id] {
				add(len(f.cars[road.id]), car, s.lane(road.id, road.onView, car))
			}
			// Close up, names stand clear of a bundle, of which they would hide whole lanes.
			if sharing := len(f.cars[road.id]); sharing > 2 && s.level >= 15.5 && s.Car == 0 {
				s.space.TakeLine(road.onView, 0)
			}
		}
	}
	for car, turns := range f.turns {
		for _, t := range turns {
			if !s.reach.Meets(f.roads.all[t.from.street].box) || s.setBack(f.endNode(t.from)) == 0 {
				continue
			}
			lane := func(w way) []Point {
				return directed(s.lane(w.street, s.project(f.roads.all[w.street].line), int32(car)), w.reverse)
			}
			add(max(len(f.cars[t.from.street]), len(f.cars[t.to.street])), int32(car), flat.Bend(lane(t.from), lane(t.to)))
		}
	}
	for sharing, batch := range batches {
		for car, lines := range batch {
			colour := s.carColours[car]
			if s.Car != 0 {
				colour = mix(colour, s.ground, 0.74)
			} else if s.bordered() {
				colour = mix(colour, s.ground, 0.25)
			}
			width := max(s.laneWidth(sharing), min(s.px(0.9), s.sized(routeWidth)))
			if sharing > 1 {
				// Wide lanes can spare a hair between them, which keeps their colours from running together.
				width -= min(max(width-s.px(2), 0)/2, s.px(1))
			}
			s.stroke(colour, width, lines...)
		}
	}
}
