package patrol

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

// stage remembers one step's result, so that it is not repeated while its inputs stay the same.
type stage[Recipe, Result any] struct {
	From  Recipe
	Value Result

	made bool
	// stamp tells when the files have changed. It is empty for what a project holds, which is
	// kept whatever happens to the files.
	stamp string
}

// get returns the remembered result if it still holds, and otherwise that of run.
func (s *stage[Recipe, Result]) get(from Recipe, files []source.File, run func() (Result, error)) (Result, error) {
	stamp, present := stampOf(files)
	if s.madeFrom(from) && (s.stamp == stamp || s.stamp == "" || !present) {
		return s.Value, nil
	}
	value, err := run()
	if err == nil {
		*s = stage[Recipe, Result]{From: from, Value: value, made: true, stamp: stamp}
	}
	return value, err
}

func (s *stage[Recipe, Result]) madeFrom(from Recipe) bool { return s.made && sameSaved(s.From, from) }

// sameSaved reports whether two values would be saved alike, so that a nil list is an empty one.
func sameSaved[T any](a, b T) bool {
	first, errA := json.Marshal(a)
	second, errB := json.Marshal(b)
	return errA == nil && errB == nil && bytes.Equal(first, second)
}

// stampOf describes the state of the files, and reports whether all of them exist.
func stampOf(files []source.File) (stamp string, present bool) {
	var text strings.Builder
	present = true
	for _, file := range files {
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

func given(file source.File) bool { return file.Path != "" || file.Data != nil }

func sameFile(a, b source.File) bool { return absolute(a).Path == absolute(b).Path }

// absolute returns the file with a path that holds from any working folder.
func absolute(file source.File) source.File {
	if file.Path == "" || file.Data != nil {
		return file
	}
	if path, err := filepath.Abs(file.Path); err == nil {
		file.Path = path
	}
	return file
}
