package source

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/encoding/wkt"

	"beatplan/geo/internal/realdata"
)

const (
	twoStreets = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"name": "Peña St", "lanes": 2.0}, "geometry": {"type": "LineString", "coordinates": [[-93.2, 45], [-93.1, 45]]}},
{"type": "Feature", "properties": {"name": "Oak Ave"}, "geometry": {"type": "LineString", "coordinates": [[-93.1, 45], [-93.1, 45.1]]}}]}`
	twoStreetsShown = "name|lanes\nPeña St|2 LINESTRING(-93.2 45,-93.1 45)\nOak Ave| LINESTRING(-93.1 45,-93.1 45.1)"

	threeReports      = "Offense,Lat,Lon\nRobbery,45.01,-93.2\nCafé theft,45.02,-93.1\nAssault,45.03,-93.15\n"
	threeReportsShown = "Offense|Lat|Lon\nRobbery|45.01|-93.2\nCafé theft|45.02|-93.1\nAssault|45.03|-93.15"
)

func inMemory(data string) File { return File{Path: "input", Data: append([]byte{}, data...)} }

func mustRead(t testing.TB, file File, shape Shape) *Table {
	t.Helper()
	table, err := Read(t.Context(), file, shape)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// show words a table as a line for its columns, and one for each row.
func show(table *Table) string {
	lines := []string{strings.Join(table.Columns, "|")}
	for _, row := range table.Rows {
		line := strings.Join(row.Cells, "|")
		if row.Geometry != nil {
			line += " " + wkt.MarshalString(row.Geometry)
		}
		if row.Fault != "" {
			line += " !" + row.Fault
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func wantTable(t *testing.T, file File, shape Shape, want string) *Table {
	t.Helper()
	table := mustRead(t, file, shape)
	if got := show(table); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	return table
}

func wantNote(t *testing.T, table *Table, says string) {
	t.Helper()
	if !strings.Contains(strings.Join(table.Notes, "\n"), says) {
		t.Errorf("the notes are %q, want %q", table.Notes, says)
	}
}

// wantFault checks that reading fails with a message that has the file, the words and a cure.
func wantFault(t *testing.T, file File, shape Shape, says string) InputError {
	t.Helper()
	_, err := Read(t.Context(), file, shape)
	fault, ok := errors.AsType[*InputError](err)
	if !ok {
		t.Fatalf("got %v, want an InputError that says %q", err, says)
	}
	if !strings.Contains(fault.Error(), says) || !strings.HasPrefix(fault.File, file.Path) || fault.Cure == "" {
		t.Errorf("got %q, want the file, %q and a cure", fault, says)
	}
	return *fault
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, text)
	must(0, w.Close())
	return packed.String()
}

type files map[string]string

func (f files) zipped() string { return f.archive(zip.Deflate) }

func (f files) archive(method uint16) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprint(must(w.CreateHeader(&zip.FileHeader{Name: name, Method: method})), f[name])
	}
	must(0, w.Close())
	return packed.String()
}

// write puts the files in a new folder, and returns the path of the one named.
func (f files) write(t *testing.T, name string) string {
	folder := t.TempDir()
	for name, data := range f {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(data), 0o644))
	}
	return filepath.Join(folder, name)
}

func sharedFile(t testing.TB, name string) File {
	t.Helper()
	return File{Path: realdata.Path(t, name)}
}

func unzipped(data []byte) files {
	members := files{}
	for _, member := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		members[member.Name] = string(must(io.ReadAll(must(member.Open()))))
	}
	return members
}
