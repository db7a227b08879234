package paper

// Band is a strip across a page that is never split.
type Band struct {
	Height float64
	// Draw, unless nil, fills the strip's box.
	Draw func(Canvas, Box)
	// Heading, if set, is put above the band when it comes first on a page.
	Heading *Band
	// KeepWithNext stops the band from being the last on a page.
	KeepWithNext bool
}

// Gap is empty space.
func Gap(height float64) Band { return Band{Height: height} }

// Paragraph is a band of text.
func Paragraph(t Text) Band {
	return Band{Height: t.Height() + 2, Draw: func(c Canvas, b Box) { t.Draw(c, b.X, b.Y) }}
}

// Height is the room that bands take together.
func Height(bands ...Band) (sum float64) {
	for _, band := range bands {
		sum += band.Height
	}
	return sum
}

// Flow stacks bands down the body of one page after another.
type Flow struct {
	Body  Box
	Pages []*Page
	used  float64
	// lefts, if the pages have columns, is where each begins. Body is then that of the present column.
	lefts  []float64
	column int
}

// NewFlow starts on an empty page.
func NewFlow(body Box) *Flow { return &Flow{Body: body, Pages: []*Page{{}}} }

// Room is the height that is left on this page.
func (f *Flow) Room() float64 { return f.Body.Height - f.used }

// Break goes to the top of a page or of a column, unless it is there.
func (f *Flow) Break() {
	if f.used == 0 {
		return
	}
	if f.used = 0; f.lefts != nil {
		f.column = (f.column + 1) % len(f.lefts)
		f.Body.X = f.lefts[f.column]
	}
	if f.column == 0 {
		f.Pages = append(f.Pages, &Page{})
	}
}

// Divide goes to the top of a page, and sets all that follows in so many columns.
func (f *Flow) Divide(columns int, gutter float64) {
	f.Break()
	f.Body.Width = ColumnWidth(f.Body.Width, columns, gutter)
	for i := range columns {
		f.lefts = append(f.lefts, f.Body.X+float64(i)*(f.Body.Width+gutter))
	}
}

// Add puts bands below the last, on new pages where they do not fit.
func (f *Flow) Add(bands ...Band) {
	const rounding = 1e-6
	for i, band := range bands {
		end := i + 1
		for end < len(bands) && bands[end-1].KeepWithNext {
			end++
		}
		if Height(bands[i:end]...) > f.Room()+rounding {
			if band.Draw == nil {
				continue
			}
			f.Break()
			if band.Heading != nil {
				f.place(*band.Heading)
			}
		}
		f.place(band)
	}
}

func (f *Flow) place(band Band) {
	box := Box{f.Body.X, f.Body.Y + f.used, f.Body.Width, band.Height}
	if band.Draw != nil {
		f.Pages[len(f.Pages)-1].Add(func(c Canvas) { band.Draw(c, box) })
	}
	f.used += band.Height
}

// Stack draws bands one below another, from the top of a box.
func Stack(c Canvas, box Box, bands []Band) {
	for _, band := range bands {
		if box.Height = band.Height; band.Draw != nil {
			band.Draw(c, box)
		}
		box.Y += band.Height
	}
}

// Above makes one band of several, one below another.
func Above(bands ...Band) Band {
	return Band{Height: Height(bands...), Draw: func(c Canvas, box Box) { Stack(c, box, bands) }}
}

// Beside makes one band of several, in the first of so many equal columns.
func Beside(columns int, gutter float64, bands ...Band) (row Band) {
	for _, band := range bands {
		row.Height = max(row.Height, band.Height)
	}
	row.Draw = func(c Canvas, box Box) {
		box.Width = ColumnWidth(box.Width, columns, gutter)
		for _, band := range bands {
			band.Draw(c, box)
			box.X += box.Width + gutter
		}
	}
	return row
}

// ColumnWidth is that of each of so many columns, with gutters between them.
func ColumnWidth(width float64, columns int, gutter float64) float64 {
	return (width+gutter)/float64(columns) - gutter
}
