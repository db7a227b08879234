package patrol

import (
	"fmt"
	"slices"

	"beatplan/geo/internal/prose"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// LeftOut counts the blocks that no car drives, and that a plan does not count as missed. Whatever
// claims coverage says this too. Lines that are not for cars are no streets, and are not counted.
type LeftOut struct {
	Unreachable, Closed, Seen, Optional int
	// UnreachableShare is of the length of all streets that are for cars.
	UnreachableShare float64
	// whyOptional lists the reasons that the settings give a block to be optional.
	whyOptional []string
}

// Required says of each street whether it must be covered: in a rotation, on one day or another.
func (p *Plan) Required() []bool {
	required, _ := p.City.required(p.settings.Coverage)
	return required
}

// LeftOut counts what the plan's coverage is not about.
func (p *Plan) LeftOut() LeftOut {
	network, l := p.City.Network, LeftOut{Seen: len(p.Seen)}
	var all, unreachable unit.Metres
	for id, required := range p.Required() {
		all += network.Streets[id].Length
		if !required && p.Passes[id] == 0 && !p.Sees(street.ID(id)) {
			l.Optional++
		}
	}
	for _, omitted := range network.Omitted {
		switch omitted.Reason {
		case street.Unreachable:
			l.Unreachable++
			unreachable += omitted.Length
		case street.Excluded:
			l.Closed++
			all += omitted.Length
		}
	}
	if unreachable > 0 {
		l.UnreachableShare = float64(unreachable / (all + unreachable))
	}
	if len(p.City.Area) > 0 {
		l.whyOptional = append(l.whyOptional, "outside the area")
	}
	if p.settings.Coverage.Cover == CoverCrime {
		l.whyOptional = append(l.whyOptional, "without crime")
	}
	return l
}

// Clauses words each count that is not 0, such as "3 closed blocks".
func (l LeftOut) Clauses() (clauses []string) {
	add := func(n int, thing, rest string) {
		if n > 0 {
			clauses = append(clauses, unit.Count(n, thing)+rest)
		}
	}
	share := fmt.Sprintf("%.1f%%", 100*l.UnreachableShare)
	if l.UnreachableShare < 0.001 {
		share = "under 0.1%"
	}
	add(l.Unreachable, "block", " that no car can reach and return from ("+share+" of the street length)")
	add(l.Closed, "closed block", "")
	add(l.Seen, "dead-end block", " seen only from the corner")
	if len(l.whyOptional) == 0 {
		add(l.Optional, "optional block", "")
	} else {
		add(l.Optional, "block", " "+prose.List(append(slices.Clone(l.whyOptional), "otherwise optional"), "or"))
	}
	return clauses
}

// String is a sentence with its full stop, or empty if nothing is left out.
func (l LeftOut) String() string {
	clauses := l.Clauses()
	if clauses == nil {
		return ""
	}
	return "Left out: " + prose.List(clauses, "and") + "."
}
