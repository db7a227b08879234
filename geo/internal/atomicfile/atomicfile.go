// Package atomicfile replaces files whole or not at all, and says in plain words why it could not.
// It never replaces a file that the program works from.
package atomicfile

import (
	"bufio"
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"beatplan/geo/internal/inputs"
	"beatplan/geo/source"
)

// Write replaces the file at path with what fill writes. If anything fails, the old file stays.
func Write(path string, fill func(io.Writer) error) error { return WriteAs(inputs.Data, path, fill) }

// WriteAs is Write for a file that may replace an input of its own kind.
func WriteAs(kind inputs.Kind, path string, fill func(io.Writer) error) error {
	var batch Batch
	defer batch.Discard()
	if err := batch.Add(kind, path, fill); err != nil {
		return err
	}
	return batch.Commit()
}

// Check returns a *source.InputError if a file of this kind at path would replace an input.
func Check(kind inputs.Kind, path string) error {
	input, lost := inputs.Lost(path, kind)
	if !lost {
		return nil
	}
	fault := "it is an input, and would be lost"
	if name := filepath.Base(input); name != filepath.Base(path) {
		fault = "it belongs to the input " + name + ", and would be lost"
	}
	return &source.InputError{File: path, Fault: fault, Cure: "Write to another folder, or under another name"}
}

// Remove deletes a file that an earlier run wrote, unless it has become an input.
func Remove(path string) error {
	if err := Check(inputs.Data, path); err != nil {
		return err
	}
	return os.Remove(path)
}

// MakeFolder creates a folder and its parents, unless they exist.
func MakeFolder(path string) error {
	return explain(runtime.GOOS, path, writing, os.MkdirAll(path, 0o777))
}

// Batch replaces several files, and none of them until all are written. Defer its Discard.
type Batch struct{ pending []temporary }

// temporary is a finished file that waits beside its target. Path is the target as the user knows it.
type temporary struct{ name, target, path string }

// Add writes the file at path under a temporary name.
func (b *Batch) Add(kind inputs.Kind, path string, fill func(io.Writer) error) error {
	if err := Check(kind, path); err != nil {
		return err
	}
	return explain(runtime.GOOS, path, writing, b.add(path, fill))
}

func (b *Batch) add(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	target := path
	switch {
	case err != nil:
	case old.IsDir():
		return errIsFolder
	case !old.Mode().IsRegular():
		return stream(path, fill)
	case old.Mode().Perm()&0o200 == 0:
		return errReadOnlyFile
	default:
		if target, err = filepath.EvalSymlinks(path); err != nil {
			target = path
		}
	}
	clearStaleTemporaries(target)
	file, err := os.OpenFile(temporaryName(target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		// Some drives keep no permissions, which is no reason to fail.
		_ = file.Chmod(old.Mode() & fs.ModePerm)
	}
	if err = fillFile(file, fill); err == nil {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	b.pending = append(b.pending, temporary{file.Name(), target, path})
	return nil
}

// stream writes to a pipe or a device, which must not be replaced.
func stream(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(fillFile(file, fill), file.Close())
}

func fillFile(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	// The buffer remembers a fault of the disk, which fill may have reworded or dropped.
	err := fill(buffer)
	return cmp.Or(buffer.Flush(), err)
}

// Commit puts the new files in place, once it has found that no other program holds their targets.
func (b *Batch) Commit() error {
	for _, d := range b.pending {
		if err := d.patiently(func() error { return checkFree(d.target) }); err != nil {
			return err
		}
	}
	for len(b.pending) > 0 {
		d := b.pending[0]
		if err := d.patiently(func() error { return os.Rename(d.name, d.target) }); err != nil {
			return err
		}
		b.pending = b.pending[1:]
	}
	return nil
}

// patiently tries again for a second, since on Windows a virus scanner holds a new file for a moment.
func (d temporary) patiently(try func() error) error {
	err := try()
	for tries := 0; tries < 10 && inUse(runtime.GOOS, replacing, err); tries++ {
		time.Sleep(100 * time.Millisecond)
		err = try()
	}
	return explain(runtime.GOOS, d.path, replacing, err)
}

// Discard removes the new files that were not committed.
func (b *Batch) Discard() {
	for _, d := range b.pending {
		_ = os.Remove(d.name)
	}
	b.pending = nil
}
