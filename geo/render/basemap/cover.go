package basemap

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb/maptile"

	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/render"
)

const (
	// mostForOneMap keeps an exported map to about the tiles that one large screen shows.
	mostForOneMap = 64
	// longestWait is how long an exported map waits for all of its tiles.
	longestWait = time.Minute
)

var errClosed = errors.New("it was turned off")

// Cover fetches the tiles of a map that is exported, through the same cache and connections as
// Want. It asks for no more once one has failed, since a map with holes would mislead.
func (t *Tiles) Cover(ctx context.Context, view render.View, style render.Style) (*render.TileSet, error) {
	// A picture has more pixels than a screen, so the finer level is taken.
	zoom := min(int(math.Ceil(view.Zoom)), deepest)
	for zoom > 0 && len(tilesAt(view, zoom)) > mostForOneMap {
		zoom--
	}
	set := &render.TileSet{Zoom: maptile.Zoom(zoom), Pictures: map[maptile.Tile]*image.RGBA{}, Credit: t.credit}
	if t.credit == osmcredit.Short {
		set.Credit = osmcredit.Printed
	}
	patience := time.After(t.patience)
	for lacking := tilesAt(view, zoom); ; {
		ready, news := t.collect(lacking)
		for at, loaded := range ready {
			if loaded.fault != nil {
				return nil, loaded.fault
			}
			toned := &image.RGBA{Pix: slices.Clone(loaded.picture.Pix), Stride: loaded.picture.Stride, Rect: loaded.picture.Rect}
			tone(toned, toned.Rect, style)
			set.Pictures[maptile.New(uint32(at.x), uint32(at.y), set.Zoom)] = toned
		}
		if lacking = slices.DeleteFunc(lacking, func(at tile) bool { return ready[at].picture != nil }); len(lacking) == 0 {
			return set, nil
		}
		select {
		case <-news:
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-t.ctx.Done():
			return nil, errClosed
		case <-patience:
			return nil, t.rest(0, fmt.Errorf("%s is too slow. %s", t.server, otherServer))
		}
	}
}

// collect returns those of the tiles that have been loaded. Unless one has failed, it queues the
// next few of the rest. News is closed when there is reason to call it again.
func (t *Tiles) collect(tiles []tile) (ready map[tile]outcome, news <-chan struct{}) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	ready = map[tile]outcome{}
	var next []tile
	for _, at := range tiles {
		switch loaded := t.memory[at]; {
		case !t.now().Before(loaded.due):
			next = append(next, at)
		case loaded.fault != nil:
			return map[tile]outcome{at: loaded}, nil
		default:
			ready[at] = loaded
		}
	}
	for _, at := range next[:min(len(next), connections)] {
		if !t.loading[at] && !slices.Contains(t.queue, at) {
			t.queue = append(t.queue, at)
		}
	}
	t.startWorkers()
	return ready, t.news
}
