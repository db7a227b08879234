package directions

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// circuit is one way through a roundabout.
type circuit struct {
	// passes is how many are driven on the ring, laps how many whole turns those make, and exit
	// which one is taken after the last lap, from 1.
	passes, laps, exit int
}

func (s scene) rings() []exit { return s.where(func(e exit) bool { return e.ring }) }

// circuit follows passes that begin by entering a roundabout. It fails where exits cannot be
// counted: the ring branches, or the car stops or ends on it, or leaves it by a link.
func (g *Guide) circuit(entry scene, passes []patrol.Pass) (circuit, bool) {
	var c circuit
	at := entry
	for ; c.passes < len(passes) && g.street(passes[c.passes].Street).Roundabout; c.passes++ {
		pass := passes[c.passes]
		if on := at.rings(); len(on) != 1 || on[0].way != wayOf(pass) || pass.Stop > 0 {
			return c, false
		}
		switch {
		case c.passes == 0:
		case at.node == entry.node:
			c.laps, c.exit = c.laps+1, 0
		default:
			c.exit += len(at.exits) - 1
		}
		at = g.reaching(wayOf(pass))
	}
	if c.passes == 0 || c.passes == len(passes) || g.street(passes[c.passes].Street).OffMap() {
		return c, false
	}
	// Of several roads that leave at one node, the driver passes the sharpest first.
	off := at.where(func(e exit) bool { return !e.ring })
	slices.SortStableFunc(off, func(a, b exit) int { return cmp.Compare(math.Abs(b.angle), math.Abs(a.angle)) })
	c.exit += 1 + slices.IndexFunc(off, func(e exit) bool { return e.way == wayOf(passes[c.passes]) })
	return c, true
}

func (c circuit) words() string {
	take := ordinal(c.exit) + " exit onto"
	if c.laps > 0 {
		take = unit.Count(c.laps, "full lap") + ", then " + take
	}
	return "Roundabout: " + take
}
