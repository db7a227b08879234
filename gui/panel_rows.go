package gui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/gui/internal/parts"
)

// fileRow names a file, beside what can be done with it.
func fileRow(file source.File, actions ...fyne.CanvasObject) fyne.CanvasObject {
	name := parts.Heading(filepath.Base(file.Path)).Cut()
	return parts.Line(1, append([]fyne.CanvasObject{widget.NewIcon(theme.FileIcon()), name}, actions...)...)
}

// pointer picks out lines on the map, and flies to them.
type pointer func(...orb.LineString)

// placeRow flies to a place when it is clicked.
func placeRow(text string, at orb.Point, point pointer, remove fyne.CanvasObject) fyne.CanvasObject {
	return parts.Line(0, parts.NewTile(parts.NewText(text).As(widget.HighImportance).Cut(), func() { point(orb.LineString{at}) }), remove)
}

type namedColumn struct{ purpose, heading string }

// columnsUsed says in a sentence which columns the main things were read from.
func columnsUsed(columns []namedColumn) fyne.CanvasObject {
	var clauses []string
	for _, c := range columns {
		if c.heading == "" {
			clauses = append(clauses, c.purpose+" not found")
		} else {
			clauses = append(clauses, c.purpose+" from “"+c.heading+"”")
		}
	}
	return parts.Hint(strings.Join(clauses, "; ") + ".")
}
