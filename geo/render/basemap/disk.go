package basemap

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"beatplan/geo/internal/atomicfile"
)

// A diskCache is the folder of one server's tiles, or empty for none. Each file is a line with the
// expiry, the server's tag and whether it must be revalidated, and then the picture. A file with any
// other first line is passed over, as are all failures: the map works without.
type diskCache string

// keptOnDisk is how long a stale tile stays, for use without a network.
const keptOnDisk = 90 * 24 * time.Hour

type entry struct {
	freshness
	tag     string
	picture []byte
}

func (d diskCache) path(at tile) string {
	return filepath.Join(string(d), fmt.Sprintf("%d-%d-%d.tile", at.z, at.x, at.y))
}

func (d diskCache) read(at tile) entry {
	if d == "" {
		return entry{}
	}
	file, err := os.ReadFile(d.path(at))
	if err != nil {
		return entry{}
	}
	head, picture, _ := bytes.Cut(file, []byte("\n"))
	var expires int64
	e := entry{picture: picture}
	if _, err := fmt.Sscanf(string(head), "%d %q %t", &expires, &e.tag, &e.mustRevalidate); err != nil {
		return entry{}
	}
	e.expires = time.Unix(expires, 0)
	return e
}

// write keeps a tile, or removes the earlier copy of one that may not be stored.
func (d diskCache) write(at tile, e entry) {
	if !e.noStore {
		d.save(d.path(at), fmt.Appendf(nil, "%d %q %t\n%s", e.expires.Unix(), e.tag, e.mustRevalidate, e.picture))
	} else if d != "" {
		_ = os.Remove(d.path(at))
	}
}

func (d diskCache) restPath() string { return filepath.Join(string(d), "retry-after") }

// readRest returns when the server last asked to be tried again, or the zero time.
func (d diskCache) readRest() (ends time.Time) {
	if d != "" {
		text, _ := os.ReadFile(d.restPath())
		ends, _ = time.Parse(time.RFC3339, string(text))
	}
	return ends
}

func (d diskCache) writeRest(ends time.Time) { d.save(d.restPath(), []byte(ends.Format(time.RFC3339))) }

func (d diskCache) save(path string, content []byte) {
	if d == "" || os.MkdirAll(string(d), 0o700) != nil {
		return
	}
	_ = atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func (d diskCache) prune(now time.Time) {
	files, _ := os.ReadDir(string(d))
	for _, file := range files {
		if info, err := file.Info(); err == nil && filepath.Ext(file.Name()) == ".tile" && now.Sub(info.ModTime()) > keptOnDisk {
			_ = os.Remove(filepath.Join(string(d), file.Name()))
		}
	}
}
