// Package recovery keeps a draft of unsaved work, and finds the drafts that a crash left behind.
//
// Each running program holds a lock on a folder of its own. The system drops the lock when the
// program dies, so a folder that can be locked belongs to no one.
package recovery

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// Draft is the place for one program's unsaved work.
type Draft struct {
	folder string
	// writing keeps Clear and Discard from being overtaken by a slow Write.
	writing sync.Mutex
	lock    *os.File
}

// New makes an empty draft in root.
func New(root string) (*Draft, error) {
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(root, "")
	if err != nil {
		return nil, err
	}
	return claim(folder)
}

// Abandoned returns a draft in root that holds work and that no running program owns, or nil.
func Abandoned(root string) *Draft {
	folders, _ := os.ReadDir(root) // no folder, no drafts
	for _, folder := range folders {
		draft, err := claim(filepath.Join(root, folder.Name()))
		if err != nil {
			continue
		}
		if !draft.Written().IsZero() {
			return draft
		}
		draft.Discard()
	}
	return nil
}

func claim(folder string) (*Draft, error) {
	lock, err := lockFile(filepath.Join(folder, "lock"))
	if err != nil {
		return nil, err
	}
	return &Draft{folder: folder, lock: lock}, nil
}

// Path is the file that holds the work.
func (d *Draft) Path() string { return filepath.Join(d.folder, "draft.beatplan") }

func (d *Draft) originPath() string { return filepath.Join(d.folder, "origin") }

// Origin is the file that the work belongs in, or empty if it was never saved.
func (d *Draft) Origin() string {
	origin, _ := os.ReadFile(d.originPath())
	return string(origin)
}

// Written is when the work was last written, or zero if there is none.
func (d *Draft) Written() time.Time {
	info, err := os.Stat(d.Path())
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

// Write has save write the work, and notes the file that it belongs in.
func (d *Draft) Write(origin string, save func(path string) error) error {
	d.writing.Lock()
	defer d.writing.Unlock()
	if d.lock == nil {
		return nil
	}
	if d.Origin() != origin {
		// Other work must not be paired with this origin, even for a moment.
		_ = os.Remove(d.Path())
	}
	return errors.Join(os.WriteFile(d.originPath(), []byte(origin), 0o600), save(d.Path()))
}

// Clear forgets the work, once it is saved or given up.
func (d *Draft) Clear() {
	d.writing.Lock()
	defer d.writing.Unlock()
	_ = os.Remove(d.Path())
}

// Release leaves the draft for a later run to find.
func (d *Draft) Release() {
	d.writing.Lock()
	defer d.writing.Unlock()
	if d.lock != nil {
		_ = d.lock.Close()
		d.lock = nil
	}
}

// Discard removes the draft for good.
func (d *Draft) Discard() {
	d.Release()
	_ = os.RemoveAll(d.folder)
}
