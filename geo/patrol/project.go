package patrol

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/source"
)

// ProjectExtension ends the name of a project's file.
const ProjectExtension = ".beatplan"

const (
	projectFormat  = "beatplan-project/"
	projectVersion = 1
	// maxProjectBytes limits a project's unpacked size; a city of 50,000 streets takes a twentieth.
	maxProjectBytes = 1 << 30
)

// Project is an analyst's work, as one file holds it: the streets, the settings and corrections,
// each street's crime and the plans. It holds no single report.
type Project struct {
	Settings Settings
	// Survey may be nil. Passed to Prepare, an opened project's stands in for all the files.
	Survey *Survey
	Plans  []*Plan
}

// Save replaces the file at path, whole or not at all.
func (p Project) Save(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		if err := json.NewEncoder(packed).Encode(newProjectFile(p)); err != nil {
			return err
		}
		return packed.Close()
	})
}

// OpenProject reads a project, and none of the files that it names. A file that is missing, damaged
// or from a later version is a *source.InputError.
func OpenProject(path string) (*Project, error) {
	data, err := unpack(path)
	if err != nil {
		return nil, err
	}
	return decodeProject(path, data)
}

func unpack(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	defer func() { _ = file.Close() }()
	buffered := bufio.NewReader(file)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, cannotOpen(path, err)
	}
	text := buffered
	if string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, damaged(path, err)
		}
		text = bufio.NewReader(unpacked)
	}
	switch head, err := text.Peek(100); {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, damaged(path, err)
	case len(head) == 0:
		return nil, damaged(path, errors.New("it is empty"))
	case !strings.Contains(string(head), projectFormat):
		return nil, notAProject(path)
	}
	data, err := io.ReadAll(io.LimitReader(text, maxProjectBytes+1))
	if err == nil && len(data) > maxProjectBytes {
		err = errors.New("it unpacks to over 1 GiB")
	}
	if err != nil {
		return nil, damaged(path, err)
	}
	return data, nil
}

func decodeProject(path string, data []byte) (*Project, error) {
	// Settings that a later release adds to this version keep their defaults in older files.
	file := projectFile{Settings: Defaults()}
	// The format comes first and is decoded even if a later field has changed its type.
	err := json.Unmarshal(data, &file)
	version, _ := strconv.Atoi(strings.TrimPrefix(file.Format, projectFormat))
	switch {
	case version > projectVersion:
		return nil, &source.InputError{
			File: path, Fault: fmt.Sprintf("a newer Beatplan saved this project, in version %d of the format, and this one reads up to version %d", version, projectVersion),
			Cure: "Install the newer Beatplan; the file has not been changed",
		}
	case err != nil:
		return nil, damaged(path, err)
	case version != projectVersion:
		return nil, notAProject(path)
	}
	file.eachFile(func(f *source.File) { *f = relocated(*f, filepath.Dir(path)) })
	project, err := file.project()
	if err != nil {
		return nil, damaged(path, err)
	}
	return project, nil
}

// relocated finds a project's file again: among the sample's, or beside the project if the two were
// moved together.
func relocated(file source.File, folder string) source.File {
	if file.Path == "" || cache.Present(file) && filepath.IsAbs(file.Path) {
		return file
	}
	if file.Path == baseName(file.Path) {
		if file.Data = sampleData(file.Path); file.Data != nil {
			return file
		}
	}
	beside := file
	beside.Path = filepath.Join(folder, baseName(file.Path))
	if cache.Present(beside) {
		return absolute(beside)
	}
	return file
}

func cannotOpen(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return &source.InputError{File: path, Fault: "there is no such file", Cure: "Check its name and folder"}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &source.InputError{File: path, Fault: "it cannot be read: " + err.Error(), Cure: "Check that it is a file, and that you may read it"}
}

func damaged(path string, cause error) error {
	if errors.Is(cause, io.ErrUnexpectedEOF) {
		cause = errors.New("it ends early")
	}
	return &source.InputError{
		File: path, Fault: fmt.Sprintf("the project is damaged (%v)", cause),
		Cure: "Open an earlier copy, or start a new project from the street file; this file has not been changed",
	}
}

func notAProject(path string) error {
	return &source.InputError{File: path, Fault: "this is not a Beatplan project", Cure: "Choose a file that Beatplan saved; its name ends in " + ProjectExtension}
}
