// Package work runs jobs off the UI thread, and brings their results back to it.
package work

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"fyne.io/fyne/v2"
)

// Crew is what the workers of one window share.
type Crew struct {
	ctx     context.Context
	dismiss context.CancelFunc
	running sync.WaitGroup
	onPanic func(error)
}

// NewCrew returns a crew that reports a bug in a job to onPanic, so that it does not take the user's
// unsaved work with it.
func NewCrew(onPanic func(error)) *Crew {
	c := &Crew{onPanic: onPanic}
	c.ctx, c.dismiss = context.WithCancel(context.Background())
	return c
}

// Worker returns a new, idle worker.
func (c *Crew) Worker() Worker { return Worker{crew: c} }

// Dismiss stops every job, and ignores what they come to.
func (c *Crew) Dismiss() { c.dismiss() }

// Wait reports whether every job has ended within the limit.
func (c *Crew) Wait(limit time.Duration) bool {
	ended := make(chan struct{})
	go func() {
		c.running.Wait()
		close(ended)
	}()
	select {
	case <-ended:
		return true
	case <-time.After(limit):
		return false
	}
}

// Worker runs one job at a time. Its methods belong on the UI thread.
type Worker struct {
	crew    *Crew
	current *Job
}

// Start abandons any earlier job and runs work. What work returns is called on the UI thread.
func (w *Worker) Start(work func(*Job) (finish func())) {
	w.Abandon()
	j := &Job{worker: w}
	j.Context, j.cancel = context.WithCancel(w.crew.ctx)
	w.current = j
	w.crew.running.Go(func() {
		finish := j.run(work)
		j.Post(func() {
			w.Abandon()
			finish()
		})
	})
}

// Busy reports whether a job has yet to finish.
func (w *Worker) Busy() bool { return w.current != nil }

// Stop asks the job to end early. It still finishes, with what it has.
func (w *Worker) Stop() {
	if w.Busy() {
		w.current.cancel()
	}
}

// Abandon stops the job and ignores what it comes to.
func (w *Worker) Abandon() {
	w.Stop()
	w.current = nil
}

// Job is one run of a worker.
type Job struct {
	// Context ends when the job is stopped or abandoned.
	Context context.Context
	cancel  context.CancelFunc
	worker  *Worker
}

func (j *Job) run(work func(*Job) func()) (finish func()) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(os.Stderr, "%v\n%s", fault, debug.Stack())
			finish = func() { j.worker.crew.onPanic(fmt.Errorf("a fault in Beatplan itself stopped the work: %v", fault)) }
		}
	}()
	return work(j)
}

// Post has the UI thread call update, unless the job has been abandoned by then.
func (j *Job) Post(update func()) {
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

// Pause waits for a time, or until the job is stopped.
func (j *Job) Pause(length time.Duration) {
	select {
	case <-time.After(length):
	case <-j.Context.Done():
	}
}
