package directions

import (
	"math"

	"beatplan/geo/unit"
)

// maxGap is the longest piece under another name that a street may cross unannounced, as where
// it passes through the middle of a divided road.
const maxGap unit.Metres = 35

// leave drives on from a scene, with a step if the way is not plain.
func (w *writer) leave(here scene) {
	if w.street(w.passes[w.next-1].Street).OffMap() || w.street(w.passes[w.next].Street).OffMap() {
		w.depart()
		return
	}
	taken, onward := here.find(wayOf(w.passes[w.next]))
	if !onward || w.ends.EdgeOfMap[here.node] {
		w.turnRound(here)
		return
	}
	if c, ok := w.circuit(here, w.passes[w.next:]); ok && !w.street(w.passes[w.next-1].Street).Roundabout {
		w.roundabout(c)
		return
	}
	if afterStop := len(w.leg.scenes) == 0; afterStop || !w.unannounced(here, taken) {
		w.turn(here, taken)
		return
	}
	w.drive(1)
}

func (w *writer) unannounced(here scene, taken exit) bool {
	// Where the two sides of a divided road meet, the way on is a U-turn and no bend.
	doublesBack := math.Abs(taken.angle) > turnUpTo && w.street(taken.street).OneWay && w.street(w.passes[w.next-1].Street).OneWay
	if doublesBack || !here.plainlyOn(taken) {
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
	road := which(turn, here.fitting(turn, taken.label), taken)
	if uTurn, ok := w.crossover(turn, taken); ok {
		w.begin(Step{Turn: uTurn, Action: wordings[uTurn].verb + " on", Street: w.leg.held, Note: note(where, road, "via "+taken.label)}, w.leg.held)
		w.drive(2)
		return
	}
	w.begin(Step{Turn: turn, Action: wordings[turn].verb + link, Street: taken.label, Note: note(where, road, towards)}, taken.label)
	w.drive(1)
}

// crossover reports whether a turn only crosses the middle of a divided road, to turn the same way
// again and go back. To the driver that is one U-turn.
func (w *writer) crossover(turn Turn, taken exit) (uTurn Turn, ok bool) {
	uTurn, ok = map[Turn]Turn{Left: UTurnLeft, Right: UTurnRight}[turn]
	if !ok || w.next+1 == len(w.passes) || w.passes[w.next].Stop > 0 || w.street(taken.street).Length > maxGap {
		return "", false
	}
	back := wayOf(w.passes[w.next+1])
	fitting := w.reaching(taken.way).fitting(turn, w.leg.held)
	return uTurn, len(fitting) == 1 && fitting[0].way == back && w.doublesBack(wayOf(w.passes[w.next-1]), back)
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
	angle := math.Remainder(w.heading(wayOf(w.passes[out]))-w.heading(wayOf(w.passes[w.next-1]).back())-180, 360)
	w.begin(Step{Turn: Roundabout, Action: c.words(), Street: onto, Note: note(where, towards), Angle: angle}, onto)
	w.drive(c.passes + 1)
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
