package paper

// RowPadding is the space above and below a table row's text, together.
const RowPadding = 2.0

// CellGap is the space at the right of each cell.
const CellGap = 10

// Column is a column of a Table.
type Column struct {
	Title string
	// Width is 0 for the columns that share what the others leave.
	Width float64
	// Right aligns figures.
	Right bool
}

// Table makes rows whose cells line up.
type Table struct {
	columns []Column
	heading *Band
}

// NewTable fits columns into a width.
func NewTable(width float64, columns ...Column) Table {
	t := Table{columns: append([]Column(nil), columns...)}
	elastic := 0.0
	for _, column := range columns {
		if width -= column.Width; column.Width == 0 {
			elastic++
		}
	}
	titles := make([][]Span, len(columns))
	for i, column := range columns {
		if titles[i] = []Span{Bold(column.Title)}; column.Width == 0 {
			t.columns[i].Width = width / elastic
		}
	}
	heading := t.row(titles, func(c Canvas, b Box) { b.Rule(c, Black, 0.9) })
	heading.KeepWithNext = true
	t.heading = &heading
	return t
}

// Heading is the row of titles. A flow repeats it on each page.
func (t Table) Heading() Band { return *t.heading }

// Row wraps a cell into each column.
func (t Table) Row(cells ...[]Span) Band {
	return t.row(cells, func(c Canvas, b Box) { b.Rule(c, Grey, 0.3) })
}

// Cell is the content of one column of a row.
func Cell(spans ...Span) []Span { return spans }

func (t Table) row(cells [][]Span, underline func(Canvas, Box)) Band {
	texts := make([]Text, len(cells))
	band := Band{Heading: t.heading}
	for i, cell := range cells {
		texts[i] = Wrap(t.columns[i].Width-CellGap, cell...)
		band.Height = max(band.Height, texts[i].Height()+RowPadding)
	}
	band.Draw = func(c Canvas, b Box) {
		x, y := b.X, b.Y+RowPadding/2
		for i, text := range texts {
			if column := t.columns[i]; column.Right {
				text.DrawRight(c, x+column.Width-CellGap, y)
			} else {
				text.Draw(c, x, y)
			}
			x += t.columns[i].Width
		}
		underline(c, Box{X: b.X, Y: b.Y + b.Height, Width: b.Width})
	}
	return band
}

// Under returns the band with a mark drawn beneath it.
func (b Band) Under(mark func(Canvas, Box)) Band {
	over := b.Draw
	b.Draw = func(c Canvas, box Box) {
		mark(c, box)
		over(c, box)
	}
	return b
}
