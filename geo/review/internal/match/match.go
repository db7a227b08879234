package match

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/when"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Fix is where a vehicle was at one time.
type Fix struct {
	At   orb.Point
	Time when.Moment
}

// Pass is one drive along most of a street, and the time of the next fix.
type Pass struct {
	Street street.ID
	Time   when.Moment
}

// Stay is a time in which the vehicle was parked.
type Stay struct {
	At       orb.Point
	From, To when.Moment
}

// Outcome is what became of a fix.
type Outcome int

// The values of Outcome.
const (
	Matched Outcome = iota
	// Parked are the fixes of a stay, but for the one that a drive is matched to.
	Parked
	// Outlier is one fix away from a drive that goes on.
	Outlier
	OffStreets
	// Isolated is a fix on a street, with no drive to it or from it.
	Isolated
	Outcomes
)

// Result is what one track shows.
type Result struct {
	Passes []Pass
	Stays  []Stay
	// Fixes counts each fix under its outcome.
	Fixes [Outcomes]int
	// Intervals are the seconds between fixes while the vehicle was under way.
	Intervals []float64
	// Metres were driven in Time, which leaves out stays, turns, gaps and motorways.
	Metres unit.Metres
	Time   solver.Seconds
}

// Matcher matches one track after another. It is not safe for concurrent use.
type Matcher struct {
	decoder decoder
	delay   func(from, to solver.Arc) solver.Seconds
}

// NewMatcher returns a matcher. Delay gives the time of a turn, and bears only on Result.Time.
func (g *Graph) NewMatcher(delay func(from, to solver.Arc) solver.Seconds) *Matcher {
	return &Matcher{decoder{Graph: g, search: search{labels: make([]label, len(g.arcs))}}, delay}
}

// Match matches one vehicle's fixes, which are in order of time. Now and then it tells progress how
// many more are done.
func (m *Matcher) Match(ctx context.Context, track []Fix, progress func(fixes int)) (Result, error) {
	const progressEvery = 2000
	d := &m.decoder
	observations := d.observe(track)
	result := Result{Intervals: intervals(observations)}
	d.noise, d.gap = d.Graph.noise(observations), gapLimit(result.Intervals)
	d.pace = pace(observations, d.gap)
	observations = thin(observations, d.noise, d.gap)
	d.reset()
	first, done := 0, 0
	for i := range observations {
		o := &observations[i]
		d.step(o)
		if o.parked {
			result.Stays = append(result.Stays, Stay{d.plane.Globe(o.at), o.arrive, o.leave})
		}
		last := i+1 == len(observations)
		if last || observations[i+1].arrive-o.leave > d.gap {
			m.read(observations[first:i+1], d.best(), &result)
			d.reset()
			first = i + 1
		}
		if done += o.fixes; done >= progressEvery || last {
			if err := ctx.Err(); err != nil {
				return Result{}, err
			}
			progress(done)
			done = 0
		}
	}
	return result, nil
}

// read adds to a result the likeliest path through observations that no gap parts.
func (m *Matcher) read(observations []observation, end *state, result *Result) {
	var path []*state
	for s := end; s != nil; s = s.before {
		path = append(path, s)
	}
	slices.Reverse(path)
	m.addPasses(path, result)
	next := 0
	for i := range observations {
		o, outcome := &observations[i], Outlier
		if s := path[next]; s.observation == o {
			switch next++; {
			case s.arc == solver.NoArc:
				outcome = OffStreets
			case s.joined || next < len(path) && path[next].joined:
				outcome = Matched
			default:
				outcome = Isolated
			}
		}
		switch {
		case !o.parked:
			result.Fixes[outcome] += o.fixes
		case outcome == Matched:
			result.Fixes[Matched]++
			result.Fixes[Parked] += o.fixes - 1
		default:
			result.Fixes[Parked] += o.fixes
		}
	}
}

// addPasses follows a path, and counts a pass wherever it covers most of a street in one direction.
func (m *Matcher) addPasses(path []*state, result *Result) {
	arcs := m.decoder.arcs
	// The vehicle has been on arc from entered to reached.
	arc, entered, reached, now := solver.NoArc, 0.0, 0.0, when.Moment(0)
	enter := func(next solver.Arc, along float64) {
		if arc != solver.NoArc && reached-entered >= drivenShare*arcs[arc].length {
			result.Passes = append(result.Passes, Pass{street.ID(arc.Edge()), now})
		}
		arc, entered, reached = next, along, along
	}
	for _, s := range path {
		if !s.joined {
			enter(s.arc, s.along)
			continue
		}
		if s.turned {
			enter(arc.Opposite(), arcs[arc].length-s.before.along)
		}
		seconds, fast := solver.Seconds(s.arrive-s.before.arrive), arcs[arc].fast
		if now = s.arrive; s.before.parked {
			seconds = solver.Seconds(s.arrive - s.before.leave)
		}
		for _, next := range s.via {
			seconds, fast, reached = seconds-m.delay(arc, next), fast || arcs[next].fast, arcs[arc].length
			enter(next, 0)
		}
		if reached = max(reached, s.along); !fast {
			result.Metres, result.Time = result.Metres+unit.Metres(s.metres), result.Time+seconds
		}
	}
	enter(solver.NoArc, 0)
}
