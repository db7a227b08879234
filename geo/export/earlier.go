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
	folders := append([]string{dir}, dayFolders(dir)...)
	for _, shift := range foldersNamed(dir, shiftPrefix) {
		folders = append(append(folders, shift), dayFolders(shift)...)
	}
	for _, folder := range folders {
		if _, err := os.Stat(filepath.Join(folder, sheetsName)); err == nil && !slices.Contains(written, folder) {
			name, _ := filepath.Rel(dir, folder)
			if folder == dir {
				name = filepath.Base(dir)
			}
			old = append(old, name)
		}
	}
	if len(old) == 0 {
		return nil
	}
	return []string{"The sheets in " + prose.List(old, "and") + " are from an earlier run, and are no part of this plan"}
}

// warnOfOldPlan speaks of the files that one shift's run left where several now have their folders.
func warnOfOldPlan(dir string, shifts int) []string {
	if _, err := os.Stat(filepath.Join(dir, trackName(1))); err != nil || shifts == 1 {
		return nil
	}
	return []string{"The tracks, map and tables directly in " + filepath.Base(dir) + " are from an earlier run. Each shift's are in its own folder"}
}

func dayFolders(dir string) []string { return foldersNamed(dir, dayPrefix) }

func foldersNamed(dir, prefix string) (folders []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			folders = append(folders, filepath.Join(dir, entry.Name()))
		}
	}
	return folders
}
