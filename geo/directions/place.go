package directions

import "slices"

// byDistance is the last resort, where no sign or count marks the place.
const byDistance = "go by the distance"

// leg is the drive since the last step: the street that it named, and the scenes reached since.
// The last scene is where the next step applies. After a stop there are none.
type leg struct {
	held   string
	scenes []scene
}

// mistakable reports whether a step would fit some scene before its own.
func (l leg) mistakable(fits func(scene) bool) bool {
	return len(l.scenes) > 0 && slices.ContainsFunc(l.scenes[:len(l.scenes)-1], fits)
}

// place words where on the leg a turn onto a street applies, so that no earlier scene that fits
// the turn fits the words too. It reports whether they name a cross street.
func (g *Guide) place(l leg, turn Turn, onto string, fits func(scene) bool) (words string, named bool) {
	if len(l.scenes) == 0 {
		return "", false
	}
	here := l.scenes[len(l.scenes)-1]
	for _, cross := range g.crossStreets(here.node, l.held, onto) {
		if !l.mistakable(func(s scene) bool { return fits(s) && slices.Contains(g.crossStreets(s.node), cross) }) {
			return "at " + cross, true
		}
	}
	if !here.offers(l.held) && !l.mistakable(func(s scene) bool { return !s.offers(l.held) }) {
		return "at the end", false
	}
	noun, counts := counter(turn)
	landmark, from := g.lastLandmark(l, onto)
	if !counts(here) {
		if landmark == "" {
			return byDistance, false
		}
		return byDistance + ", past " + landmark, true
	}
	n := 0
	for _, s := range l.scenes[from:] {
		if counts(s) {
			n++
		}
	}
	if landmark == "" {
		return ordinal(n) + " " + noun, false
	}
	return ordinal(n) + " " + noun + " after " + landmark, true
}

// lastLandmark is the latest cross street that the leg meets for the first time, and the index of
// the scene after it.
func (g *Guide) lastLandmark(l leg, onto string) (name string, after int) {
	met := []string{l.held, onto}
	for i, s := range l.scenes[:len(l.scenes)-1] {
		if fresh := g.crossStreets(s.node, met...); len(fresh) > 0 {
			name, after = fresh[0], i+1
			met = append(met, fresh...)
		}
	}
	return name, after
}

// counter says what a driver counts on the way to a turn.
func counter(turn Turn) (noun string, counts func(scene) bool) {
	switch words := wordings[turn]; {
	case words.to < 0:
		return "left", func(s scene) bool { return s.junction && len(s.exits) > 0 && s.exits[0].angle < -straightUpTo }
	case words.from > 0:
		return "right", func(s scene) bool {
			return s.junction && len(s.exits) > 0 && s.exits[len(s.exits)-1].angle > straightUpTo
		}
	default:
		return "junction", func(s scene) bool { return s.junction }
	}
}
