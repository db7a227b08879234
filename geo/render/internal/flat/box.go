package flat

import "math"

// Box is an upright rectangle.
type Box struct{ Min, Max Point }

// BoxOf returns the least box that holds the points. That of no points meets nothing.
func BoxOf(points ...Point) Box {
	far := math.Inf(1)
	return Box{Point{far, far}, Point{-far, -far}}.With(points...)
}

// With returns the box grown to hold the points.
func (b Box) With(points ...Point) Box {
	for _, p := range points {
		b.Min = Point{min(b.Min.X, p.X), min(b.Min.Y, p.Y)}
		b.Max = Point{max(b.Max.X, p.X), max(b.Max.Y, p.Y)}
	}
	return b
}

// Padded returns the box with each side moved out by margin.
func (b Box) Padded(margin float64) Box {
	return Box{b.Min.Sub(Point{margin, margin}), b.Max.Add(Point{margin, margin})}
}

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return !(b.Min.X <= b.Max.X) }

// Size is the width and the height.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Holds reports whether p is inside the box or on its edge.
func (b Box) Holds(p Point) bool { return b.Meets(Box{p, p}) }

// Meets reports whether the boxes share a point.
func (b Box) Meets(other Box) bool {
	return b.Min.X <= other.Max.X && other.Min.X <= b.Max.X && b.Min.Y <= other.Max.Y && other.Min.Y <= b.Max.Y
}

// Ring returns the outline, with its corners rounded by radius.
func (b Box) Ring(radius float64) []Point {
	inner := b.Padded(-radius)
	centres := []Point{inner.Max, {inner.Min.X, inner.Max.Y}, inner.Min, {inner.Max.X, inner.Min.Y}}
	if radius == 0 {
		return append(centres, centres[0])
	}
	const steps = 6
	var ring []Point
	for quarter, centre := range centres {
		for step := range steps + 1 {
			ring = append(ring, centre.Add(Polar((float64(quarter)+float64(step)/steps)*math.Pi/2, radius)))
		}
	}
	return append(ring, ring[0])
}

// Polar is the step of a length at an angle clockwise from the right.
func Polar(angle, length float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{cos * length, sin * length}
}
