package gui

import (
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// offerRecovery asks about work that a crash left behind, and calls otherwise unless it is taken up.
func offerRecovery(doc *document.Document, dialogs *dialogs, otherwise func()) {
	found := doc.Autosave.Abandoned()
	if found == nil {
		otherwise()
		return
	}
	what := "a new project"
	if origin := found.Origin(); origin != "" {
		what = "“" + document.Stem(origin) + "”"
	}
	dialog := dialogs.create()
	dialog.OnClosed = func() { found.Release(); otherwise() }
	answer := func(then func()) func() {
		return func() {
			dialog.OnClosed = then
			dialog.Close()
		}
	}
	take := dialog.Primary("Recover", nil)
	take.OnTapped = answer(func() { doc.Autosave.Recover(found, func() { askAboutShares(doc, dialogs, func() {}) }) })
	dialog.Show("Recover unsaved work?", parts.MessageSize,
		parts.Paragraph(appName+" closed before the changes to "+what+" were saved. It kept a copy on "+found.Written().Format("Monday 2 January at 15:04")+"."),
		widget.NewButton("Discard", answer(func() { found.Discard(); otherwise() })),
		dialog.Button("Later", nil), take)
}
