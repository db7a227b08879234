package directions

import (
	"fmt"
	"math"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// maxGap is the longest piece under another name that a street may cross unannounced, as where
// it passes through the middle of a divided road.
const maxGap unit.Metres = 35

var compass = [...]string{"north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"}

// Steps words a route of the guide's city. An idle car has none.
func (g *Guide) Steps(route patrol.Route) []Step {
	if len(route.Passes) == 0 {
		return nil
	}
	w := writer{Guide: g, passes: route.Passes}
	w.depart()
	for {
		last := w.passes[w.next-1]
		here := g.reaching(wayOf(last))
		w.leg.scenes = append(w.leg.scenes, here)
		if last.Stop > 0 {
			w.stop(last)
		}
		if w.next == len(w.passes) {
			w.begin(Step{Turn: Arrive, Action: "End at", Street: stationName(route.To), Note: note(w.corner(last))}, "")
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
}

// begin adds a step where the car is, after which the driver holds to a street.
func (w *writer) begin(step Step, held string) {
	step.Number, step.First, step.End = len(w.steps)+1, w.next, w.next
	node := w.head(wayOf(w.passes[0]).back())
	if w.next > 0 {
		last, before := w.passes[w.next-1], w.steps[len(w.steps)-1]
		node = w.head(wayOf(last))
		step.Driven, step.Begins = before.Driven+before.Length, last.Begins+last.Takes+before.Wait
	}
	step.At = w.city.Network.Nodes[node]
	w.steps, w.leg = append(w.steps, step), leg{held: held}
}

func (w *writer) drive(passes int) {
	step := &w.steps[len(w.steps)-1]
	for _, pass := range w.passes[w.next : w.next+passes] {
		step.Length += w.street(pass.Street).Length
	}
	w.next += passes
	step.End = w.next
}

func (w *writer) depart() {
	first := wayOf(w.passes[0])
	point := (int(math.Round(w.heading(first)/45)) + len(compass)) % len(compass)
	here := w.facing(w.head(first.back()), float64(45*point))
	taken, _ := here.find(first)
	w.begin(Step{
		Turn: Depart, Action: "Head " + compass[point] + " on", Street: taken.label,
		Note: note(which(Straight, here.fitting(Straight, taken.label), taken), w.towards(0)),
	}, taken.label)
	w.drive(1)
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

// leave drives on from a scene, with a step if the way is not plain.
func (w *writer) leave(here scene) {
	taken, onward := here.find(wayOf(w.passes[w.next]))
	if !onward {
		w.turnRound(here)
		return
	}
	if c, ok := w.circuit(here, w.passes[w.next:]); ok && !w.street(w.passes[w.next-1].Street).Roundabout {
		w.roundabout(c)
		return
	}
	if afterStop := len(w.leg.scenes) == 0; afterStop || !w.unannounced(here, taken) {
		w.turn(here, taken)
	}
	w.drive(1)
}

func (w *writer) unannounced(here scene, taken exit) bool {
	if !here.plainlyOn(taken) {
		return false
	}
	if taken.label == w.leg.held {
		return true
	}
	if here.offers(w.leg.held) || w.street(taken.street).Length > maxGap || math.Abs(taken.angle) > straightUpTo || w.next+1 == len(w.passes) {
		return false
	}
	beyond := w.reaching(taken.way)
	resumed, ok := beyond.find(wayOf(w.passes[w.next+1]))
	return ok && resumed.label == w.leg.held && beyond.plainlyOn(resumed)
}

func (w *writer) turn(here scene, taken exit) {
	turn := here.turnInto(taken, taken.label == w.leg.held && w.doublesBack(wayOf(w.passes[w.next-1]), taken.way))
	link := " onto"
	switch {
	case taken.label != w.leg.held || !w.named(taken.street):
	case turn == Straight || turn == UTurnLeft || turn == UTurnRight:
		link = " on"
	default:
		link = " to stay on"
	}
	where, towards := w.placeIfNeeded(turn, w.next, func(s scene) bool { return len(s.fitting(turn, taken.label)) > 0 })
	w.begin(Step{
		Turn: turn, Action: wordings[turn].verb + link, Street: taken.label,
		Note: note(where, which(turn, here.fitting(turn, taken.label), taken), towards),
	}, taken.label)
}

func (w *writer) roundabout(c circuit) {
	out := w.next + c.passes
	var where, towards string
	if fits := func(s scene) bool { return len(s.rings()) > 0 }; w.leg.mistakable(fits) {
		where, _ = w.place(w.leg, Roundabout, "", fits)
	}
	if !w.named(w.passes[out].Street) {
		towards = w.towards(out)
	}
	onto := w.labels[w.passes[out].Street]
	w.begin(Step{Turn: Roundabout, Action: c.words(), Street: onto, Note: note(where, towards)}, onto)
	w.drive(c.passes + 1)
}

func (w *writer) turnRound(here scene) {
	step := Step{Turn: TurnRound, Action: "At the end, turn round"}
	switch last := w.passes[w.next-1]; {
	case len(here.exits) > 0:
		where, _ := w.place(w.leg, TurnRound, "", anywhere)
		step.Action, step.Note = "Turn round", note(where)
	case len(w.arms[here.node]) > 1:
		step.Note = note(w.corner(last), "no entry ahead")
	case w.street(last.Street).Class == street.Main, w.street(last.Street).Class == street.Motorway:
		// Such a road seldom ends, but the file does, at the city's limit.
		step.Note = note("the road may run on")
	}
	w.begin(step, w.labels[w.passes[w.next].Street])
	w.drive(1)
}

// placeIfNeeded names a cross street for a turn into a pass whose own name is not enough.
func (w *writer) placeIfNeeded(turn Turn, pass int, fits func(scene) bool) (where, towards string) {
	onto := w.passes[pass].Street
	if w.named(onto) && !w.leg.mistakable(fits) {
		return "", ""
	}
	where, named := w.place(w.leg, turn, w.labels[onto], fits)
	if !named && !w.named(onto) {
		towards = w.towards(pass)
	}
	return where, towards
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
