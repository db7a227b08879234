package mapview

import (
	"image/color"
	"slices"

	"beatplan/gui/internal/work"
)

var undecided = color.NRGBA{R: 128, G: 128, B: 128, A: 255}

// Colours returns each car's colour as the map shows it. Choosing them takes a moment in a large
// city: until OnColoured they are the last plan's, or grey.
func (m *Map) Colours() []color.NRGBA {
	if m.Synchronous {
		return m.drawing.Colours(styleOf(m))
	}
	return m.colours
}

// recolour chooses the cars' colours off the UI thread.
func (m *Map) recolour() {
	plan, drawing, style := m.plan, m.drawing, styleOf(m)
	if plan == nil || m.Synchronous {
		m.colouring.Abandon()
		m.colours = nil
		return
	}
	if len(m.colours) != len(plan.Routes) {
		m.colours = slices.Repeat([]color.NRGBA{undecided}, len(plan.Routes))
	}
	m.colouring.Start(func(*work.Job) func() {
		colours := drawing.Colours(style)
		return func() {
			if slices.Equal(colours, m.colours) {
				return
			}
			if m.colours = colours; m.OnColoured != nil {
				m.OnColoured()
			}
		}
	})
}
