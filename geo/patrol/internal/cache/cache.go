// Package cache remembers the result of each step from files to a city, so that a step is repeated
// only when its settings or its files change.
package cache

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"

	"beatplan/geo/source"
)

// Step is one step's last good result, with what it was made from.
type Step[Recipe, Result any] struct {
	From  Recipe
	Value Result
	// Made is false where there is no result.
	Made bool

	// stamp tells when the files have changed. It is empty for what a project holds, which is
	// kept whatever happens to the files.
	stamp string
}

// Get returns the remembered result if it still holds, and otherwise that of run.
func (s *Step[Recipe, Result]) Get(from Recipe, files []source.File, run func() (Result, error)) (Result, error) {
	stamp, present := stampOf(files)
	if s.MadeFrom(from) && (s.stamp == stamp || s.stamp == "" || !present) {
		return s.Value, nil
	}
	value, err := run()
	if err == nil {
		*s = Step[Recipe, Result]{From: from, Value: value, Made: true, stamp: stamp}
	}
	return value, err
}

// MadeFrom reports whether there is a result of this recipe.
func (s *Step[Recipe, Result]) MadeFrom(from Recipe) bool { return s.Made && SameSaved(s.From, from) }

// SameSaved reports whether two values would be saved alike, so that a nil list is an empty one.
func SameSaved[T any](a, b T) bool {
	first, errA := json.Marshal(a)
	second, errB := json.Marshal(b)
	return errA == nil && errB == nil && bytes.Equal(first, second)
}

// stampOf describes the state of the files, and reports whether all of them exist.
func stampOf(files []source.File) (stamp string, present bool) {
	var text strings.Builder
	present = true
	for _, file := range files {
		if file.Withheld {
			present = false
			continue
		}
		if file.Data != nil {
			fmt.Fprintln(&text, crc32.ChecksumIEEE(file.Data))
			continue
		}
		// A Shapefile's columns and coordinate system are in files beside it.
		stem := strings.TrimSuffix(file.Path, filepath.Ext(file.Path))
		for i, path := range []string{file.Path, stem + ".dbf", stem + ".prj"} {
			if info, err := os.Stat(path); err == nil {
				fmt.Fprintln(&text, info.Size(), info.ModTime().UnixNano())
			} else if i == 0 {
				present = false
			}
		}
	}
	return text.String(), present
}

// Present reports whether the file exists.
func Present(file source.File) bool {
	_, present := stampOf([]source.File{file})
	return present
}
