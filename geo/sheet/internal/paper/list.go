package paper

const listGutter = 10

// List is items that are set in columns of even length, under a heading on each page.
type List struct {
	Heading Band
	Columns int
	Items   []Band
}

// ItemWidth is the width of each column of a list that is so wide.
func (l List) ItemWidth(width float64) float64 {
	return ColumnWidth(width, l.Columns, listGutter)
}

// Height is the room that the list needs on one page.
func (l List) Height() float64 {
	_, _, height := l.fill(l.Items, Height(l.Items...))
	return l.Heading.Height + height
}

// AddList sets a list below the last band.
func (f *Flow) AddList(l List) {
	for items := l.Items; len(items) > 0; {
		if f.Room() < l.Heading.Height+max(items[0].Height, min(3*Leading, Height(items...))) {
			f.Break()
		}
		columns, rest, height := l.fill(items, f.Room()-l.Heading.Height)
		width := l.ItemWidth(f.Body.Width)
		f.place(l.Heading)
		f.place(Band{Height: height, Draw: func(c Canvas, b Box) {
			for i, column := range columns {
				Stack(c, Box{X: b.X + float64(i)*(width+listGutter), Y: b.Y, Width: width}, column)
			}
		}})
		if items = rest; len(items) > 0 {
			f.Break()
		}
	}
}

// fill deals items into the shortest columns that hold them all, or else into columns that fill the room.
func (l List) fill(items []Band, room float64) (columns [][]Band, rest []Band, height float64) {
	limit := min(Height(items...)/float64(l.Columns), room)
	columns, rest = l.deal(items, limit)
	for len(rest) > 0 && limit < room {
		limit = min(limit+Leading/2, room)
		columns, rest = l.deal(items, limit)
	}
	for _, column := range columns {
		height = max(height, Height(column...))
	}
	return columns, rest, height
}

// deal always takes the first item, so that a list cannot stall.
func (l List) deal(items []Band, height float64) (columns [][]Band, rest []Band) {
	const rounding = 1e-6
	for column := range l.Columns {
		n, used := 0, 0.0
		for n < len(items) && (used+items[n].Height <= height+rounding || column+n == 0) {
			used += items[n].Height
			n++
		}
		columns, items = append(columns, items[:n]), items[n:]
	}
	return columns, items
}
