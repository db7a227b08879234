package document

import (
	"time"

	"beatplan/gui/internal/recovery"
	"beatplan/gui/internal/work"
)

// backupPause is the least time between two backups.
const backupPause = 2 * time.Second

// Autosave writes unsaved work where the next start finds it after a crash.
type Autosave struct {
	doc    *Document
	worker work.Worker
	folder string
	backup *recovery.Backup
	// written is the document's revision that is in the backup.
	written int
	// warned is set once the user knows that no backup can be written.
	warned bool
}

// Busy reports whether the backup may be behind the document.
func (a *Autosave) Busy() bool { return a.worker.Busy() }

func (a *Autosave) update() {
	d := a.doc
	if !d.Unsaved() || a.written == d.revision || a.Busy() || d.Reader.Busy() {
		return
	}
	if a.written = d.revision; a.backup == nil {
		a.backup, _ = recovery.New(a.folder)
	}
	backup, origin, project := a.backup, d.path, d.project()
	if backup == nil {
		a.warn()
		return
	}
	a.worker.Start(func(j *work.Job) func() {
		err := backup.Write(origin, func(path string) error {
			if j.Context.Err() != nil {
				return nil // saved meanwhile
			}
			return project.Save(path)
		})
		j.Pause(backupPause)
		return func() {
			if err != nil {
				a.warn()
			}
			a.update()
		}
	})
}

func (a *Autosave) warn() {
	if !a.warned {
		a.warned = true
		a.doc.hooks.Warn("No copy can be kept against a crash. Save the project often.")
	}
}

func (a *Autosave) clear() {
	a.worker.Abandon()
	if a.written = a.doc.saved; a.backup != nil {
		a.backup.Clear()
	}
}

// Abandoned returns a backup that a crash left behind, or nil. It must be recovered, released or discarded.
func (a *Autosave) Abandoned() *recovery.Backup { return recovery.Abandoned(a.folder) }

// Recover replaces the project with the unsaved work in a backup, and calls done unless that fails.
func (a *Autosave) Recover(backup *recovery.Backup, done func()) {
	a.doc.open(backup.Path(), backup.Origin(), func() {
		a.backup, a.written = backup, a.doc.revision+1
		a.doc.changed()
		done()
	})
}

// Close is called once all jobs have ended. Unsaved work stays in its backup, since the system may
// have ended the program unasked.
func (a *Autosave) Close() {
	switch d := a.doc; {
	case a.backup == nil:
	case d.Unsaved():
		_ = a.backup.Write(d.path, d.project().Save) // there is no window left to say so in
		a.backup.Release()
	default:
		a.backup.Discard()
	}
}
