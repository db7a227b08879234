package directions_test

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// A cue is all that the driver is given of a step: its sentence, and how far to the next.
type cue struct {
	text string
	far  unit.Metres
}

// driver follows cues through a network. It shares no code with the package, and sees only the
// junction that it is at.
type driver struct {
	network *street.Network
	touches map[street.NodeID][]street.ID
	node    street.NodeID
	held    string
	trail   []patrol.Pass
}

type road struct {
	patrol.Pass
	sign  string
	angle float64
}

var (
	sentence = regexp.MustCompile(`^(At the end, turn round|Edge of the map: turn round where it is safe|Turn round|End at|(?:Part|Loop) \w+ ends on|Head (\w+) on|STOP (\d+) min on|` +
		`Roundabout: (?:(\d+) full laps?, then )?(\d+)\w\w exit onto|` +
		`(Continue|Left|Right|(?:Keep|Bear|Sharp|U-turn) \w+) (?:to stay on|onto|into|on))` +
		` ?(.*?)(?: and back)?(?: ?\(((?:turn a|at |by |go by|towards |via |no entry|the road may|\w+-hand road|nearer road|further road|\d+\w\w (?:left|right|junction|road)).*)\))?(?: Watch for .*)?$`)
	counting = regexp.MustCompile(`^(\d+)\w\w (left|right|junction)(?: after (.*))?$`)
	points   = []string{"north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"}
	// What the driver takes each word to mean, for the right-hand side.
	meanings = map[string][2]float64{"Continue": {-45, 45}, "Bear": {5, 80}, "": {30, 150}, "Sharp": {100, 180}, "U-turn": {55, 180}}
)

// order is a sentence as the driver understands it.
type order struct {
	action, compass, verb, onto string
	minutes, laps, exit         int
	notes                       []string
}

func number(text string) int {
	n, _ := strconv.Atoi(strings.TrimRight(text, "stndrh"))
	return n
}

func follow(network *street.Network, start street.NodeID, cues []cue) ([]patrol.Pass, error) {
	d := &driver{network: network, node: start, touches: map[street.NodeID][]street.ID{}}
	for i, s := range network.Streets {
		if d.touches[s.From] = append(d.touches[s.From], street.ID(i)); s.To != s.From {
			d.touches[s.To] = append(d.touches[s.To], street.ID(i))
		}
	}
	var from int
	var far unit.Metres
	// onward is the way to carry on by, after a dead end.
	var onward *road
	for n, c := range cues {
		text, then := strings.CutPrefix(c.text, "Then ")
		if then {
			text, from, onward = strings.ToUpper(text[:1])+text[1:], len(d.trail), nil
		}
		if onward != nil {
			d.held = onward.sign
			d.take(*onward)
		}
		m := sentence.FindStringSubmatch(text)
		if m == nil {
			return nil, fmt.Errorf("step %d: cannot read %q", n+1, c.text)
		}
		o := order{m[1], m[2], m[6], m[7], number(m[3]), number(m[4]), number(m[5]), strings.Split(m[8], ", ")}
		// A U-turn through a gap in a divided road is two turns the same way.
		via, twoTurns := strings.CutPrefix(o.notes[len(o.notes)-1], "via ")
		if twoTurns {
			o.verb, o.onto = map[string]string{"U-turn left": "Left", "U-turn right": "Right"}[o.verb], via
		}
		err := d.driveUntil(o, from, far)
		if onward = nil; strings.Contains(text, " and back") {
			onward = d.plainWay()
		}
		if from, far = len(d.trail), c.far; err == nil {
			err = d.obey(o)
		}
		if strings.Contains(text, " and back") && err == nil {
			err = d.toTheEndAndBack(from)
		}
		if twoTurns && err == nil {
			err = d.obey(order{verb: o.verb, onto: m[7]})
		}
		if err != nil {
			return nil, fmt.Errorf("step %d, %q: %w", n+1, c.text, err)
		}
	}
	return d.trail, nil
}

// driveUntil stays on the held street to the first place where the order applies. The distance
// since the pass at from only confirms it, unless the order says to go by that.
func (d *driver) driveUntil(o order, from int, far unit.Metres) error {
	const slack = 0.01
	count := counting.FindStringSubmatch(o.notes[0])
	counted, started := 0, count != nil && count[3] == ""
	for from < len(d.trail) {
		var gone unit.Metres
		for _, pass := range d.trail[from:] {
			gone += d.network.Streets[pass.Street].Length
		}
		roads, here := d.roads(), d.fits(o)
		switch at, named := strings.CutPrefix(o.notes[0], "at "); {
		case o.action == "End at" || strings.HasPrefix(o.action, "Edge") || o.notes[0] == "go by the distance":
			here = gone > far-slack
		case at == "the end":
			here = len(signed(roads, d.held)) == 0
		case named && at != "the barrier":
			here = here && d.meets(at)
		case count != nil:
			if started && d.counts(count[2]) {
				counted++
			}
			here, started = counted == number(count[1]), started || d.meets(count[3])
		}
		if here && gone > far-slack && gone < far+slack {
			return nil
		}
		if here || gone > far || len(roads) == 0 {
			return fmt.Errorf("came to it after %.0f m instead of %.0f", gone, far)
		}
		d.take(*d.plainWay())
	}
	return nil
}

// plainWay is the straightest road on, of the held street if that has one.
func (d *driver) plainWay() *road {
	roads := d.roads()
	if same := signed(roads, d.held); len(same) > 0 {
		roads = same
	}
	if len(roads) == 0 {
		return nil
	}
	return new(slices.MinFunc(roads, func(a, b road) int { return sign(math.Abs(a.angle) - math.Abs(b.angle)) }))
}

// toTheEndAndBack stays on the held street to its end, and retraces the trail back to an index.
func (d *driver) toTheEndAndBack(mouth int) error {
	for len(d.roads()) > 0 {
		if d.take(*d.plainWay()); len(d.trail) > mouth+len(d.network.Streets) {
			return errors.New("the street has no end")
		}
	}
	for _, pass := range slices.Backward(d.trail[mouth:]) {
		d.take(road{Pass: patrol.Pass{Street: pass.Street, Reverse: !pass.Reverse}})
	}
	return nil
}

func (d *driver) fits(o order) bool {
	switch {
	case o.verb != "":
		return len(meant(d.roads(), o.verb, o.onto)) > 0
	case o.exit > 0:
		return slices.ContainsFunc(d.roads(), d.onRing)
	default:
		return o.action != "At the end, turn round" || len(d.roads()) == 0
	}
}

func (d *driver) obey(o order) error {
	switch {
	case o.action == "End at", strings.HasSuffix(o.action, " ends on"):
		return nil
	case o.minutes > 0:
		d.trail[len(d.trail)-1].Stop = 60 * seconds(o.minutes)
		return nil
	case o.exit > 0:
		return d.goRound(o)
	case o.compass != "":
		return d.choose(meant(d.roadsFacing(45*float64(slices.Index(points, o.compass))), "Continue", o.onto), o)
	case o.verb != "":
		return d.choose(meant(d.roads(), o.verb, o.onto), o)
	}
	if across := d.roads(); strings.HasPrefix(o.action, "Edge") && len(across) == 1 {
		return d.choose(across, order{onto: across[0].sign})
	}
	last := d.trail[len(d.trail)-1]
	d.held = d.signOf(last.Street)
	d.take(road{Pass: patrol.Pass{Street: last.Street, Reverse: !last.Reverse}})
	return nil
}

func (d *driver) choose(roads []road, o order) error {
	for _, note := range o.notes {
		nth, counted := strings.CutSuffix(note, " road from the left")
		switch {
		case len(roads) < 2:
		case note == "nearer road" || note == "further road":
			if (note == "nearer road") != (o.verb == "Left") {
				slices.Reverse(roads)
			}
			roads = roads[:1]
		case note == "left-hand road":
			roads = roads[:1]
		case note == "right-hand road":
			roads = roads[len(roads)-1:]
		case counted:
			roads = roads[number(nth)-1 : number(nth)]
		}
	}
	if len(roads) != 1 {
		return fmt.Errorf("%d roads fit", len(roads))
	}
	d.held = o.onto
	d.take(roads[0])
	return nil
}

func (d *driver) goRound(o order) error {
	for entry := d.node; ; {
		on := slices.DeleteFunc(d.roads(), func(r road) bool { return !d.onRing(r) })
		if len(on) != 1 {
			return errors.New("lost on the roundabout")
		}
		if d.take(on[0]); o.laps > 0 {
			if d.node == entry {
				o.laps--
			}
			continue
		}
		off := slices.DeleteFunc(d.roads(), d.onRing)
		slices.SortStableFunc(off, func(a, b road) int { return sign(math.Abs(b.angle) - math.Abs(a.angle)) })
		if o.exit <= len(off) {
			return d.choose(signed(off[o.exit-1:o.exit], o.onto), order{onto: o.onto})
		}
		o.exit -= len(off)
	}
}

func meant(roads []road, verb, onto string) []road {
	lower := strings.ToLower(verb)
	left := strings.HasSuffix(lower, "left")
	word := strings.TrimSpace(verb[:len(strings.TrimSuffix(strings.TrimSuffix(lower, "left"), "right"))])
	if word == "Keep" {
		if roads = slices.DeleteFunc(roads, func(r road) bool { return math.Abs(r.angle) > 60 }); len(roads) < 2 {
			return nil
		}
		if left {
			return signed(roads[:1], onto)
		}
		return signed(roads[len(roads)-1:], onto)
	}
	return slices.DeleteFunc(signed(roads, onto), func(r road) bool {
		if left {
			r.angle = -r.angle
		}
		return r.angle < meanings[word][0] || r.angle > meanings[word][1]
	})
}

func signed(roads []road, name string) []road {
	return slices.DeleteFunc(slices.Clone(roads), func(r road) bool { return r.sign != name })
}

func sign(v float64) int {
	if v == 0 {
		return 0
	}
	return int(math.Copysign(1, v))
}

func (d *driver) onRing(r road) bool { return d.network.Streets[r.Street].Roundabout }

func (d *driver) take(r road) {
	s := d.network.Streets[r.Street]
	if d.trail, d.node = append(d.trail, r.Pass), s.To; r.Reverse {
		d.node = s.From
	}
}

func (d *driver) meets(name string) bool {
	return slices.ContainsFunc(d.touches[d.node], func(id street.ID) bool { return d.signOf(id) == name })
}

func (d *driver) counts(noun string) bool {
	arms := 0
	for _, id := range d.touches[d.node] {
		if arms++; d.network.Streets[id].From == d.network.Streets[id].To {
			arms++
		}
	}
	return arms > 2 && (noun == "junction" || slices.ContainsFunc(d.roads(), func(r road) bool {
		return noun == "left" && r.angle < -25 || noun == "right" && r.angle > 25
	}))
}

func (d *driver) signOf(id street.ID) string {
	switch s := d.network.Streets[id]; {
	case s.Name != "":
		return s.Name
	case s.Roundabout:
		return "the roundabout"
	case s.Class == street.Ramp:
		return "the ramp"
	case s.Class == street.Alley:
		return "unnamed alley"
	default:
		return "unnamed street"
	}
}

// look is the compass direction of a street from one end, to 30 m along it or to its middle.
func look(s street.Street, fromItsEnd bool) float64 {
	from, to := unit.Metres(0), min(30, s.Length/2)
	if fromItsEnd {
		from, to = s.Length, s.Length-to
	}
	return math.Atan2(plane.Offset(s.PointAt(from), s.PointAt(to))) * 180 / math.Pi
}

// roads lists the ways on from left to right.
func (d *driver) roads() []road {
	last := d.trail[len(d.trail)-1]
	heading := look(d.network.Streets[last.Street], !last.Reverse) + 180
	return slices.DeleteFunc(d.roadsFacing(heading), func(r road) bool { return r.Street == last.Street && r.Reverse != last.Reverse })
}

func (d *driver) roadsFacing(heading float64) (roads []road) {
	for _, id := range d.touches[d.node] {
		s := d.network.Streets[id]
		if s.From == d.node {
			roads = append(roads, road{patrol.Pass{Street: id}, d.signOf(id), math.Remainder(look(s, false)-heading, 360)})
		}
		if s.To == d.node && !s.OneWay {
			roads = append(roads, road{patrol.Pass{Street: id, Reverse: true}, d.signOf(id), math.Remainder(look(s, true)-heading, 360)})
		}
	}
	slices.SortStableFunc(roads, func(a, b road) int { return sign(a.angle - b.angle) })
	return roads
}
