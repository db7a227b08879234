package forecast

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/street"
	"beatplan/geo/unit"
)

func TestNeighboursAreThoseThatAllShortestPathsGive(t *testing.T) {
	const nodes, radius = 20, 250
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
		network := &street.Network{Nodes: make([]orb.Point, nodes)}
		var apart [nodes][nodes]float64
		for i := range nodes * nodes {
			if a, b := i/nodes, i%nodes; a != b {
				apart[a][b] = math.Inf(1)
			}
		}
		for range 30 {
			a, b, length := rng.IntN(nodes), rng.IntN(nodes), 10+300*rng.Float64()
			network.Streets = append(network.Streets, street.Street{From: street.NodeID(a), To: street.NodeID(b), Length: unit.Metres(length), OneWay: true})
			apart[a][b], apart[b][a] = min(apart[a][b], length), min(apart[a][b], length)
		}
		for via := range nodes {
			for i := range nodes * nodes {
				a, b := i/nodes, i%nodes
				apart[a][b] = min(apart[a][b], apart[a][via]+apart[via][b])
			}
		}
		w := newWalker(network)
		for id, s := range network.Streets {
			got := map[street.ID]float64{}
			for _, n := range w.around(street.ID(id), radius) {
				got[n.street] += n.distance
			}
			for other, o := range network.Streets {
				want := float64(s.Length+o.Length)/2 + min(apart[s.From][o.From], apart[s.From][o.To], apart[s.To][o.From], apart[s.To][o.To])
				if other == id || want >= radius {
					want = 0
				}
				if math.Abs(got[street.ID(other)]-want) > 1e-9 {
					t.Fatalf("seed %d: street %d is %g from %d, want %g", seed, other, got[street.ID(other)], id, want)
				}
			}
		}
	}
}
