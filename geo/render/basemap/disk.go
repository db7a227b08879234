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
// expiry and the server's tag, and then the picture. Its failures are ignored: the map works without.
type diskCache string

// keptOnDisk is how long a stale tile stays, for use without a network.
const keptOnDisk = 90 * 24 * time.Hour

type entry struct {
	expires time.Time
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
	var tag string
	if _, err := fmt.Sscanf(string(head), "%d %q", &expires, &tag); err != nil {
		return entry{}
	}
	return entry{time.Unix(expires, 0), tag, picture}
}

func (d diskCache) write(at tile, e entry) {
	if d == "" || os.MkdirAll(string(d), 0o700) != nil {
		return
	}
	_ = atomicfile.Write(d.path(at), func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%d %q\n%s", e.expires.Unix(), e.tag, e.picture)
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
