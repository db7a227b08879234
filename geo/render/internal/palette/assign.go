package palette

import (
	"image/color"
	"math"
)

// Neighbours this far apart, in colour and in lightness, need no more. Since a good enough order
// is left alone, a car tends to keep its colour from one plan to the next.
const (
	enoughColour    = 36
	enoughLightness = 12
)

// Assign returns a different colour for each of len(contact) things. contact[i][j], from 0 to 1,
// is how much i and j lie together, and so how much their colours must differ.
func Assign(contact [][]float64) []color.NRGBA {
	colours := Distinct(len(contact))
	looks := make([]look, len(colours))
	for i, colour := range colours {
		looks[i] = see(colour)
	}
	clash, neighbours := make([][]float64, len(colours)), make([][]int, len(colours))
	given := make([]int, len(colours))
	for i := range colours {
		clash[i], given[i] = make([]float64, len(colours)), i
		for j := range colours {
			clash[i][j] = looks[i].clash(looks[j])
			if i != j && contact[i][j] > 0 {
				neighbours[i] = append(neighbours[i], j)
			}
		}
	}
	cost := func(i int) (sum float64) {
		for _, j := range neighbours[i] {
			sum += contact[i][j] * clash[given[i]][given[j]]
		}
		return sum
	}
	const rounds, worthwhile = 30, 1e-3
	for round, improved := 0, true; improved && round < rounds; round++ {
		improved = false
		for i := range given {
			for j := range i {
				before := cost(i) + cost(j)
				given[i], given[j] = given[j], given[i]
				if cost(i)+cost(j) < before-worthwhile {
					improved = true
				} else {
					given[i], given[j] = given[j], given[i]
				}
			}
		}
	}
	assigned := make([]color.NRGBA, len(colours))
	for i, colour := range given {
		assigned[i] = colours[colour]
	}
	return assigned
}

func (l look) clash(other look) float64 {
	colour := max(1-l.apart(other)/enoughColour, 0)
	grey := max(1-math.Abs(l[normal][0]-other[normal][0])/enoughLightness, 0)
	return colour*colour + 0.05*grey*grey
}
