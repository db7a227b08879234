package projectfile

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/netpath"
	"beatplan/geo/sample"
	"beatplan/geo/source"
)

var onDrive = regexp.MustCompile(`^[A-Za-z]:[\\/]`)

// Absolute returns the file with a path that holds from any working folder. One that was written on
// another system stays as it is.
func Absolute(file source.File) source.File {
	if file.Path == "" || file.Data != nil || onDrive.MatchString(file.Path) || netpath.Share(file.Path) != "" {
		return file
	}
	if path, err := filepath.Abs(file.Path); err == nil {
		file.Path = path
	}
	return file
}

// BaseName is the last part of a path, which may have been written on another system.
func BaseName(path string) string { return filepath.Base(strings.ReplaceAll(path, `\`, "/")) }

// Locator finds the files that an opened project names.
type Locator struct {
	folder string
	agreed []string
}

// NewLocator returns the locator of the project at path. By opening it, the user has agreed to the
// network share that it lies on.
func NewLocator(path string) Locator {
	path = Absolute(source.File{Path: path}).Path
	folder, _ := filepath.Split(path)
	return Locator{folder, append(agreedShares(), netpath.Share(path), "")}
}

// Locate finds a file again: at its path, among the sample's, or beside the project if the two were
// moved together. It looks at no network share that the user has not agreed to, and withholds a file
// that is on one, or that is a device or a pipe.
func (l Locator) Locate(file source.File) source.File {
	if file.Path == "" {
		return file
	}
	regular := false
	if file.Withheld = !slices.Contains(l.agreed, netpath.Share(file.Path)); !file.Withheld {
		info, err := os.Stat(file.Path)
		regular = err == nil && info.Mode().IsRegular()
		file.Withheld = err == nil && !regular
	}
	if regular && filepath.IsAbs(file.Path) {
		return file
	}
	town := sample.Default()
	for _, own := range []source.File{town.Roads, town.Reports} {
		if own.Path == file.Path {
			file.Data, file.Withheld = own.Data, false
			return file
		}
	}
	beside := l.folder + BaseName(file.Path)
	if info, err := os.Stat(beside); err == nil && info.Mode().IsRegular() {
		file.Path, file.Withheld = beside, false
	}
	return file
}

// FolderRemover returns what takes the folders of these files out of a text. The text may spell a
// path as it is given, or from any folder along it.
func FolderRemover(paths []string) func(string) string {
	var pairs []string
	slices.SortFunc(paths, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	for _, path := range slices.Compact(paths) {
		const deepest = 64
		for rest, depth := path, 0; strings.ContainsAny(rest, `/\`) && depth < deepest; depth++ {
			pairs = append(pairs, rest, BaseName(path))
			rest = rest[strings.IndexAny(rest, `/\`)+1:]
		}
	}
	return strings.NewReplacer(pairs...).Replace
}
