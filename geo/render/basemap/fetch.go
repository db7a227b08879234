package basemap

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	_ "image/jpeg" // a tile format
	_ "image/png"  // a tile format
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	_ "golang.org/x/image/webp" // a tile format

	"beatplan/geo/render"
)

const (
	userAgent   = "Beatplan/1 (desktop patrol route planner)"
	connections = 2
	// keptInMemory is some four screens of tiles, 100 MB at the usual size.
	keptInMemory = 400
	largestFile  = 4 << 20
	largestSide  = 1024
	leastLife    = 7 * 24 * time.Hour
	// pause is how long a tile, or a server in trouble, is left alone after a failure.
	pause = time.Minute
)

// Want fetches the tiles of a view that are not yet here, from the middle outwards, and forgets
// those of earlier views. It calls arrived from another goroutine as each one comes.
func (t *Tiles) Want(view render.View, arrived func()) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.queue, t.arrived = nil, arrived
	for _, at := range tilesOf(view) {
		if t.memory[at] == nil && !t.loading[at] && !t.now().Before(t.failed[at]) {
			t.queue = append(t.queue, at)
		}
	}
	t.queue = t.queue[:min(len(t.queue), keptInMemory/2)]
	for ; t.workers < min(connections, len(t.queue)); t.workers++ {
		go t.work()
	}
}

func (t *Tiles) work() {
	t.tidy.Do(func() { t.disk.prune(t.now()) })
	for at, more := t.next(); more; at, more = t.next() {
		if arrived := t.finish(at, t.load(at)); arrived != nil {
			arrived()
		}
	}
}

func (t *Tiles) next() (at tile, more bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.queue) == 0 || t.ctx.Err() != nil {
		t.workers--
		return at, false
	}
	at, t.queue = t.queue[0], t.queue[1:]
	t.loading[at] = true
	return at, true
}

// finish notes a tile's picture, or for nil its failure, and returns whom to tell.
func (t *Tiles) finish(at tile, picture *image.RGBA) func() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	delete(t.loading, at)
	if picture == nil {
		t.failed[at] = t.now().Add(pause)
		return nil
	}
	t.memory[at], t.order = picture, append(t.order, at)
	if len(t.order) > keptInMemory {
		delete(t.memory, t.order[0])
		t.order = t.order[1:]
	}
	return t.arrived
}

// load prefers a fresh copy on disk, then the server, then a stale copy. It returns nil for none.
func (t *Tiles) load(at tile) *image.RGBA {
	kept := t.disk.read(at)
	old, err := decode(kept.picture)
	if err != nil {
		kept = entry{}
	}
	t.mutex.Lock()
	resting := t.now().Before(t.resting)
	t.mutex.Unlock()
	if resting || t.now().Before(kept.expires) {
		return old
	}
	fetched, err := t.fetch(at, kept)
	if err != nil {
		return old
	}
	picture, err := decode(fetched.picture)
	if err != nil {
		return old
	}
	t.disk.write(at, fetched)
	return picture
}

func (t *Tiles) fetch(at tile, kept entry) (entry, error) {
	request, err := http.NewRequestWithContext(t.ctx, http.MethodGet, t.address(at), nil)
	if err != nil {
		return entry{}, err
	}
	request.Header.Set("User-Agent", userAgent)
	if kept.tag != "" {
		request.Header.Set("If-None-Match", kept.tag)
	}
	response, err := t.client.Do(request)
	if err != nil {
		t.rest("")
		return entry{}, err
	}
	defer func() { _ = response.Body.Close() }()
	switch response.StatusCode {
	case http.StatusNotModified:
	case http.StatusOK:
		kept.tag = response.Header.Get("ETag")
		kept.picture, err = io.ReadAll(io.LimitReader(response.Body, largestFile))
	case http.StatusNotFound, http.StatusNoContent:
		err = errors.New("no such tile")
	default:
		t.rest(response.Header.Get("Retry-After"))
		err = errors.New(response.Status)
	}
	kept.expires = t.now().Add(life(response.Header))
	return kept, err
}

// rest leaves the server alone for a while, or for as many seconds as it asks.
func (t *Tiles) rest(retryAfter string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.resting = t.now().Add(max(pause, seconds(retryAfter)))
}

func life(header http.Header) time.Duration {
	for part := range strings.SplitSeq(header.Get("Cache-Control"), ",") {
		if age, found := strings.CutPrefix(strings.TrimSpace(part), "max-age="); found {
			return max(seconds(age), leastLife)
		}
	}
	return leastLife
}

func seconds(text string) time.Duration {
	count, _ := strconv.ParseInt(text, 10, 32)
	return time.Duration(count) * time.Second
}

func decode(file []byte) (*image.RGBA, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	if size.Width != size.Height || size.Width < 1 || size.Width > largestSide {
		return nil, fmt.Errorf("a picture of %d × %d is no tile", size.Width, size.Height)
	}
	decoded, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	picture := image.NewRGBA(image.Rect(0, 0, size.Width, size.Height))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect, decoded, decoded.Bounds().Min, draw.Over)
	return picture, nil
}
