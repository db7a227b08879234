package document

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/work"
)

const patience = time.Minute

// fixture is a document whose UI thread is the test's own goroutine.
type fixture struct {
	*Document
	t     *testing.T
	pool  *work.Pool
	queue chan func()
	// errors and news are what the user was told, and readFailures how often they were shown a ReadError.
	errors       []error
	news         []string
	readFailures int
}

func newFixture(t *testing.T, backups string) *fixture {
	f := &fixture{t: t, queue: make(chan func(), 1<<12)}
	showError := func(err error) { f.errors = append(f.errors, err) }
	tell, nothing := func(text string) { f.news = append(f.news, text) }, func() {}
	f.pool = work.NewPool(func(update func()) { f.queue <- update }, showError)
	f.Document = New(f.pool, backups, Hooks{
		Changed: nothing, Replaced: nothing, ShiftShown: nothing, CommitTyping: nothing, PlanAccepted: nothing, SearchStarted: nothing,
		ReadFailed: func() { f.readFailures++ }, ShowError: showError, Tell: tell, Warn: tell,
		Wait: func(_ string, task work.Task, done func()) {
			if err := task(context.Background(), func(float64) {}); err != nil {
				showError(err)
			} else {
				done()
			}
		},
	})
	t.Cleanup(f.close)
	return f
}

func (f *fixture) close() {
	f.pool.Close()
	f.pool.Wait(patience)
	f.Autosave.Close()
}

// block is four streets round a block, with one across it.
const block = `{"type": "FeatureCollection", "features": [
	{"type": "Feature", "properties": {"name": "Low St"}, "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.01, 50]]}},
	{"type": "Feature", "properties": {"name": "East St"}, "geometry": {"type": "LineString", "coordinates": [[10.01, 50], [10.01, 50.01]]}},
	{"type": "Feature", "properties": {"name": "High St"}, "geometry": {"type": "LineString", "coordinates": [[10.01, 50.01], [10, 50.01]]}},
	{"type": "Feature", "properties": {"name": "West St"}, "geometry": {"type": "LineString", "coordinates": [[10, 50.01], [10, 50]]}},
	{"type": "Feature", "properties": {"name": "Cross St"}, "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.01, 50.01]]}}]}`

// openBlock returns a project of one car on the block, which is not planned yet.
func openBlock(t *testing.T) *fixture {
	f := newFixture(t, t.TempDir())
	f.edit("set up", func(s *patrol.Settings) {
		s.Streets.File.Path, s.Stations = f.write("block.geojson", block), []patrol.Station{{At: orb.Point{10, 50}}}
		s.Fleet.Count, s.Fleet.Minutes = 1, 30
		s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 200, 1
	})
	return f
}

func (f *fixture) write(name, content string) string {
	path := filepath.Join(f.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		f.t.Fatal(err)
	}
	return path
}

// until runs the UI thread until a condition holds.
func (f *fixture) until(holds func() bool) {
	f.t.Helper()
	for !holds() {
		select {
		case update := <-f.queue:
			update()
		case <-time.After(patience):
			f.t.Fatal("waited in vain")
		}
	}
}

// do acts, and waits for the reading and the planning that follow.
func (f *fixture) do(action func()) {
	f.t.Helper()
	action()
	f.until(func() bool { return !f.Reader.Busy() && !f.Planner.Busy() })
}

func (f *fixture) edit(name string, change func(*patrol.Settings)) {
	f.t.Helper()
	f.do(func() { f.Edit(name, change) })
}

// searchAtLength starts a search that would take an hour, and waits for its first routes.
func (f *fixture) searchAtLength() {
	f.edit("time", func(s *patrol.Settings) { s.Search.Time, s.Search.Iterations = time.Hour, 0 })
	f.Planner.Plan()
	f.until(func() bool { return f.Planner.Status().Best != nil })
}
