// Package projectfile packs and unpacks a project's file, and finds the files that it names.
package projectfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/source"
)

// Extension ends the name of a project's file.
const Extension = ".beatplan"

// Version is that of the format which is written. All earlier ones are read.
const Version = 2

const (
	formatName = "beatplan-project/"
	// maxBytes limits a project's unpacked size; a city of 50,000 streets takes a twentieth.
	maxBytes = 1 << 30
)

// Format is the first field of a project that is written now.
var Format = formatName + strconv.Itoa(Version)

var errTooLarge = errors.New("it unpacks to over 1 GiB")

// Write replaces the file at path with the content as packed JSON, whole or not at all.
func Write[T any](path string, content *T) error {
	text, err := json.Marshal(content)
	if err != nil {
		return err
	}
	if len(text) > maxBytes {
		return &source.InputError{File: path, Fault: "not saved, because the project is past the limit of 1 GiB", Cure: "Plan fewer days at a time"}
	}
	return atomicfile.WriteAs(inputs.Project, path, func(w io.Writer) error {
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		_, err = packed.Write(text)
		return cmp.Or(err, packed.Close())
	})
}

// Read decodes the file at path into content, and returns the version of its format. Format points
// to the field of content that says so. A fault is a *source.InputError.
func Read[T any](path string, content *T, format *string) (version int, err error) {
	text, err := unpack(path)
	if err != nil {
		return 0, err
	}
	// The format comes first and is decoded even if a later field has changed its type.
	err = json.Unmarshal(text, content)
	version, _ = strconv.Atoi(strings.TrimPrefix(*format, formatName))
	switch {
	case version > Version:
		return 0, &source.InputError{
			File: path, Fault: fmt.Sprintf("a newer Beatplan saved this project, in version %d of the format, and this one reads up to version %d", version, Version),
			Cure: "Install the newer Beatplan; the file has not been changed",
		}
	case err != nil:
		return 0, Damaged(path, err)
	case version < 1:
		return 0, notAProject(path)
	}
	inputs.Add(path, inputs.Project)
	return version, nil
}

// unpack reads the file twice: first only to measure it, so that one past the limit takes no memory.
func unpack(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, CannotOpen(path, err)
	}
	defer func() { _ = file.Close() }()
	var first, second io.Reader = file, io.NewSectionReader(file, 0, math.MaxInt64)
	if _, err := file.Seek(0, io.SeekStart); err != nil { // a pipe can be read only once
		kept := new(bytes.Buffer)
		first, second = io.TeeReader(file, kept), kept
	}
	text, err := textOf(path, first)
	if err != nil {
		return nil, err
	}
	size, err := io.Copy(io.Discard, io.LimitReader(text, maxBytes+1))
	if err == nil && size > maxBytes {
		err = errTooLarge
	}
	if err != nil {
		return nil, Damaged(path, err)
	}
	if text, err = textOf(path, second); err != nil {
		return nil, err
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(text, data); err != nil {
		return nil, Damaged(path, err)
	}
	return data, nil
}

// textOf returns a file's JSON, packed or not, once its start shows that it is a project.
func textOf(path string, file io.Reader) (io.Reader, error) {
	text := bufio.NewReader(file)
	magic, err := text.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, CannotOpen(path, err)
	}
	if string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(text)
		if err != nil {
			return nil, Damaged(path, err)
		}
		text = bufio.NewReader(unpacked)
	}
	switch head, err := text.Peek(100); {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, Damaged(path, err)
	case len(head) == 0:
		return nil, Damaged(path, errors.New("it is empty"))
	case !strings.Contains(string(head), formatName):
		return nil, notAProject(path)
	}
	return text, nil
}

// CannotOpen words why a file could not be opened.
func CannotOpen(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return &source.InputError{File: path, Fault: "there is no such file", Cure: "Check its name and folder"}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &source.InputError{File: path, Fault: "it cannot be read: " + err.Error(), Cure: "Check that it is a file, and that you may read it"}
}

// Damaged is the error for a project that cannot be trusted.
func Damaged(path string, cause error) error {
	if errors.Is(cause, io.ErrUnexpectedEOF) {
		cause = errors.New("it ends early")
	}
	return &source.InputError{
		File: path, Fault: fmt.Sprintf("the project is damaged (%v)", cause),
		Cure: "Open an earlier copy, or start a new project from the street file; this file has not been changed",
	}
}

func notAProject(path string) error {
	return &source.InputError{File: path, Fault: "this is not a Beatplan project", Cure: "Choose a file that Beatplan saved; its name ends in " + Extension}
}
