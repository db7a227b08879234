package street

import (
	"slices"

	"beatplan/geo/internal/turns"
)

// Arc is a street in one direction.
type Arc struct {
	Street  ID   `json:"street"`
	Reverse bool `json:"reverse,omitempty"`
}

// Turn is one street and then the next.
type Turn struct {
	From Arc `json:"from"`
	To   Arc `json:"to"`
}

// Ban is two or more streets that a car may not drive one after the other.
type Ban struct {
	Path []Arc `json:"path"`
	// During and Except are its hours, as in source.TurnBan.
	During string `json:"during,omitempty"`
	Except string `json:"except,omitempty"`
	// Corrected is set where a correction made the ban, and not the file.
	Corrected bool `json:"corrected,omitempty"`
}

// Obstacle is what cuts off a street that a car could otherwise reach.
type Obstacle string

// The values of Obstacle.
const (
	Barrier Obstacle = "barrier"
	// BannedTurn is a ban of the file or of a correction, or a turn that is unsafe on a motorway or ramp.
	BannedTurn Obstacle = "turn_ban"
)

// JunctionTurn is a turn, and what the network says of it.
type JunctionTurn struct {
	Turn
	// Angle is the change of heading in degrees, negative to the left.
	Angle float64
	// Bans are those that end with this turn.
	Bans []Ban
	// Hairpin is set where routes keep from the turn for its shape, and no correction allows it.
	Hairpin bool
}

// TurnsAt lists the turns at a node that keep to the direction of one-way streets, those from one
// street together and from left to right. Turning round is among them only at a dead end, or if it is banned.
func (n *Network) TurnsAt(node NodeID) []JunctionTurn {
	graph := graphOf(len(n.Nodes), n.Streets)
	var all []JunctionTurn
	for _, arm := range graph.Arms(int32(node)) {
		first := len(all)
		for exit := range graph.Exits(arm.Back()) {
			turn := turns.Turn{From: arm.Back(), To: exit}
			t := JunctionTurn{Turn: Turn{arcFrom(turn.From), arcFrom(turn.To)}, Angle: graph.Angle(turn)}
			t.Hairpin = (graph.Unsafe(turn) || graph.OneWayHairpin(turn)) && !slices.Contains(n.Allowed, t.Turn)
			for _, ban := range n.Bans {
				if endsWith(ban.Path, []Arc{t.From, t.To}) {
					t.Bans = append(t.Bans, ban)
				}
			}
			if graph.Drivable(turn.From) && (exit != arm || len(t.Bans) > 0 || len(graph.Arms(int32(node))) == 1) {
				all = append(all, t)
			}
		}
		slices.SortStableFunc(all[first:], func(a, b JunctionTurn) int { return int(a.Angle) - int(b.Angle) })
	}
	return all
}

func endsWith[T comparable](list, end []T) bool {
	return len(list) >= len(end) && slices.Equal(list[len(list)-len(end):], end)
}

func arcFrom(a turns.Arc) Arc { return Arc{ID(a.Edge()), a.Reverse()} }

func graphOf(nodes int, streets []Street) *turns.Graph {
	edges := make([]turns.Edge, len(streets))
	for i, s := range streets {
		edges[i] = turns.Edge{From: int32(s.From), To: int32(s.To), OneWay: s.OneWay, Fast: s.Class == Motorway || s.Class == Ramp, Length: float64(s.Length)}
		edges[i].Leave, edges[i].Arrive = s.Headings()
	}
	return turns.NewGraph(nodes, edges)
}
