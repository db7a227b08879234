package sample

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// All lengths are in metres, on a plane whose origin is the corner of Main Street and Bridge Avenue.
const (
	blockWidth, blockHeight = 115, 95
	// stride is the spacing of a curved road's points.
	stride = 20
	// riverbank is the way from the middle of the river to the drive along each side.
	riverbank = 75
	// ringSpacing separates the ring roads of a large town.
	ringSpacing      = 950
	roundaboutRadius = 32
)

type roadClass string

const (
	local     roadClass = "Local"
	collector roadClass = "Collector"
	arterial  roadClass = "Arterial"
	circle    roadClass = "Roundabout"
)

// road is a whole street, before it is cut into blocks.
type road struct {
	name  string
	class roadClass
	path  plane.Path
	// oneWay is 1 or -1 for a street that runs only with or against its path in the town's core.
	oneWay int
}

// layout is the town's plan, as it is drawn road by road.
type layout struct {
	random *rand.Rand
	names  namer
	roads  []*road
	// radius is that of the town. The grid has so many streets on each side of the origin.
	radius        float64
	columns, rows int
	// phase shifts the bends of the river and the town's edge.
	phase      float64
	roundabout orb.Point
}

func newLayout(size int, random *rand.Rand) *layout {
	downtown := math.Pow(float64(size), 0.4)
	return &layout{random: random, names: newNamer(random), radius: 1130 * math.Sqrt(float64(size)),
		columns: int(4 * downtown), rows: int(4 * downtown), phase: random.Float64()}
}

func (l *layout) add(name string, class roadClass, path plane.Path) *road {
	r := &road{name: name, class: class, path: path}
	l.roads = append(l.roads, r)
	return r
}

func (l *layout) between(low, high float64) float64 { return low + (high-low)*l.random.Float64() }

// river returns the northing of the river, which flows past the south of downtown.
func (l *layout) river(x float64) float64 {
	return -float64(l.rows)*blockHeight - 40 + 85*math.Sin(x/330+2+l.phase) + 130*math.Sin(x/900)
}

func (l *layout) inRiver(p orb.Point, margin float64) bool {
	return math.Abs(p[1]-l.river(p[0])) < riverbank+margin
}

// outline returns the point at an angle on a loop round the centre; share 1 is the town's edge.
func (l *layout) outline(angle, share float64) orb.Point {
	reach := share * l.radius * (1 + 0.07*math.Sin(3*angle+l.phase) + 0.04*math.Sin(5*angle+1))
	return orb.Point{1.3 * reach * math.Cos(angle), 0.92*reach*math.Sin(angle) - 0.1*l.radius}
}

// remoteness is 0 at the centre and 1 at the town's edge.
func (l *layout) remoteness(p orb.Point) float64 {
	centre := l.outline(0, 0)
	angle := math.Atan2((p[1]-centre[1])/0.92, p[0]/1.3)
	return plane.Gap(centre, p) / plane.Gap(centre, l.outline(angle, 1))
}

// inCore reports whether a point lies among the one-way streets, which two-way ones frame.
func (l *layout) inCore(p orb.Point) bool {
	return math.Abs(p[0]) < float64(l.columns-1)*blockWidth-1 &&
		p[1] < float64(l.rows-1)*blockHeight-1 && p[1] > l.river(p[0])
}

// layDowntown draws the grid north of the river, but for the two main roads through its middle.
func (l *layout) layDowntown() {
	east, north := float64(l.columns)*blockWidth, float64(l.rows)*blockHeight
	for i := -l.columns; i <= l.columns; i++ {
		if x := float64(i) * blockWidth; i != 0 {
			avenue := l.add(ordinal(i+l.columns+1)+" Avenue", local, straight(orb.Point{x, l.river(x) + riverbank}, orb.Point{x, north}))
			avenue.oneWay = 1 - 2*(i&1)
		}
	}
	for j := l.rows; j > -l.rows; j-- {
		if j == 0 {
			continue
		}
		// A street runs for as many blocks as stay clear of the riverside.
		y := float64(j) * blockHeight
		var longest, run plane.Path
		for x := -east; x <= east; x += blockWidth {
			if run = append(run, orb.Point{x, y}); y < l.river(x)+riverbank+45 {
				run = nil
			} else if len(run) > len(longest) {
				longest = run
			}
		}
		if len(longest) > 1 {
			street := l.add(l.names.downtown()+" Street", local, straight(longest[0], longest.Last()))
			street.oneWay = 1 - 2*(j&1)
		}
	}
}

func (l *layout) layRiverside() {
	for _, bank := range []struct {
		name       string
		side, edge float64
	}{{"Water Street", 1, 0.97}, {"Riverside Drive", -1, 0.9}} {
		var path plane.Path
		// Points fall on the avenues, which end here.
		const step = blockWidth / 5
		for x := -math.Round(2*l.radius/step) * step; x < 2*l.radius; x += step {
			if p := (orb.Point{x, l.river(x) + bank.side*riverbank}); l.remoteness(p) < bank.edge {
				path = append(path, p)
			} else if len(path) > 0 && x > 0 {
				break
			} else {
				path = nil
			}
		}
		l.add(bank.name, collector, path)
	}
}

// layMainRoads draws the roads out of town and the rings that join them. Only these bridge the river.
func (l *layout) layMainRoads() {
	east, north := float64(l.columns)*blockWidth, float64(l.rows)*blockHeight
	south := l.river(0) - riverbank - 60
	l.add("East Main Street", arterial, l.outOfTown(straight(orb.Point{}, orb.Point{east, 0}), 0.12))
	l.add("West Main Street", arterial, l.outOfTown(straight(orb.Point{}, orb.Point{-east, 0}), math.Pi-0.2))
	l.add("North Bridge Avenue", arterial, l.outOfTown(straight(orb.Point{}, orb.Point{0, north}), math.Pi/2))
	l.add("South Bridge Avenue", arterial, l.outOfTown(straight(orb.Point{}, orb.Point{0, south}), -math.Pi/2))
	l.add("College Road", collector, l.outOfTown(plane.Path{{east, north}}, 0.75))
	l.add("Quarry Road", collector, l.outOfTown(plane.Path{{-east, north}}, math.Pi-0.8))

	for share := 0.76; share*l.radius > east+250; share -= ringSpacing / l.radius {
		steps := int(math.Pi * share * l.radius * 1.1 / stride)
		name := l.names.next()
		for half, side := range []string{"East", "West"} {
			path := make(plane.Path, steps+1)
			for i := range path {
				path[i] = l.outline(math.Pi*(float64(i)/float64(steps)+float64(half))-math.Pi/2+0.3, share)
			}
			l.add(side+" "+name+" Parkway", arterial, path)
		}
	}
}

// outOfTown leads a path on to the town's edge, winding gently about a direction.
func (l *layout) outOfTown(path plane.Path, direction float64) plane.Path {
	swing := l.between(0.15, 0.3) * float64(1-2*l.random.IntN(2))
	for way := 0.0; l.remoteness(path.Last()) < 1.08; way += stride {
		path = append(path, advance(path.Last(), direction+swing*math.Sin(way/170), stride))
	}
	return path
}

// layRoundabout replaces the crossing of East Main Street and the innermost ring.
func (l *layout) layRoundabout() {
	var rings []plane.Path
	var main plane.Path
	for _, r := range l.roads {
		if r.name == "East Main Street" {
			main = r.path
		} else if r.class == arterial {
			rings = append(rings, r.path)
		}
	}
	nearest := math.Inf(1)
	plane.NewIndex(rings).Crossings(main, func(along float64, ring plane.Hit) {
		if along > blockWidth && along < nearest {
			nearest, l.roundabout = along, ring.At
		}
	})

	for _, r := range l.roads {
		if along, aside := r.path.Locate(l.roundabout); aside < 1 {
			beyond := r.path.Slice(along+roundaboutRadius, math.Inf(1))
			r.path = r.path.Slice(0, along-roundaboutRadius)
			l.add(r.name, r.class, beyond)
		}
	}
	const sides = 24
	ring := make(plane.Path, sides+1)
	for i := range ring {
		ring[i] = advance(l.roundabout, 2*math.Pi*float64(i%sides)/sides, roundaboutRadius)
	}
	l.add("Founders Circle", circle, ring)
}

// advance moves a point in a direction, which is in radians anticlockwise from east.
func advance(p orb.Point, direction, distance float64) orb.Point {
	sin, cos := math.Sincos(direction)
	return orb.Point{p[0] + distance*cos, p[1] + distance*sin}
}

func direction(from, to orb.Point) float64 { return math.Atan2(to[1]-from[1], to[0]-from[0]) }

// straight returns a line with points about a stride apart, as the suburbs need to keep clear of it.
func straight(from, to orb.Point) plane.Path {
	path := make(plane.Path, int(plane.Gap(from, to)/stride)+2)
	for i := range path {
		path[i] = plane.Between(from, to, float64(i)/float64(len(path)-1))
	}
	return path
}
