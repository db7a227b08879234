// Package inputs remembers the files that this process works from, so that it never writes over one.
// Readers add their files, and atomicfile, through which everything is written, asks before each write.
package inputs

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Kind is what a file holds. An input may be replaced only by a newer file of its own kind, and one
// of kind Data by nothing.
type Kind int

// The values of Kind.
const (
	// Read is what a reader knows of a file. It counts as Data, unless the file was added as another kind.
	Read Kind = iota
	Data
	Project
	Weights
	Problem
)

type input struct {
	kind Kind
	// unseen is set for a path that must not be looked at, and is compared by its spelling.
	unseen bool
}

var known = struct {
	sync.Mutex
	byPath map[string]input
}{byPath: map[string]input{}}

// Add notes an input. It touches no file.
func Add(path string, kind Kind) { add(path, input{kind: kind}) }

// AddUnseen notes an input of kind Data that the user has not agreed to have looked at.
func AddUnseen(path string) { add(path, input{Data, true}) }

func add(path string, in input) {
	if path == "" {
		return
	}
	path = absolute(path)
	known.Lock()
	defer known.Unlock()
	if old, ok := known.byPath[path]; ok {
		in.unseen = in.unseen && old.unseen
		if in.kind == Read || old.kind == Data {
			in.kind = old.kind
		}
	}
	known.byPath[path] = in
}

// Lost returns an input that would be lost if a file of this kind were written at target. Files are
// compared, not the spellings of their paths.
func Lost(target string, kind Kind) (path string, lost bool) {
	old, err := os.Stat(target)
	if err != nil || !old.Mode().IsRegular() {
		return "", false
	}
	known.Lock()
	all := maps.Clone(known.byPath)
	known.Unlock()
	// A file may have been read under another spelling than the one that its kind was given for.
	renewed, read := false, ""
	for _, path := range slices.Sorted(maps.Keys(all)) {
		switch in := all[path]; {
		case in.unseen && !strings.EqualFold(path, absolute(target)), !in.unseen && !holds(path, old):
		case in.kind == Read:
			read = path
		case in.kind == kind && kind != Data:
			renewed = true
		default:
			return path, true
		}
	}
	return read, read != "" && !renewed
}

// holds reports whether a file is the input at path, or a part of it.
func holds(path string, file os.FileInfo) bool {
	return slices.ContainsFunc(parts(path), func(part string) bool {
		info, err := os.Stat(part)
		return err == nil && os.SameFile(info, file)
	})
}

var shapefileParts = []string{".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qpj", ".shp.xml"}

// parts lists the files that belong together with the one at path: those of a Shapefile, in any
// letter case, and the log in which a GeoPackage keeps its latest changes.
func parts(path string) []string {
	all := []string{path, path + "-wal"}
	extension := filepath.Ext(path)
	if !slices.Contains(shapefileParts, strings.ToLower(extension)) {
		return all
	}
	folder, stem := filepath.Split(strings.TrimSuffix(path, extension))
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if rest, ok := strings.CutPrefix(strings.ToLower(entry.Name()), strings.ToLower(stem)); ok && slices.Contains(shapefileParts, rest) {
			all = append(all, folder+entry.Name())
		}
	}
	return all
}

// absolute does not clean the path: ".." after a link leads elsewhere than its spelling says.
func absolute(path string) string {
	full, err := filepath.Abs(path)
	switch {
	case err != nil || filepath.IsAbs(path):
		return path
	case filepath.Separator == '/':
		folder, _ := os.Getwd() // Abs has just found it
		return folder + "/" + path
	}
	return full
}
