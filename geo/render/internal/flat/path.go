package flat

import "slices"

// Path is a line of at least one point that is measured along its length.
type Path struct {
	Points []Point
	// Along holds the distance from the start to each point.
	Along []float64
}

// Measure returns the path through the points.
func Measure(points []Point) Path {
	along := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		along[i] = along[i-1] + Distance(points[i-1], points[i])
	}
	return Path{points, along}
}

// Extend adds points to the end of the path.
func (p *Path) Extend(points ...Point) {
	for _, point := range points {
		along := 0.0
		if last := len(p.Points) - 1; last >= 0 {
			along = p.Along[last] + Distance(p.Points[last], point)
		}
		p.Points, p.Along = append(p.Points, point), append(p.Along, along)
	}
}

// Length is the distance from end to end.
func (p Path) Length() float64 { return p.Along[len(p.Along)-1] }

// At returns the point at a distance along the path, and the heading there. Past either end, the
// path runs straight on.
func (p Path) At(distance float64) (at, heading Point) {
	if len(p.Points) == 1 {
		return p.Points[0], Point{X: 1}
	}
	next, _ := slices.BinarySearch(p.Along, distance)
	next = min(max(next, 1), len(p.Points)-1)
	heading = Heading(p.Points[next-1], p.Points[next])
	return p.Points[next-1].Add(heading.Times(distance - p.Along[next-1])), heading
}

// Inside returns the path's own points that lie between two distances along it.
func (p Path) Inside(from, to float64) []Point {
	first, _ := slices.BinarySearch(p.Along, from)
	for first < len(p.Along) && p.Along[first] == from {
		first++
	}
	end, _ := slices.BinarySearch(p.Along, to)
	return p.Points[first:max(first, end)]
}

// Cut returns the part of the path between two distances along it.
func (p Path) Cut(from, to float64) []Point {
	from, to = max(from, 0), min(to, p.Length())
	start, _ := p.At(from)
	end, _ := p.At(to)
	inside := p.Inside(from, to)
	return append(append(append(make([]Point, 0, len(inside)+2), start), inside...), end)
}

// A Crossing is where a path crosses itself, as two distances along it.
type Crossing struct{ Earlier, Later float64 }

// Crossings returns them all, by their later parts in order. It tries every pair of segments.
func (p Path) Crossings() (found []Crossing) {
	boxes := make([]Box, len(p.Points))
	for late := 1; late < len(p.Points); late++ {
		box := BoxOf(p.Points[late-1], p.Points[late])
		boxes[late] = box
		start, step := p.Points[late-1], p.Points[late].Sub(p.Points[late-1])
		for early := 1; early < late-1; early++ {
			if !box.Meets(boxes[early]) {
				continue
			}
			gap, other := p.Points[early-1].Sub(start), p.Points[early].Sub(p.Points[early-1])
			slant := Cross(step, other)
			if own, its := Cross(gap, other)/slant, Cross(gap, step)/slant; own >= 0 && own <= 1 && its >= 0 && its <= 1 {
				found = append(found, Crossing{
					p.Along[early-1] + its*(p.Along[early]-p.Along[early-1]),
					p.Along[late-1] + own*(p.Along[late]-p.Along[late-1]),
				})
			}
		}
	}
	return found
}

// Offset returns a line that runs beside line, at a distance to its right.
func Offset(line []Point, distance float64) []Point {
	if distance == 0 || len(line) < 2 {
		return line
	}
	beside := make([]Point, len(line))
	before := Right(Heading(line[0], line[1]))
	for i, p := range line {
		after := before
		if i+1 < len(line) && line[i+1] != p {
			after = Right(Heading(p, line[i+1]))
		}
		// The floor keeps the corner of a hairpin from shooting away.
		mitre := before.Add(after).Times(1 / max(1+Dot(before, after), 0.5))
		beside[i], before = p.Add(mitre.Times(distance)), after
	}
	return beside
}

// Bend returns a curve that leads smoothly from the end of one line to the start of the next,
// both ends included. Each line has two points or more.
func Bend(from, to []Point) []Point {
	a, d := from[len(from)-1], to[0]
	out, in := Heading(from[len(from)-2], a), Heading(d, to[1])
	// The sharper the turn, the further it swings: a U-turn is nearly half a circle.
	swing := Distance(a, d) * (0.4 + 0.3*max(-Dot(out, in), 0))
	return AppendCurve([]Point{a}, a, a.Add(out.Times(swing)), d.Sub(in.Times(swing)), d, 6)
}

// AppendCurve adds the cubic Bézier curve from a to d as straight steps, without a itself.
func AppendCurve(line []Point, a, b, c, d Point, steps int) []Point {
	for i := 1; i <= steps; i++ {
		t := float64(i) / float64(steps)
		middle := Between(b, c, t)
		line = append(line, Between(Between(Between(a, b, t), middle, t), Between(middle, Between(c, d, t), t), t))
	}
	return line
}

// Simplify drops, in place, the points that lie within about tolerance of the line without them.
func Simplify(line []Point, tolerance float64) []Point {
	if len(line) < 3 {
		return line
	}
	// Points are skipped while they stay in a strip that runs on from the last one kept.
	kept, strip, last := line[:1], Point{}, line[0]
	for _, p := range line[1:] {
		step := p.Sub(kept[len(kept)-1])
		off := Cross(strip, step)
		if off*off > tolerance*tolerance*Dot(strip, strip) || Dot(strip, p.Sub(last)) < 0 {
			kept, strip, step = append(kept, last), Point{}, p.Sub(last)
		}
		if strip == (Point{}) && Dot(step, step) > 4*tolerance*tolerance {
			strip = step
		}
		last = p
	}
	return append(kept, last)
}

// Reversed returns a copy of line that runs the other way.
func Reversed(line []Point) []Point {
	back := slices.Clone(line)
	slices.Reverse(back)
	return back
}
