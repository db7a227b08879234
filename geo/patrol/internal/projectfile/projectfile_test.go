package projectfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestAProjectPastTheLimitIsRefusedWithoutBeingHeld(t *testing.T) {
	member := func(text string) []byte {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
			t.Fatal("cannot pack")
		}
		return packed.Bytes()
	}
	// Members of a gzip file are unpacked one after another.
	data := append(member(`{"format":"`+Format+`"`), bytes.Repeat(member(strings.Repeat(" ", 1<<20)), maxBytes>>20)...)
	path := filepath.Join(t.TempDir(), "huge"+Extension)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := unpack(path)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "over 1 GiB") || taken > maxBytes/20 {
		t.Errorf("got %v after taking %d MB", err, taken>>20)
	}
}

func TestFolderRemover(t *testing.T) {
	clean := FolderRemover([]string{"/home/ana/case files/beats.zip", `C:\Users\Ana\roads.shp`, ""})
	for text, want := range map[string]string{
		"/home/ana/case files/beats.zip: 2 features": "beats.zip: 2 features",
		"in case files/beats.zip, member a/b.shp":    "in beats.zip, member a/b.shp",
		`C:\Users\Ana\roads.shp lacks its .prj`:      "roads.shp lacks its .prj",
		"1 street (223 m / 730 ft)":                  "1 street (223 m / 730 ft)",
	} {
		if got := clean(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
