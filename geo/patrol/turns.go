package patrol

import (
	"math"
	"slices"
	"time"

	"beatplan/geo/internal/hours"
	"beatplan/geo/internal/junctions"
	"beatplan/geo/internal/keepleft"
	"beatplan/geo/internal/turns"
	"beatplan/geo/street"
	"beatplan/solver"
	"beatplan/solver/reach"
)

// Side is the side of the road that traffic keeps to.
type Side string

// The values of Side. The empty value means that of the country in which the streets lie.
const (
	KeepRight Side = "right"
	KeepLeft  Side = "left"
)

func (s Side) isLeft(network *street.Network) bool {
	return s == KeepLeft || s == "" && len(network.Nodes) > 0 && keepleft.At(network.Nodes[len(network.Nodes)/2])
}

// setTurns gives the problem the turns of the task's shift, unless it has them. A longer shift may
// run into the hours of another ban.
func (t *task) setTurns() {
	network, fleet := t.city.Network, t.settings.Fleet
	bans := junctions.BansIn(network, t.settings.shifts())
	if t.trips != nil && slices.EqualFunc(bans, t.bans, street.Ban.Equal) {
		return
	}
	junctions.Of(network).SetTurns(t.problem, junctions.Traffic{TurnTime: fleet.TurnTime, KeepLeft: fleet.Side.isLeft(network), Bans: bans})
	t.bans, t.trips = bans, reach.NewTrips(t.problem)
}

// shifts returns the times of the week at which cars may be out. Without a starting time that is any
// time of day, and without a date any day.
func (s Settings) shifts() (spans []hours.Span) {
	const day, week = 24 * 60, 7
	shift := hours.Span{End: day}
	if clock, err := time.Parse(clockLayout, s.Shift.Start); err == nil {
		shift.Begin = 60*clock.Hour() + clock.Minute()
		shift.End = shift.Begin
	}
	longest := 0.0
	for _, car := range s.Fleet.Roster(len(s.Stations)) {
		longest = max(longest, float64(car.Minutes))
	}
	shift.End += int(math.Ceil(longest))

	first, days := 0, week
	if date, err := time.Parse(dateLayout, s.Shift.Date); err == nil && !s.Shift.Rotate {
		first, days = int(date.Weekday()-time.Monday)+week, min(s.Shift.Days, week)
	}
	for d := first; d < first+days; d++ {
		spans = append(spans, hours.Span{Begin: d*day + shift.Begin, End: d*day + shift.End})
	}
	return spans
}

// breaksBanIn reports whether a route makes a turn that is banned in the hours of other settings.
// The plan keeps its date where they give none.
func (p *Plan) breaksBanIn(s Settings) bool {
	if s.Shift.Date == "" {
		s.Shift.Date = p.settings.Shift.Date
	}
	starting := map[street.Arc][]street.Ban{}
	for _, ban := range junctions.BansIn(p.City.Network, s.shifts()) {
		starting[ban.Path[0]] = append(starting[ban.Path[0]], ban)
	}
	for _, route := range p.Routes {
		for i, pass := range route.Passes {
			for _, ban := range starting[pass.arc()] {
				driven := route.Passes[i:min(i+len(ban.Path), len(route.Passes))]
				if slices.EqualFunc(driven, ban.Path, func(pass Pass, arc street.Arc) bool { return pass.arc() == arc }) {
					return true
				}
			}
		}
	}
	return false
}

func (p Pass) arc() street.Arc { return street.Arc{Street: p.Street, Reverse: p.Reverse} }

// turningRound is the time that turning round takes at the ends of the required dead ends.
func turningRound(network *street.Network, edges []solver.Edge, turnTime float64) (total solver.Seconds) {
	arms := make([]int, len(network.Nodes))
	for _, e := range edges {
		arms[e.From]++
		arms[e.To]++
	}
	for _, node := range network.Stations {
		arms[node]++ // a car that starts there need not turn
	}
	for _, e := range edges {
		if e.Required && min(arms[e.From], arms[e.To]) == 1 {
			total += solver.Seconds(turnTime * turns.TurningRound)
		}
	}
	return total
}
