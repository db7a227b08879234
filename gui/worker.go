package gui

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync"

	"fyne.io/fyne/v2"
)

// worker runs one job at a time off the UI thread. Its methods belong on the UI thread.
type worker struct {
	crew    *crew
	current *job
}

// crew is what the workers of one window share.
type crew struct {
	ctx     context.Context
	running sync.WaitGroup
	// onPanic reports a bug in a job, which must not take the user's unsaved work with it.
	onPanic func(error)
}

// job is one run of a worker.
type job struct {
	ctx    context.Context
	cancel context.CancelFunc
	worker *worker
}

// start abandons any earlier job and runs work. What work returns is called on the UI thread.
func (w *worker) start(work func(*job) (finish func())) {
	w.abandon()
	j := &job{worker: w}
	j.ctx, j.cancel = context.WithCancel(w.crew.ctx)
	w.current = j
	w.crew.running.Go(func() {
		finish := j.run(work)
		j.post(func() {
			w.abandon()
			finish()
		})
	})
}

func (j *job) run(work func(*job) func()) (finish func()) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(os.Stderr, "%v\n%s", fault, debug.Stack())
			finish = func() { j.worker.crew.onPanic(fmt.Errorf("a fault in Beatplan itself stopped the work: %v", fault)) }
		}
	}()
	return work(j)
}

// post has the UI thread call update, unless the job has been abandoned by then.
func (j *job) post(update func()) {
	closed := j.worker.crew.ctx
	if closed.Err() != nil {
		return
	}
	fyne.Do(func() {
		if closed.Err() == nil && j.worker.current == j {
			update()
		}
	})
}

func (w *worker) busy() bool { return w.current != nil }

// stop asks the job to end early. It still finishes, with what it has.
func (w *worker) stop() {
	if w.busy() {
		w.current.cancel()
	}
}

// abandon stops the job and ignores what it comes to.
func (w *worker) abandon() {
	w.stop()
	w.current = nil
}
