package basemap

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/sourcegraph/conc/panics"

	"beatplan/geo/render"
)

const (
	connections = 2
	// keptInMemory is some four screens of tiles, 100 MB at the usual size.
	keptInMemory = 400
	// pause is the least time between two requests for one tile, and how long a server in trouble
	// is left alone.
	pause = time.Minute
)

// An outcome is what came of loading a tile: a picture, or else the fault.
type outcome struct {
	picture *image.RGBA
	fault   error
	// due is when the tile should be loaded again.
	due time.Time
}

// Want fetches the tiles of a view that are not yet here or are out of date, from the middle
// outwards, and forgets those of earlier views. It calls changed, which may be nil, from another
// goroutine whenever Draw or Trouble has something new.
func (t *Tiles) Want(view render.View, changed func()) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.wanted, t.queue, t.changed = tilesOf(view), nil, changed
	t.wanted = t.wanted[:min(len(t.wanted), keptInMemory/2)]
	for _, at := range t.wanted {
		if !t.loading[at] && !t.now().Before(t.memory[at].due) {
			t.queue = append(t.queue, at)
		}
	}
	t.startWorkers()
	t.announce()
}

func (t *Tiles) startWorkers() {
	for ; t.workers < min(connections, len(t.queue)+len(t.loading)); t.workers++ {
		go t.work()
	}
}

func (t *Tiles) announce() {
	close(t.news)
	t.news = make(chan struct{})
}

// Trouble says, in words for the user, why tiles of the view that was last wanted are missing. It
// is nil while none has failed, and again once they have come.
func (t *Tiles) Trouble() error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.trouble()
}

func (t *Tiles) trouble() error {
	if t.ctx.Err() != nil {
		return nil
	}
	fault := t.listenerFault
	if i := slices.IndexFunc(t.wanted, func(at tile) bool { return t.memory[at].fault != nil }); i >= 0 {
		fault = t.memory[t.wanted[i]].fault
	}
	if fault == nil {
		return nil
	}
	return fmt.Errorf("the basemap is incomplete: %w", fault)
}

// work loads tiles until the queue is empty. Nobody waits for it, so it turns panics into Trouble.
func (t *Tiles) work() {
	for at, more := t.next(); more; at, more = t.next() {
		var loaded outcome
		if fault := catch(func() { loaded = t.load(at) }); fault != nil {
			loaded.fault = fault
		}
		changed := t.finish(at, loaded)
		if changed == nil {
			continue
		}
		fault := catch(changed)
		t.mutex.Lock()
		t.listenerFault = fault
		t.mutex.Unlock()
	}
}

func catch(work func()) error {
	if recovered := panics.Try(work); recovered != nil {
		return fmt.Errorf("the program met a fault of its own (%v). Your work is not affected", recovered.Value)
	}
	return nil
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

// finish notes a tile's outcome, and returns whom to tell if that is news.
func (t *Tiles) finish(at tile, loaded outcome) (changed func()) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	delete(t.loading, at)
	t.announce()
	// Without this, showing a tile that may not be cached would ask for it again without end.
	if soonest := t.now().Add(pause); loaded.due.Before(soonest) {
		loaded.due = soonest
	}
	before := fmt.Sprint(t.trouble())
	earlier, known := t.memory[at]
	if t.memory[at] = loaded; !known {
		t.order = append(t.order, at)
	}
	if len(t.order) > keptInMemory {
		i := slices.IndexFunc(t.order, func(old tile) bool { return !slices.Contains(t.wanted, old) })
		delete(t.memory, t.order[i])
		t.order = slices.Delete(t.order, i, i+1)
	}
	if loaded.picture == earlier.picture && fmt.Sprint(t.trouble()) == before {
		return nil
	}
	return t.changed
}

// load prefers a fresh copy on disk, then the server, then a stale copy if the server allowed that.
func (t *Tiles) load(at tile) outcome {
	t.tidy.Do(func() { t.disk.prune(t.now()) })
	kept := t.disk.read(at)
	old, err := decode(kept.picture)
	if err != nil {
		kept = entry{}
	}
	if t.now().Before(kept.expires) {
		return outcome{picture: old, due: kept.expires}
	}
	fetched, picture, err := t.fetch(at, kept)
	switch {
	case err == nil:
		t.disk.write(at, fetched)
		return outcome{picture: picture, due: fetched.expires}
	case old != nil && !kept.mustRevalidate:
		return outcome{picture: old}
	}
	return outcome{fault: err}
}
