package review

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/sourcegraph/conc/pool"

	"beatplan/geo/driven"
	"beatplan/geo/internal/when"
	"beatplan/geo/patrol"
	"beatplan/geo/review/internal/gpslog"
	"beatplan/geo/review/internal/match"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Logs accounts for every fix: Rows is Matched and all of LeftOut.
type Logs struct {
	Rows    int            `json:"rows"`
	Matched int            `json:"matched"`
	LeftOut map[Reason]int `json:"left_out"`
	// Interval is the usual time between the fixes of a vehicle that is under way.
	Interval solver.Seconds `json:"seconds_between_fixes"`
}

// Reason is why a fix was not matched.
type Reason string

// The values of Reason.
const (
	Parked     Reason = "parked"
	TooFar     Reason = "too_far"
	Outlier    Reason = "outlier"
	Isolated   Reason = "isolated"
	Duplicate  Reason = "duplicate"
	NoLocation Reason = "no_location"
	NoTime     Reason = "no_time"
	Unreadable Reason = "unreadable"
)

// Reasons lists every Reason.
func Reasons() []Reason {
	return []Reason{Parked, TooFar, Outlier, Isolated, Duplicate, NoLocation, NoTime, Unreadable}
}

// Label words the reason for people, to follow a number of fixes.
func (r Reason) Label() string {
	return map[Reason]string{
		Parked: "parked", TooFar: "away from the streets", Outlier: "astray", Isolated: "too far from the next in time or place",
		Duplicate: "repeated", NoLocation: "without a place", NoTime: "without a time", Unreadable: "unreadable",
	}[r]
}

// Columns reads a log for a user to choose its columns, and returns the heading in use for each field.
func Columns(ctx context.Context, file source.File, format driven.LogFormat) (*source.Table, map[driven.Field]string, error) {
	table, err := gpslog.Table(ctx, file, format)
	if err != nil {
		return nil, nil, err
	}
	return table, gpslog.Columns(table, format), nil
}

func (r *Review) readLogs(ctx context.Context, in Input, streets []street.Street, seen *evidence, progress func(patrol.Progress)) error {
	tell := func(stage patrol.Stage) func(float64) {
		return func(done float64) {
			if progress != nil {
				progress(patrol.Progress{Stage: stage, Done: done})
			}
		}
	}
	options, err := readOptions(in, r.City)
	if err != nil {
		return err
	}
	log, err := gpslog.Read(ctx, in.Logs, options, tell(ReadingLogs))
	if err != nil {
		return err
	}
	results, err := matchAll(ctx, match.NewGraph(streets), log.Tracks, turnTimes(in, r.City), tell(MatchingLogs))
	if err != nil {
		return err
	}
	var all match.Result
	for i, result := range results {
		seen.addTrack(log.Tracks[i], result)
		for outcome, n := range result.Fixes {
			all.Fixes[outcome] += n
		}
		all.Intervals, all.Metres, all.Time = append(all.Intervals, result.Intervals...), all.Metres+result.Metres, all.Time+result.Time
	}
	r.Warnings = append(r.Warnings, log.Warnings...)
	r.account(log, all)
	return nil
}

func readOptions(in Input, city *patrol.City) (gpslog.Options, error) {
	s := in.Settings.Review
	options := gpslog.Options{Format: s.Logs, City: city.Network.Bound()}
	if order, given := map[string]when.Order{"mdy": when.MonthFirst, "dmy": when.DayFirst, "ymd": when.YearFirst}[string(s.DateOrder)]; given {
		options.Order = &order
	}
	for _, plan := range in.Plans {
		options.Planned = append(options.Planned, driven.DayOf(plan.Date))
	}
	var err error
	s.TimeZone = cmp.Or(s.TimeZone, in.Settings.Reports.Read.TimeZone)
	options.Zone, err = s.Zone()
	return options, err
}

// turnTimes returns the time that plans allow for a turn, which the patrol speed leaves out.
func turnTimes(in Input, city *patrol.City) func(from, to solver.Arc) solver.Seconds {
	problem := &solver.Problem{}
	if len(in.Plans) > 0 {
		problem = in.Plans[0].Problem
	} else if made, err := patrol.NewProblem(city, in.Settings); err == nil {
		problem = made
	}
	rule := solver.NewTurnRule(problem)
	return func(from, to solver.Arc) solver.Seconds {
		if int(from.Edge()) >= len(problem.Edges) {
			return 0
		}
		return rule.Delay(from, to)
	}
}

// matchAll shares the tracks among the processors.
func matchAll(ctx context.Context, graph *match.Graph, tracks []*gpslog.Track, delay func(from, to solver.Arc) solver.Seconds, progress func(float64)) ([]match.Result, error) {
	var lock sync.Mutex
	var fixes, done int
	waiting := make(chan int, len(tracks))
	for i, track := range tracks {
		fixes += len(track.Fixes)
		waiting <- i
	}
	close(waiting)
	progress(0)
	results, workers := make([]match.Result, len(tracks)), pool.New().WithErrors().WithFirstError()
	for range min(runtime.GOMAXPROCS(0), len(tracks)) {
		workers.Go(func() (err error) {
			matcher := graph.NewMatcher(delay)
			for i := range waiting {
				results[i], err = matcher.Match(ctx, tracks[i].Fixes, func(more int) {
					lock.Lock()
					defer lock.Unlock()
					done += more
					progress(float64(done) / float64(fixes))
				})
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
	return results, workers.Wait()
}

// account says what became of the fixes, and what the analyst should not rely on.
func (r *Review) account(log *gpslog.Log, all match.Result) {
	const (
		// leastForSpeed is the driving from which a speed is offered.
		leastForSpeed unit.Metres = 5000
		// sparse is the time between fixes past which the streets between them are in doubt.
		sparse = 75
	)
	logs := &Logs{Rows: log.Rows, Matched: all.Fixes[match.Matched], LeftOut: map[Reason]int{}}
	for reason, n := range map[Reason]int{
		Parked: all.Fixes[match.Parked], TooFar: all.Fixes[match.OffStreets], Outlier: all.Fixes[match.Outlier], Isolated: all.Fixes[match.Isolated],
		Duplicate: log.Duplicate, NoLocation: log.NoPlace, NoTime: log.NoTime, Unreadable: log.Unreadable,
	} {
		if n > 0 {
			logs.LeftOut[reason] = n
		}
	}
	r.Logs = logs
	if slices.Sort(all.Intervals); len(all.Intervals) > 0 {
		logs.Interval = solver.Seconds(all.Intervals[len(all.Intervals)/2])
	}
	share := func(n int) string { return fmt.Sprintf("%.0f%%", 100*float64(n)/float64(logs.Rows)) }
	const cure = ". Ask for a log with a fix at least every 30 seconds"
	switch isolated := logs.LeftOut[Isolated]; {
	case logs.Interval > match.LongestGap:
		r.warn(fmt.Sprintf("The log is too sparse to judge: it has a fix every %.0f seconds, and no street is claimed between fixes over %d seconds apart. Far more was driven than is shown"+cure, logs.Interval, match.LongestGap))
	case logs.Interval > sparse:
		r.warn(fmt.Sprintf("The log is too sparse to judge single streets: with a fix every %.0f seconds, the way between two is often a guess"+cure, logs.Interval))
	case 5*isolated > logs.Matched:
		r.warn("Part of the log is too sparse to judge: " + share(isolated) + " of the fixes have no other near them in time and place, so more was driven than is shown" + cure)
	case logs.Matched == 0:
		r.warn("No vehicle in the log was seen to move along the streets")
	}
	if n := logs.LeftOut[TooFar] + logs.LeftOut[Outlier]; 4*n > logs.Rows {
		r.warn(share(n) + " of the fixes are away from the streets. Check that the street file covers where the cars drive, and that the log's coordinates are exact")
	}
	if n := log.NoPlace + log.NoTime + log.Unreadable; 20*n > logs.Rows {
		r.warn(share(n) + " of the log's rows lack a vehicle, a time or a place. Check its columns")
	}
	if all.Metres >= leastForSpeed && all.Time > 0 && logs.Interval <= sparse {
		r.Speed = unit.KMH(min(max(math.Round(3.6*float64(all.Metres)/float64(all.Time)), 1), 130))
	}
}
