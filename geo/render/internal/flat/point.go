// Package flat is the geometry that maps are drawn with. Y runs down.
package flat

import "math"

// Point is a place, or the step between two places.
type Point struct{ X, Y float64 }

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the step from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by k.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot is the scalar product.
func Dot(p, q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross is positive where q points to the right of p.
func Cross(p, q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Distance is the length of the step from p to q.
func Distance(p, q Point) float64 {
	step := q.Sub(p)
	return math.Sqrt(Dot(step, step))
}

// Heading is the unit step from p towards q, or to the right where they are the same.
func Heading(p, q Point) Point {
	length := Distance(p, q)
	if length == 0 {
		return Point{X: 1}
	}
	return q.Sub(p).Times(1 / length)
}

// Right is heading turned a quarter clockwise.
func Right(heading Point) Point { return Point{-heading.Y, heading.X} }

// Between is the point that lies share of the way from p to q.
func Between(p, q Point, share float64) Point { return p.Add(q.Sub(p).Times(share)) }

// ToSegment is the distance from p to the nearest point between a and b.
func ToSegment(p, a, b Point) float64 {
	step := b.Sub(a)
	square := Dot(step, step)
	if square == 0 {
		return Distance(p, a)
	}
	return Distance(p, Between(a, b, min(max(Dot(p.Sub(a), step)/square, 0), 1)))
}
