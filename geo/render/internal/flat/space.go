package flat

// Capsule is all that lies within Radius of the segment from A to B: the room that a label, a
// symbol or a piece of line takes.
type Capsule struct {
	A, B   Point
	Radius float64
}

// Disc is the capsule round one point.
func Disc(centre Point, radius float64) Capsule { return Capsule{centre, centre, radius} }

// Overlaps reports whether the capsules share any room.
func (c Capsule) Overlaps(o Capsule) bool {
	reach := c.Radius + o.Radius
	return c.straddles(o) && o.straddles(c) ||
		ToSegment(c.A, o.A, o.B) < reach || ToSegment(c.B, o.A, o.B) < reach ||
		ToSegment(o.A, c.A, c.B) < reach || ToSegment(o.B, c.A, c.B) < reach
}

func (c Capsule) straddles(o Capsule) bool {
	axis := c.B.Sub(c.A)
	return Cross(axis, o.A.Sub(c.A))*Cross(axis, o.B.Sub(c.A)) < 0
}

func (c Capsule) box() Box { return BoxOf(c.A, c.B).Padded(c.Radius) }

const spaceCell = 40

// Space keeps labels and symbols apart, and inside a frame whose corner is at 0, 0.
type Space struct {
	frame         Box
	columns, rows int
	cells         [][]Capsule
}

// NewSpace returns an empty frame.
func NewSpace(width, height float64) *Space {
	columns, rows := int(width/spaceCell)+1, int(height/spaceCell)+1
	return &Space{Box{Max: Point{width, height}}, columns, rows, make([][]Capsule, columns*rows)}
}

// Free reports whether the capsule is wholly in the frame and clear of all that is taken.
func (s *Space) Free(c Capsule) bool {
	box := c.box()
	if !s.frame.Holds(box.Min) || !s.frame.Holds(box.Max) {
		return false
	}
	for cell := range s.under(box) {
		for _, taken := range s.cells[cell] {
			if c.Overlaps(taken) {
				return false
			}
		}
	}
	return true
}

// Take marks the capsule as taken, free or not.
func (s *Space) Take(c Capsule) {
	for cell := range s.under(c.box()) {
		s.cells[cell] = append(s.cells[cell], c)
	}
}

// Claim takes the capsule if it is free.
func (s *Space) Claim(c Capsule) bool {
	free := s.Free(c)
	if free {
		s.Take(c)
	}
	return free
}

// TakeLine takes all within radius of a line.
func (s *Space) TakeLine(line []Point, radius float64) {
	for i := 1; i < len(line); i++ {
		s.Take(Capsule{line[i-1], line[i], radius})
	}
}

// TakeBox takes a box and a little round it.
func (s *Space) TakeBox(b Box) {
	const radius = 4
	for y := b.Min.Y; y < b.Max.Y+radius; y += radius {
		s.Take(Capsule{Point{b.Min.X, min(y, b.Max.Y)}, Point{b.Max.X, min(y, b.Max.Y)}, radius})
	}
}

func (s *Space) under(b Box) func(func(cell int) bool) {
	return func(yield func(int) bool) {
		if !s.frame.Meets(b) {
			return
		}
		for row := max(int(b.Min.Y/spaceCell), 0); row <= min(int(b.Max.Y/spaceCell), s.rows-1); row++ {
			for column := max(int(b.Min.X/spaceCell), 0); column <= min(int(b.Max.X/spaceCell), s.columns-1); column++ {
				if !yield(row*s.columns + column) {
					return
				}
			}
		}
	}
}
