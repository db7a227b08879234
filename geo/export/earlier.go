package export

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/prose"
)

// removeTracksFrom clears the tracks of an earlier, larger fleet, which an officer might load.
func removeTracksFrom(dir string, first int) {
	for car := first; ; car++ {
		path := filepath.Join(dir, trackName(car))
		track, err := os.ReadFile(path)
		if err != nil {
			return
		}
		if bytes.Contains(track, []byte(`creator="`+creator+`"`)) {
			_ = atomicfile.Remove(path)
		}
	}
}

// warnOfOldSheets names the sheets in dir that were not just written, lest they be handed out.
func warnOfOldSheets(dir string, written []string) []string {
	var old []string
	for _, folder := range append([]string{dir}, dayFolders(dir)...) {
		if _, err := os.Stat(filepath.Join(folder, sheetsName)); err == nil && !slices.Contains(written, folder) {
			old = append(old, filepath.Base(folder))
		}
	}
	if len(old) == 0 {
		return nil
	}
	return []string{"The sheets in " + prose.List(old, "and") + " are from an earlier run, and are no part of this plan"}
}

func dayFolders(dir string) (folders []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), dayPrefix) {
			folders = append(folders, filepath.Join(dir, entry.Name()))
		}
	}
	return folders
}
