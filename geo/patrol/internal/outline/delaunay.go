package outline

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// mesh is a Delaunay triangulation. Half-edges 3t, 3t+1 and 3t+2 run anticlockwise round triangle t.
type mesh struct {
	// points end with the three corners of a triangle that holds all the others.
	points []orb.Point
	// origin is the point that each half-edge leaves, and twin the half-edge that runs against it, or -1.
	origin, twin []int32
}

func next(h int32) int32     { return h - h%3 + (h+1)%3 }
func previous(h int32) int32 { return h - h%3 + (h+2)%3 }

// triangulate takes distinct points with whole coordinates, for which side is exact.
func triangulate(points []orb.Point) *mesh {
	box, n := orb.MultiPoint(points).Bound(), int32(len(points))
	x, y, size := box.Min[0], box.Min[1], max(box.Max[0]-box.Min[0], box.Max[1]-box.Min[1], 1)
	m := &mesh{
		points: append(slices.Clip(points), orb.Point{x - size, y - size}, orb.Point{x + 6*size, y - size}, orb.Point{x - size, y + 6*size}),
		origin: append(make([]int32, 0, 6*n+3), n, n+1, n+2), twin: append(make([]int32, 0, 6*n+3), -1, -1, -1),
	}
	near := int32(0)
	for _, p := range insertionOrder(points, size) {
		near = m.locate(near, points[p])
		m.insert(near, p)
	}
	return m
}

// insertionOrder snakes through the points several times, each time more densely, which keeps both
// the walks and the flips few.
func insertionOrder(points []orb.Point, size float64) []int32 {
	strip := 4 * size / math.Sqrt(float64(len(points)))
	order := make([]int32, len(points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		p, q := points[a], points[b]
		row := math.Floor(p[1] / strip)
		way := 1 - 2*math.Abs(math.Mod(row, 2))
		return cmp.Or(cmp.Compare(row, math.Floor(q[1]/strip)), cmp.Compare(way*p[0], way*q[0]), cmp.Compare(p[1], q[1]))
	})
	var rounds [3][]int32
	for i, p := range order {
		round := min(i%61, 1) * (1 + min(i%7, 1))
		rounds[round] = append(rounds[round], p)
	}
	return slices.Concat(rounds[:]...)
}

// side is positive where c lies to the left of the line from a to b.
func side(a, b, c orb.Point) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

func (m *mesh) at(h int32) orb.Point { return m.points[m.origin[h]] }

// locate walks to the triangle that holds a point, and returns its first half-edge.
func (m *mesh) locate(h int32, p orb.Point) int32 {
	for passed := 0; passed < 3; h = next(h) {
		if passed++; side(m.at(h), m.at(next(h)), p) < 0 {
			h, passed = m.twin[h], 1
		}
	}
	return h - h%3
}

func (m *mesh) join(a, b int32) {
	if m.twin[a] = b; b >= 0 {
		m.twin[b] = a
	}
}

// insert cuts a triangle into three at a point, and flips edges until the mesh is Delaunay again.
func (m *mesh) insert(first, p int32) {
	a, b, c := m.origin[first], m.origin[first+1], m.origin[first+2]
	second, third := int32(len(m.origin)), int32(len(m.origin))+3
	m.origin, m.twin = append(m.origin, b, c, p, c, a, p), append(m.twin, -1, -1, -1, -1, -1, -1)
	m.origin[first+2] = p
	m.join(second, m.twin[first+1])
	m.join(third, m.twin[first+2])
	m.join(first+1, second+2)
	m.join(second+1, third+2)
	m.join(third+1, first+2)
	m.legalise(first)
	m.legalise(second)
	m.legalise(third)
}

// legalise flips an edge if the new point, which is opposite it, lies in the circle of the triangle beyond.
func (m *mesh) legalise(h int32) {
	t := m.twin[h]
	if t < 0 {
		return
	}
	a, b, p, beyond := m.at(h), m.at(t), m.at(previous(h)), m.at(previous(t))
	if side(a, b, p) != 0 && !inCircle(b, a, beyond, p) {
		return
	}
	m.origin[h], m.origin[t] = m.origin[previous(t)], m.origin[previous(h)]
	outerH, outerT := m.twin[previous(h)], m.twin[previous(t)]
	m.join(h, outerT)
	m.join(t, outerH)
	m.join(previous(h), previous(t))
	m.legalise(h)
	m.legalise(next(t))
}

// inCircle reports whether p lies inside the circle through an anticlockwise triangle, by more than
// rounding could explain.
func inCircle(a, b, c, p orb.Point) bool {
	term := func(u, v, w orb.Point) float64 {
		x, y := u[0]-p[0], u[1]-p[1]
		return (x*x + y*y) * side(p, v, w)
	}
	first, second, third := term(a, b, c), term(b, c, a), term(c, a, b)
	return first+second+third > 1e-14*(math.Abs(first)+math.Abs(second)+math.Abs(third))
}
