package review

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"
	"time"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/review/internal/fictional"
	"beatplan/geo/source"
)

// BenchmarkMillionFixes reads and matches the log of the sample town's fleet over many days. MB-held is
// all the memory that the process has taken from the system, the log's text included.
func BenchmarkMillionFixes(b *testing.B) {
	project := patroltest.Project(b)
	plan := project.Plans[0]
	for _, every := range []time.Duration{15 * time.Second, time.Minute} {
		b.Run(every.String(), func(b *testing.B) {
			rng, log := rand.New(rand.NewPCG(1, 0)), bytes.NewBufferString(fictional.Header)
			for day, fixes := 0, 0; fixes < 1_000_000; day++ {
				before := log.Len()
				for car, route := range plan.Routes {
					fictional.Drive{Unit: strconv.Itoa(car), Leaves: plan.Date.AddDate(0, 0, -day), Passes: route.Passes, Every: every, Noise: 8}.Write(log, plan.City, rng)
				}
				fixes += bytes.Count(log.Bytes()[before:], []byte("\n"))
			}
			in := Input{Settings: project.Settings, Plans: project.Plans, Logs: []source.File{{Path: "log.csv", Data: log.Bytes()}}}
			for b.Loop() {
				if r, err := Run(b.Context(), in, nil); err != nil || r.Logs.Matched < 900_000 {
					b.Fatal(r, err)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "MB-held")
		})
	}
}
