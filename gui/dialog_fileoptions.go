package gui

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// showFileOptions lets the user say what a file does not say of itself.
func showFileOptions(doc *document.Document, dialogs *dialogs, field document.FileField) {
	file := *field(new(doc.Settings()))
	layer, encoding := parts.NewEntry("Automatic"), parts.NewEntry("Automatic")
	layer.SetText(file.Layer)
	encoding.SetText(file.Encoding)

	chosen := parts.Paragraph("").Bold()
	choose := func(code source.EPSG, name string) {
		file.CRS = code
		chosen.Set("Coordinate system: " + name)
	}
	declared := func() { choose(0, "as the file says") }
	if declared(); field(new(doc.Settings())).CRS != 0 {
		code := field(new(doc.Settings())).CRS
		choose(code, fmt.Sprintf("EPSG:%d", code))
	}
	var found []source.System
	list := widget.NewList(func() int { return len(found) },
		func() fyne.CanvasObject { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} },
		func(i int, o fyne.CanvasObject) { o.(*widget.Label).SetText(found[i].String()) })
	list.OnSelected = func(i int) { choose(found[i].Code, found[i].String()) }
	const advice = "If the file lands in the wrong place, search for its system above and click it here."
	empty := parts.Hint(advice)
	words := parts.NewEntry("Search by name or EPSG code, such as Maryland or 2248")
	words.OnChanged = func(text string) {
		found = source.FindSystems(text)
		switch {
		case len(found) > 0:
			empty.SetOrHide("")
		case text == "":
			empty.SetOrHide(advice)
		default:
			empty.SetOrHide("No coordinate system matches. Try the name of the state or country.")
		}
		list.UnselectAll()
		list.Refresh()
	}

	top := parts.Column(parts.Gap, parts.Line(0, chosen, parts.Link("Reset", declared)), words)
	bottom := parts.Column(parts.Gap,
		parts.Line(0, parts.Paragraph("Layer or sheet"), parts.Sized(220, 0, layer)),
		parts.Line(0, parts.Paragraph("Text encoding, such as windows-1250"), parts.Sized(220, 0, encoding)))
	dialog := dialogs.create()
	dialog.Show("Options for "+filepath.Base(file.Path), fyne.NewSize(560, 480),
		parts.Frame(top, bottom, nil, nil, parts.Inset(0, parts.Gap, parts.NewCard(container.NewStack(parts.Inset(2, 2, list), parts.Inset(parts.Gap, parts.Gap, parts.Column(0, empty)))))),
		dialog.Button("Cancel", nil), dialog.Primary("Read the file", func() {
			file.Layer, file.Encoding = layer.Text, encoding.Text
			doc.Edit("file options", func(s *patrol.Settings) { *field(s) = file })
		}))
	dialogs.canvas().Focus(words)
}
