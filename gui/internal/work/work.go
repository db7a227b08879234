// Package work runs jobs off the UI thread, and brings their results back to it.
package work

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/sourcegraph/conc/panics"
)

// Task is work that can be cancelled, and may report the share of it that is done.
type Task func(ctx context.Context, report func(float64)) error

// PanicError is a bug in Beatplan that was caught, so that it does not take unsaved work with it.
type PanicError string

func (e PanicError) Error() string {
	return "a fault in Beatplan itself stopped the work: " + string(e)
}

// Catch calls f, and turns a panic in it into a PanicError. The stack goes to standard error.
func Catch(f func()) error {
	caught := panics.Try(f)
	if caught == nil {
		return nil
	}
	fmt.Fprintln(os.Stderr, caught)
	for {
		// A panic that was handed from one goroutine to another is wrapped each time.
		inner, wrapped := caught.Value.(*panics.Recovered)
		if !wrapped {
			return PanicError(fmt.Sprint(caught.Value))
		}
		caught = inner
	}
}

// Pool is what the workers of one window share.
type Pool struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
	post    func(func())
	onPanic func(error)
}

// NewPool returns a pool that reaches the UI thread through post, and there reports a panic in a job.
func NewPool(post func(func()), onPanic func(error)) *Pool {
	p := &Pool{post: post, onPanic: onPanic}
	p.ctx, p.cancel = context.WithCancel(context.Background())
	return p
}

// Worker returns a new, idle worker.
func (p *Pool) Worker() Worker { return Worker{pool: p} }

// Close stops every job, and ignores what they come to.
func (p *Pool) Close() { p.cancel() }

// Post has the UI thread call update, unless the pool is closed by then. A panic in it is reported.
func (p *Pool) Post(update func()) {
	if p.ctx.Err() != nil {
		return
	}
	p.post(func() {
		if p.ctx.Err() != nil {
			return
		}
		if bug := Catch(update); bug != nil {
			p.onPanic(bug)
		}
	})
}

// Report has the UI thread tell the user of a panic that was caught.
func (p *Pool) Report(err error) { p.Post(func() { p.onPanic(err) }) }

// Wait reports whether every job has ended within the limit.
func (p *Pool) Wait(limit time.Duration) bool {
	ended := make(chan struct{})
	go func() {
		p.running.Wait()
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
	pool    *Pool
	current *Job
}

// Start abandons any earlier job and runs work. What work returns is called on the UI thread.
func (w *Worker) Start(work func(*Job) (finish func())) {
	w.Abandon()
	j := &Job{worker: w}
	j.Context, j.cancel = context.WithCancel(w.pool.ctx)
	w.current = j
	w.pool.running.Go(func() {
		var finish func()
		if err := Catch(func() { finish = work(j) }); err != nil {
			finish = func() { w.pool.onPanic(err) }
		}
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

// Post has the UI thread call update, unless the job has been abandoned by then.
func (j *Job) Post(update func()) {
	j.worker.pool.Post(func() {
		if j.worker.current == j {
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
