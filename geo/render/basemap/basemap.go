// Package basemap fetches and draws the optional map tiles. It is the only part of Beatplan that
// uses the network, and it sends nothing but the numbers of the tiles in view.
//
// It keeps to OpenStreetMap's tile policy: it names itself, credits the map, caches tiles for as
// long as the server says, uses two connections, and fetches nothing ahead of need.
package basemap

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"beatplan/geo/internal/osmcredit"
)

const openStreetMap = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"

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
	url, server, credit string
	disk                diskCache
	client              *http.Client
	now                 func() time.Time
	patience            time.Duration
	ctx                 context.Context
	cancel              context.CancelFunc
	tidy                sync.Once

	mutex sync.Mutex
	// memory holds the tiles that were loaded or failed, and order lists them from the oldest.
	memory map[tile]outcome
	order  []tile
	// wanted is the latest view, queue is what it lacks, and changed is how to tell its viewer.
	wanted, queue []tile
	changed       func()
	// listenerFault is set if changed panicked when it was last called.
	listenerFault error
	loading       map[tile]bool
	workers       int
	lastRest      rest
	// news is closed and replaced whenever the queue or the memory changes.
	news chan struct{}
}

// New checks the settings. It fetches nothing until Want or Cover is called.
func New(settings Settings) (*Tiles, error) {
	t := &Tiles{
		url:    cmp.Or(strings.TrimSpace(settings.URL), openStreetMap),
		client: &http.Client{Timeout: 15 * time.Second},
		now:    time.Now, patience: longestWait,
		memory: map[tile]outcome{}, loading: map[tile]bool{}, news: make(chan struct{}),
	}
	host, err := t.host()
	if err != nil {
		return nil, fmt.Errorf("the tile address %q %w; it should look like https://maps.example.org/{z}/{x}/{y}.png", t.url, err)
	}
	t.server = host
	if t.credit = cmp.Or(settings.Credit, "Map: "+host); strings.HasSuffix("."+host, ".openstreetmap.org") {
		t.credit = osmcredit.Short
	}
	folder := settings.Cache
	if user, err := os.UserCacheDir(); folder == "" && err == nil {
		folder = filepath.Join(user, "beatplan", "tiles")
	}
	if folder != "" {
		sum := sha256.Sum256([]byte(t.url))
		t.disk = diskCache(filepath.Join(folder, fmt.Sprintf("%x", sum[:8])))
	}
	t.lastRest = t.askedRest(t.disk.readRest())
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
