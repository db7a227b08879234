package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"beatplan/geo/internal/inputs"
)

// content is a file, or what was unpacked from one.
type content struct {
	// name is the path within an archive, or "" for the file itself.
	name string
	data []byte
	// wrappers counts the archives and compression around it.
	wrappers int
	// beside returns the file of the same name with another extension, or nil if there is none.
	beside func(extension string) ([]byte, error)
}

func (r *reader) open() (content, error) {
	if data := r.file.Data; data != nil {
		alone := func(string) ([]byte, error) { return nil, nil }
		if err := r.checkSize(int64(len(data))); err != nil {
			return content{}, err
		}
		return content{data: data, beside: alone}, r.measure(data, bytes.NewReader(nil))
	}
	path := r.file.Path
	if r.file.Withheld {
		return content{}, &InputError{File: path, Fault: "a project names it, but you have not agreed to its being read", Cure: "Choose the file again"}
	}
	inputs.Add(path, inputs.Read)
	if isShapefilePart(path) {
		if main := sibling(path, ".shp"); main != "" {
			path = main
		}
	}
	data, err := r.load(path)
	beside := func(extension string) ([]byte, error) {
		if other := sibling(path, extension); other != "" {
			return r.load(other)
		}
		return nil, nil
	}
	return content{data: data, beside: beside}, err
}

func (r *reader) checkSize(size int64) error {
	if size > r.limits.bytes {
		return pastLimit("it is past the limit of %s", megabytes(r.limits.bytes))
	}
	return nil
}

func (r *reader) load(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, openError(path, err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, openError(path, err)
	case info.IsDir() && strings.EqualFold(filepath.Ext(filepath.Clean(path)), ".gdb"):
		return nil, unsupported(geodatabase)
	case info.IsDir():
		return nil, &InputError{File: path, Fault: "it is a folder", Cure: "Choose a file in it"}
	}
	if err := r.checkSize(info.Size()); err != nil {
		return nil, err
	}
	s := stream{Reader: file, size: info.Size()}
	if info.Mode().IsRegular() {
		s.rewind = func() (io.Reader, error) { return io.NewSectionReader(file, 0, r.limits.bytes), nil }
	}
	data, err := r.hold(s)
	if err != nil && !isPastLimit(err) {
		return nil, openError(path, err)
	}
	return data, err
}

func openError(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return &InputError{File: path, Fault: "there is no such file", Cure: "Check its name and folder"}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &InputError{File: path, Fault: "it cannot be opened (" + err.Error() + ")",
		Cure: "Close it in other programs, and check that you may read it"}
}

func isShapefilePart(name string) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qpj":
		return true
	}
	return false
}

// sibling finds the file beside path with another extension, in any letter case, or returns "".
func sibling(path, extension string) string {
	wanted := withExtension(path, extension)
	if _, err := os.Stat(wanted); err == nil {
		return wanted
	}
	folder, name := filepath.Split(wanted)
	entries, _ := os.ReadDir(filepath.Clean(folder))
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			return folder + entry.Name()
		}
	}
	return ""
}

func withExtension(name, extension string) string {
	return strings.TrimSuffix(name, filepath.Ext(name)) + extension
}

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
