package tabu

import (
	"beatplan/solver/internal/graph"
)

// findLandmarks returns the distances from a few far-flung nodes. With no coordinates, those of two
// landmarks give a direction across the network.
func (s *search) findLandmarks() [][]float32 {
	landmarks, distances := make([][]float32, 4), graph.NewDistances(s.g)
	next := s.g.Problem.Vehicles[0].Start
	for i := range landmarks {
		landmarks[i] = make([]float32, s.g.Nodes())
		furthest := float32(-1)
		distances.Spread(next, func(n graph.Node, distance graph.Seconds) bool {
			landmarks[i][n] = float32(distance)
			nearest := float32(distance)
			for _, earlier := range landmarks[:i] {
				nearest = min(nearest, earlier[n])
			}
			if nearest > furthest {
				furthest, next = nearest, n
			}
			return true
		})
	}
	return landmarks
}

func (t *team) twoLandmarks() (one, other []float32) {
	first := t.rng.IntN(len(t.landmarks))
	return t.landmarks[first], t.landmarks[(first+1+t.rng.IntN(len(t.landmarks)-1))%len(t.landmarks)]
}
