// Package recovery keeps a backup of unsaved work, and finds the backups that a crash left behind.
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

// Backup is the place for one program's unsaved work.
type Backup struct {
	folder string
	// writing keeps Clear and Discard from being overtaken by a slow Write.
	writing sync.Mutex
	lock    *os.File
}

// New makes an empty backup in root.
func New(root string) (*Backup, error) {
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(root, "")
	if err != nil {
		return nil, err
	}
	return claim(folder)
}

// Abandoned returns a backup in root that holds work and that no running program owns, or nil.
func Abandoned(root string) *Backup {
	folders, _ := os.ReadDir(root) // no folder, no backups
	for _, folder := range folders {
		backup, err := claim(filepath.Join(root, folder.Name()))
		if err != nil {
			continue
		}
		if !backup.Written().IsZero() {
			return backup
		}
		backup.Discard()
	}
	return nil
}

func claim(folder string) (*Backup, error) {
	lock, err := lockFile(filepath.Join(folder, "lock"))
	if err != nil {
		return nil, err
	}
	return &Backup{folder: folder, lock: lock}, nil
}

// Path is the file that holds the work. It keeps the name under which earlier releases left theirs.
func (b *Backup) Path() string { return filepath.Join(b.folder, "draft.beatplan") }

func (b *Backup) originPath() string { return filepath.Join(b.folder, "origin") }

// Origin is the file that the work belongs in, or empty if it was never saved.
func (b *Backup) Origin() string {
	origin, _ := os.ReadFile(b.originPath())
	return string(origin)
}

// Written is when the work was last written, or zero if there is none.
func (b *Backup) Written() time.Time {
	info, err := os.Stat(b.Path())
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

// Write has save write the work, and notes the file that it belongs in.
func (b *Backup) Write(origin string, save func(path string) error) error {
	b.writing.Lock()
	defer b.writing.Unlock()
	if b.lock == nil {
		return nil
	}
	if b.Origin() != origin {
		// Other work must not be paired with this origin, even for a moment.
		_ = os.Remove(b.Path())
	}
	return errors.Join(os.WriteFile(b.originPath(), []byte(origin), 0o600), save(b.Path()))
}

// Clear forgets the work, once it is saved or given up.
func (b *Backup) Clear() {
	b.writing.Lock()
	defer b.writing.Unlock()
	_ = os.Remove(b.Path())
}

// Release leaves the backup for a later run to find.
func (b *Backup) Release() {
	b.writing.Lock()
	defer b.writing.Unlock()
	if b.lock != nil {
		_ = b.lock.Close()
		b.lock = nil
	}
}

// Discard removes the backup for good.
func (b *Backup) Discard() {
	b.Release()
	_ = os.RemoveAll(b.folder)
}
