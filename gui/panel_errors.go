package gui

import (
	"errors"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

const needsAttention = "Needs your attention"

// stepAtFault is the step in which the document's error is mended, or noStep.
func stepAtFault(doc *document.Document) stepID {
	if failed := doc.ReadError(); failed != nil {
		return stepOf(failed.Setting)
	}
	return noStep
}

// stepState is a step's own state, unless it is at fault.
func stepState(doc *document.Document, step stepID, own func() (parts.Tone, string)) (parts.Tone, string) {
	if stepAtFault(doc) == step {
		return parts.Bad, needsAttention
	}
	return own()
}

// errorNotice shows the document's error with its cures, while a step is at fault. CheckColumns may be nil.
func errorNotice(b binding, dialogs *dialogs, step stepID, checkColumns func()) fyne.CanvasObject {
	return parts.Live(b.form, b.doc.ReadError, func() []fyne.CanvasObject {
		if stepAtFault(b.doc) != step {
			return nil
		}
		failed := b.doc.ReadError()
		text, cures := fileChoices(b.doc, failed)
		offer := func(applies bool, text string, action func()) {
			if applies {
				cures = append(cures, parts.Link(text, action))
			}
		}
		forget := func(chosen bool, change func(*patrol.Settings)) {
			offer(chosen, "Forget my choice of columns", func() { b.doc.Edit("columns", change) })
		}
		s := b.doc.Settings()
		offer(checkColumns != nil && b.doc.Survey().Reports != nil, "Check the columns…", checkColumns)
		offer(failed.File != nil, "Coordinate system and other file options…", func() { showFileOptions(b.doc, dialogs, failed.File) })
		forget(step == streetsStep && len(s.Streets.Read.Columns) > 0, func(s *patrol.Settings) { s.Streets.Read.Columns = nil })
		forget(step == reportsStep && len(s.Reports.Read.Columns) > 0, func(s *patrol.Settings) { s.Reports.Read.Columns = nil })
		offer(errors.Is(failed.Err, document.ErrStopped), "Read again", b.doc.Reader.Read)
		offer(failed.Cause != "" && failed.Cause == b.doc.Undoes(), "Undo "+failed.Cause, b.doc.Undo)
		return []fyne.CanvasObject{parts.Notice(parts.Bad, text, cures...)}
	})
}

// fileChoices words an error, with a button for each layer or coordinate system that it proposes.
func fileChoices(doc *document.Document, failed *document.ReadError) (text string, buttons []fyne.CanvasObject) {
	const offered = 8
	input, ok := errors.AsType[*source.InputError](failed.Err)
	if !ok || failed.File == nil || len(input.Layers)+len(input.Systems) == 0 {
		return explain(failed.Err), nil
	}
	choice := func(text string, change func(*patrol.Settings)) {
		label := parts.Inset(parts.Gap, 5, parts.Paragraph(text).Bold())
		buttons = append(buttons, parts.NewTile(label, func() { doc.Edit("file options", change) }).Outlined())
	}
	for _, layer := range input.Layers {
		choice("Use “"+layer+"”", func(s *patrol.Settings) { failed.File(s).Layer = layer })
	}
	for _, system := range input.Systems[:min(len(input.Systems), offered)] {
		choice("Use "+system.String(), func(s *patrol.Settings) { failed.File(s).CRS = system.Code })
	}
	return explain(&source.InputError{File: input.File, Place: input.Place, Fault: input.Fault, Cure: "Choose one"}), buttons
}
