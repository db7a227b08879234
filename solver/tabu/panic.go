package tabu

import "github.com/sourcegraph/conc"

// together runs the jobs at once and waits for them all. It passes a job's panic on to its caller.
func together(jobs int, run func(job int)) {
	var group conc.WaitGroup
	defer group.Wait()
	for job := 1; job < jobs; job++ {
		group.Go(func() { run(job) })
	}
	run(0)
}

// salvage keeps the best plan of a round that a panic has cut short.
func (r *round) salvage() {
	if !r.ended && r.best != nil {
		r.keep(r.evaluate(r.best))
	}
}
