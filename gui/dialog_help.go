package gui

import (
	"fyne.io/fyne/v2"

	"beatplan/gui/internal/help"
	"beatplan/gui/internal/parts"
)

// helpWindows shows the guide and what the program is.
type helpWindows struct {
	dialogs *dialogs
	guide   fyne.Window
}

func (h *helpWindows) showGuide() {
	if h.guide == nil {
		h.guide = help.NewWindow(fyne.CurrentApp())
		h.guide.SetOnClosed(func() { h.guide = nil })
	}
	h.guide.Show()
	h.guide.RequestFocus()
}

func (h *helpWindows) showAbout() {
	dialog := h.dialogs.create()
	dialog.Show(appName+" "+fyne.CurrentApp().Metadata().Version, parts.MessageSize, parts.Column(parts.Gap,
		parts.Paragraph("Plans patrol routes that drive every street, and spend the time left where crime is."),
		parts.Hint("A plan follows the reports that it is given, with their gaps and biases. It makes no claim to reduce crime.")),
		dialog.Primary("OK", nil))
}
