package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"beatplan/geo/internal/inputs"
	"beatplan/geo/source"
)

func TestAnInputIsNeverReplaced(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	must(t, os.Mkdir("sub", 0o700))
	for name, kind := range map[string]inputs.Kind{"roads.shp": inputs.Read, "reports.csv": inputs.Data, "weights.csv": inputs.Weights, "a.beatplan": inputs.Project} {
		must(t, os.WriteFile(name, []byte("old"), 0o600))
		inputs.Add(name, kind)
		inputs.Add("./"+name, inputs.Read)
	}
	for _, name := range []string{"ROADS.DBF", "roads.csv", "other.dbf"} {
		must(t, os.WriteFile(name, []byte("old"), 0o600))
	}
	type write struct {
		path    string
		kind    inputs.Kind
		refused bool
	}
	writes := []write{
		{"reports.csv", inputs.Data, true},
		{filepath.Join(folder, "reports.csv"), inputs.Weights, true},
		{"sub/../reports.csv", inputs.Project, true},
		{"roads.shp", inputs.Data, true},
		{"ROADS.DBF", inputs.Data, true},
		{"weights.csv", inputs.Data, true},
		{"a.beatplan", inputs.Weights, true},
		{"weights.csv", inputs.Weights, false},
		{"a.beatplan", inputs.Project, false},
		{"roads.csv", inputs.Data, false},
		{"other.dbf", inputs.Data, false},
	}
	// Not every system has links.
	if os.Link("reports.csv", "hard.csv") == nil && os.Symlink(folder, "linked") == nil {
		if _, err := os.Stat("linked"); err == nil {
			writes = append(writes, write{"hard.csv", inputs.Data, true}, write{"linked/reports.csv", inputs.Data, true})
		}
	}
	for _, w := range writes {
		err := WriteAs(w.kind, w.path, text("new"))
		_, refused := errors.AsType[*source.InputError](err)
		if now, _ := os.ReadFile(w.path); refused != w.refused || (string(now) == "old") != w.refused {
			t.Errorf("%+v: the error is %v, and the file holds %q", w, err, now)
		}
	}
	if Remove("reports.csv") == nil {
		t.Error("an input was removed")
	}
}
