package filepick

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestAFolderListsFoldersThenMatchingFiles(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"b.pdf", "A.PDF", ".hidden.pdf", "notes.txt"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir(filepath.Join(folder, "zone"), 0o700); err != nil {
		t.Fatal(err)
	}
	entries, err := readFolder(folder, ".pdf")
	var names []string
	for _, e := range entries {
		names = append(names, e.name)
	}
	if want := []string{"zone", "A.PDF", "b.pdf"}; err != nil || !slices.Equal(names, want) {
		t.Errorf("listed %q, %v; want %q", names, err, want)
	}
}

func TestAShapefileIsListedOnce(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"roads.shp", "roads.dbf", "roads.prj", "OLD.SHP", "OLD.DBF", "reports.dbf"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	entries, err := readFolder(folder, "")
	if want := []string{"OLD.SHP", "reports.dbf", "roads.shp"}; err != nil || !slices.EqualFunc(entries, want, func(e entry, name string) bool { return e.name == name }) {
		t.Errorf("listed %v, %v; want %q", entries, err, want)
	}
}
