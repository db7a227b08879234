package gui

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/recovery"
	"beatplan/gui/internal/work"
)

// draftPause is the least time between two drafts.
const draftPause = 2 * time.Second

func (d *desk) draftRoot() string { return filepath.Join(d.home, "unsaved") }

// keepDraft writes unsaved work where the next start finds it after a crash.
func (d *desk) keepDraft() {
	doc := d.doc
	if !doc.unsaved() || doc.drafted == doc.revision || d.drafting.Busy() || d.reading.Busy() {
		return
	}
	if d.draft == nil {
		d.draft, _ = recovery.New(d.draftRoot())
	}
	doc.drafted = doc.revision
	draft, origin, project := d.draft, doc.path, doc.project()
	if draft == nil {
		d.warnOfNoDraft()
		return
	}
	d.drafting.Start(func(j *work.Job) func() {
		err := draft.Write(origin, func(path string) error {
			if j.Context.Err() != nil {
				return nil // saved meanwhile
			}
			return project.Save(path)
		})
		j.Pause(draftPause)
		return func() {
			if err != nil {
				d.warnOfNoDraft()
			}
			d.keepDraft()
		}
	})
}

func (d *desk) warnOfNoDraft() {
	if !d.doc.warned {
		d.doc.warned = true
		d.pane.warn("No copy can be kept against a crash. Save the project often.")
	}
}

func (d *desk) clearDraft() {
	d.drafting.Abandon()
	d.doc.drafted = d.doc.saved
	if d.draft != nil {
		d.draft.Clear()
	}
}

// offerRecovery asks about work that a crash left behind, and calls otherwise unless it is taken up.
func (d *desk) offerRecovery(otherwise func()) {
	found := recovery.Abandoned(d.draftRoot())
	if found == nil {
		otherwise()
		return
	}
	what := "a new project"
	if origin := found.Origin(); origin != "" {
		what = "“" + stem(origin) + "”"
	}
	recovered := func(project *patrol.Project) {
		doc := openedDocument(project, found.Origin())
		doc.revision, doc.drafted = 1, 1
		d.setDocument(doc)
		d.draft = found
	}
	dialog := parts.NewDialog(d.window)
	outcome := func() { found.Release(); otherwise() }
	dialog.OnClosed = func() { outcome() }
	answer := func(then func()) func() {
		return func() {
			outcome = then
			dialog.Close()
		}
	}
	take := dialog.Primary("Recover", nil)
	take.OnTapped = answer(func() { d.readProject(found.Path(), recovered) })
	dialog.Show("Recover unsaved work?", parts.MessageSize,
		parts.Paragraph(appName+" closed before the changes to "+what+" were saved. It kept a copy on "+found.Written().Format("Monday 2 January at 15:04")+"."),
		widget.NewButton("Discard", answer(func() { found.Discard(); otherwise() })),
		dialog.Button("Later", nil), take)
}
