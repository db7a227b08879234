package gazetteer

import (
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// Status is what becomes of a block in a plan.
type Status int

// The values of Status, the gravest first.
const (
	Missed Status = iota
	Unreachable
	// CutOff is unreachable only because of a barrier or a banned turn.
	CutOff
	Closed
	// Seen is a short dead end that is looked into from its corner.
	Seen
	// NotToday is a block that a day of a rotation leaves to the other days.
	NotToday
	NotRequired
	NotForCars
	Driven
	// Unplanned is a block of the network while there is no plan.
	Unplanned
)

// String completes "the block is".
func (s Status) String() string {
	return [...]string{
		Missed: "missed", Unreachable: "unreachable", CutOff: "cut off by a barrier or a turn ban",
		Closed: "closed", Seen: "seen from the corner",
		NotToday: "left to another day", NotRequired: "optional and not driven", NotForCars: "not for cars",
		Driven: "driven", Unplanned: "not planned yet",
	}[s]
}

// statuses returns what tells a block's status. The plan is of the index's streets, or nil.
func (x *Index) statuses(plan *patrol.Plan) func(Block) Status {
	var required []bool
	missed := map[street.ID]bool{}
	if plan != nil {
		required = plan.Required()
		for _, id := range plan.Missed {
			missed[id] = true
		}
	}
	return func(b Block) Status {
		switch id, omitted := street.ID(b), int(b)-len(x.network.Streets); {
		case omitted >= 0:
			return leftOutAs(x.network.Omitted[omitted])
		case plan == nil:
			return Unplanned
		case missed[id]:
			return Missed
		case plan.Passes[id] > 0:
			return Driven
		case plan.Sees(id):
			return Seen
		case required[id] && plan.Rotation != nil:
			return NotToday
		}
		return NotRequired
	}
}

func leftOutAs(omitted street.Omitted) Status {
	switch {
	case omitted.CutOffBy != "":
		return CutOff
	case omitted.Reason == street.Unreachable:
		return Unreachable
	case omitted.Reason == street.Excluded:
		return Closed
	}
	return NotForCars
}

// Gap is the blocks of one street that are not driven, for one reason.
type Gap struct {
	Group
	Status Status
}

// Gaps lists the blocks that have each of some statuses in turn, street by street. Missed ones come
// with the most crime first. The plan is of the index's streets, or nil.
func (x *Index) Gaps(plan *patrol.Plan, wanted ...Status) []Gap {
	status := x.statuses(plan)
	var blocks []Block
	if plan != nil {
		for _, id := range plan.Missed {
			blocks = append(blocks, Block(id))
		}
	}
	for b := range Block(len(x.blocks)) {
		if status(b) != Missed && len(x.blocks[b].Line) > 1 {
			blocks = append(blocks, b)
		}
	}
	return x.gaps(byStatus(blocks, status), wanted)
}

func byStatus(blocks []Block, status func(Block) Status) map[Status][]Block {
	sorted := map[Status][]Block{}
	for _, b := range blocks {
		s := status(b)
		sorted[s] = append(sorted[s], b)
	}
	return sorted
}

func (x *Index) gaps(sorted map[Status][]Block, wanted []Status) (gaps []Gap) {
	for _, status := range wanted {
		for _, group := range x.Groups(sorted[status]) {
			gaps = append(gaps, Gap{group, status})
		}
	}
	return gaps
}
