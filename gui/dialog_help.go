package gui

import (
	"beatplan/gui/internal/help"
	"beatplan/gui/internal/parts"
)

func (d *desk) showGuide() {
	if d.guide == nil {
		d.guide = help.NewWindow(d.app)
		d.guide.SetOnClosed(func() { d.guide = nil })
	}
	d.guide.Show()
	d.guide.RequestFocus()
}

func (d *desk) showAbout() {
	dialog := parts.NewDialog(d.window)
	dialog.Show(appName+" "+d.app.Metadata().Version, parts.MessageSize, parts.Column(parts.Gap,
		parts.Paragraph("Plans patrol routes that drive every street, and spend the time left where crime is."),
		parts.Hint("A plan follows the reports that it is given, with their gaps and biases. It makes no claim to reduce crime.")),
		dialog.Primary("OK", nil))
}
