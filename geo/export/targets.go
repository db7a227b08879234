package export

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/patrol"
)

// No file that Beatplan writes replaces one that it works from: the write is refused. The functions
// here give that refusal early, before any long work. Files are known to be inputs once they have been
// read, or named in settings that were prepared or opened.

// Content is what a file is written with. A project may replace the project that was opened, and
// weights the weights file.
type Content int

// The values of Content.
const (
	OtherContent   = Content(inputs.Data)
	ProjectContent = Content(inputs.Project)
	WeightsContent = Content(inputs.Weights)
)

// Protect makes a file an input that has not been read yet.
func Protect(path string) { inputs.Add(path, inputs.Read) }

// CheckFile returns a *source.InputError if writing the content to path would replace an input.
func CheckFile(path string, content Content) error {
	return atomicfile.Check(inputs.Kind(content), path)
}

// CheckFolder returns a *source.InputError if Plans would replace an input in dir, given plans that
// are made with these settings.
func CheckFolder(dir string, s patrol.Settings) error {
	folders := []string{dir}
	if s.Shift.Days > 1 || s.Shift.Rotate {
		folders = slices.DeleteFunc(dayFolders(dir), func(folder string) bool {
			day, err := strconv.Atoi(strings.TrimPrefix(filepath.Base(folder), dayPrefix))
			return err != nil || day > s.Shift.Days && !s.Shift.Rotate
		})
	}
	for _, folder := range folders {
		if err := checkFolder(folder, s.Fleet.Count); err != nil {
			return err
		}
	}
	return nil
}

// CheckPlans is CheckFolder for plans that are made already, perhaps with earlier settings.
func CheckPlans(dir string, shifts ...[]*patrol.Plan) error {
	plans := slices.Concat(shifts...)
	for i, folder := range planFolders(dir, shifts) {
		if err := checkFolder(folder, len(plans[i].Routes)); err != nil {
			return err
		}
	}
	if len(shifts) > 1 {
		return CheckFile(AllSheetsPath(dir), OtherContent)
	}
	return nil
}

func checkFolder(folder string, cars int) error {
	for _, f := range planFiles(cars) {
		if err := atomicfile.Check(f.kind, filepath.Join(folder, f.name)); err != nil {
			return err
		}
	}
	return nil
}

// IsOwnName reports whether a plan or a review may write a file at this path, relative to its folder.
func IsOwnName(path string) bool {
	folders := strings.Split(filepath.ToSlash(path), "/")
	name := folders[len(folders)-1]
	for _, folder := range folders[:len(folders)-1] {
		if !strings.HasPrefix(folder, shiftPrefix) && !strings.HasPrefix(folder, dayPrefix) {
			return false
		}
	}
	car, _ := strconv.Atoi(strings.TrimFunc(name, func(r rune) bool { return r < '0' || r > '9' }))
	return name == trackName(car) || slices.ContainsFunc(planFiles(0), func(f file) bool { return f.name == name }) ||
		slices.ContainsFunc(reviewFiles, func(f reviewFile) bool { return f.name == name })
}
