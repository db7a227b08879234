package directions

import (
	"fmt"
	"math"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
)

var compass = [...]string{"north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"}

// write words a route that has passes. If it has circuits, a step ends each of these lines, and no
// step depends on what follows that.
func (g *Guide) write(route patrol.Route, lines Timetable) []Step {
	w := writer{Guide: g, passes: route.Passes}
	if len(lines) > 0 {
		w.passes = route.Passes[:lines[0].End]
	}
	w.depart()
	for {
		last := w.passes[w.next-1]
		here := g.reaching(wayOf(last))
		w.leg.scenes = append(w.leg.scenes, here)
		if last.Stop > 0 {
			w.stop(last)
		}
		if w.next == len(w.passes) && len(lines) > 1 {
			w.endPart(lines[0].Name)
			lines, w.passes = lines[1:], route.Passes[:lines[1].End]
		}
		if w.next == len(w.passes) {
			w.begin(Step{Turn: Arrive, Action: "End at", Street: stationName(route.To), Note: note(w.corner(last))}, "")
			w.joinDeadEnds()
			w.addLookIns(route.LookIns)
			return w.steps
		}
		w.leave(here)
	}
}

// writer drives a route, and writes a step wherever the driver needs one.
type writer struct {
	*Guide
	passes []patrol.Pass
	// next is the first pass not yet driven.
	next  int
	leg   leg
	steps []Step
	// held is the street that the driver stays on after each step.
	held []string
}

// begin adds a step where the car is, after which the driver holds to a street.
func (w *writer) begin(step Step, held string) {
	step.Number, step.First, step.End = len(w.steps)+1, w.next, w.next
	node := w.head(wayOf(w.passes[0]).back())
	if w.next > 0 {
		last, before := w.passes[w.next-1], w.steps[len(w.steps)-1]
		node = w.head(wayOf(last))
		step.Driven, step.Begins = before.Driven+before.Length, max(last.Begins+last.Takes, before.Begins)+before.Wait
	}
	step.At = w.city.Network.Nodes[node]
	w.steps, w.held, w.leg = append(w.steps, step), append(w.held, held), leg{held: held}
}

func (w *writer) drive(passes int) {
	step := &w.steps[len(w.steps)-1]
	for _, pass := range w.passes[w.next : w.next+passes] {
		step.Length += w.street(pass.Street).Length
	}
	w.next += passes
	step.End = w.next
}

// depart sets out from where the driver may be facing any way: the station, or the end of a link.
func (w *writer) depart() {
	first := wayOf(w.passes[w.next])
	if w.street(first.street).OffMap() {
		w.followLink()
		return
	}
	point := w.compassPoint(first)
	here := w.facing(w.head(first.back()), float64(45*point))
	taken, _ := here.find(first)
	w.begin(Step{
		Turn: Depart, Action: "Head " + compass[point] + " on", Street: taken.label,
		Note: note(which(Straight, here.fitting(Straight, taken.label), taken), w.towards(w.next)),
	}, taken.label)
	w.drive(1)
}

func (g *Guide) compassPoint(w way) int {
	return (int(math.Round(g.heading(w)/45)) + len(compass)) % len(compass)
}

func (w *writer) stop(after patrol.Pass) {
	where, _ := w.place(w.leg, Stop, w.labels[after.Street], anywhere)
	step := Step{
		Turn: Stop, Action: fmt.Sprintf("STOP %.0f min on", max(after.Stop/60, 1)), Street: w.labels[after.Street],
		Note: note(where), Wait: after.Stop,
	}
	if kinds := w.Kinds(after.Street); kinds != "" {
		step.Watch = "Watch for " + kinds
	}
	w.begin(step, w.labels[after.Street])
}

func (w *writer) endPart(name string) {
	on := w.labels[w.passes[w.next-1].Street]
	where, _ := w.place(w.leg, PartEnd, on, anywhere)
	w.begin(Step{Turn: PartEnd, Action: name + " ends on", Street: on, Note: note(where)}, on)
}

// towards names the first street that the route meets while it stays on the street of a pass.
func (w *writer) towards(first int) string {
	held := w.labels[w.passes[first].Street]
	for i := first; i < len(w.passes) && w.labels[w.passes[i].Street] == held; i++ {
		if i > first && wayOf(w.passes[i]) == wayOf(w.passes[i-1]).back() {
			break
		}
		if cross := w.Corner(w.passes[i]); cross != "" {
			return "towards " + cross
		}
	}
	return ""
}

func (w *writer) corner(pass patrol.Pass) string {
	if cross := w.Corner(pass); cross != "" {
		return "by " + cross
	}
	return ""
}

func anywhere(scene) bool { return true }

func note(parts ...string) string {
	if text := join(", ", parts...); text != "" {
		return "(" + text + ")"
	}
	return ""
}

func stationName(station patrol.Station) string {
	if name := typeface.Tidy(station.Name); name != "" {
		return name
	}
	return "the station"
}
