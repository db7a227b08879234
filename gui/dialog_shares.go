package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// askAboutShares asks whether to follow the network shares that a project has just brought, if it
// has any, and then goes on whatever the answer. Neither Enter nor Escape agrees.
func askAboutShares(doc *document.Document, dialogs *dialogs, goOn func()) {
	const shownAtOnce = 4
	shares := doc.Settings().WithheldShares()
	if len(shares) == 0 {
		goOn()
		return
	}
	names := parts.Column(2)
	for _, share := range shares {
		names.Add(parts.Paragraph(share).Bold())
	}
	var list fyne.CanvasObject = names
	if len(shares) > shownAtOnce {
		list = parts.Sized(0, 90, container.NewVScroll(names))
	}
	dialog := dialogs.create()
	dialog.OnClosed = goOn
	connect := widget.NewButton("Connect", func() {
		doc.AllowShares()
		dialog.Close()
	})
	dialog.Show("Connect to another computer?", parts.MessageSize, parts.Column(parts.Gap,
		parts.Paragraph("This project names files on the network, which have not been looked at:"), list,
		parts.Paragraph("Connecting may send your sign-in to that computer, so connect only if you trust it. Your answer is remembered if you connect. Otherwise the streets and crime totals saved in the project are used.")),
		connect, dialog.Primary("Don’t connect", nil))
}
