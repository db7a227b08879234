// Package basemap fetches and draws the optional map tiles. It is the only part of Beatplan that
// uses the network, and it sends nothing but the numbers of the tiles in view.
//
// It keeps to OpenStreetMap's tile policy: it names itself, credits the map, caches tiles for a
// week or more, uses two connections, and fetches nothing ahead of need.
package basemap

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	openStreetMap       = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
	openStreetMapCredit = "© OpenStreetMap contributors"
)

// Settings choose the tiles. The zero value is OpenStreetMap, cached in the user's cache folder.
type Settings struct {
	// URL has {z}, {x} and {y} in place of a tile's numbers; {-y} counts rows from the south.
	URL string
	// Credit is shown on the map. It defaults to the server's name.
	Credit string
	// Cache is the folder to keep tiles in.
	Cache string
}

// Tiles is one server's map. It is safe for concurrent use.
type Tiles struct {
	url, credit string
	disk        diskCache
	client      *http.Client
	now         func() time.Time
	ctx         context.Context
	cancel      context.CancelFunc
	tidy        sync.Once

	mutex sync.Mutex
	// memory holds decoded tiles, and order lists them from the oldest.
	memory map[tile]*image.RGBA
	order  []tile
	// queue is what the latest view lacks, and arrived is how to tell its viewer.
	queue   []tile
	arrived func()
	loading map[tile]bool
	workers int
	// failed holds when each tile may be tried again, and resting when the server may be.
	failed  map[tile]time.Time
	resting time.Time
}

// New checks the settings. It fetches nothing until Want is called.
func New(settings Settings) (*Tiles, error) {
	t := &Tiles{
		url:    cmp.Or(strings.TrimSpace(settings.URL), openStreetMap),
		client: &http.Client{Timeout: 15 * time.Second},
		now:    time.Now,
		memory: map[tile]*image.RGBA{}, loading: map[tile]bool{}, failed: map[tile]time.Time{},
	}
	host, err := t.host()
	if err != nil {
		return nil, fmt.Errorf("the tile address %q %w; it should look like https://maps.example.org/{z}/{x}/{y}.png", t.url, err)
	}
	if t.credit = cmp.Or(settings.Credit, "Map: "+host); strings.HasSuffix("."+host, ".openstreetmap.org") {
		t.credit = openStreetMapCredit
	}
	folder := settings.Cache
	if user, err := os.UserCacheDir(); folder == "" && err == nil {
		folder = filepath.Join(user, "beatplan", "tiles")
	}
	if folder != "" {
		sum := sha256.Sum256([]byte(t.url))
		t.disk = diskCache(filepath.Join(folder, fmt.Sprintf("%x", sum[:8])))
	}
	t.ctx, t.cancel = context.WithCancel(context.Background())
	return t, nil
}

// Close stops all fetching. Tiles that have arrived can still be drawn.
func (t *Tiles) Close() { t.cancel() }

func (t *Tiles) host() (string, error) {
	parsed, err := url.Parse(t.address(tile{}))
	switch {
	case err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Hostname() == "":
		return "", errors.New("is not a web address")
	case !strings.Contains(t.url, "{z}") || !strings.Contains(t.url, "{x}") ||
		!strings.Contains(t.url, "{y}") && !strings.Contains(t.url, "{-y}"):
		return "", errors.New("lacks {z}, {x} or {y}")
	}
	return strings.ToLower(parsed.Hostname()), nil
}

type tile struct{ z, x, y int }

func (t *Tiles) address(at tile) string {
	return strings.NewReplacer(
		"{z}", strconv.Itoa(at.z), "{x}", strconv.Itoa(at.x),
		"{y}", strconv.Itoa(at.y), "{-y}", strconv.Itoa(1<<at.z-1-at.y), "{s}", "a",
	).Replace(t.url)
}
