package palette

import (
	"image/color"
	"math"
	"math/rand/v2"
)

// Neighbours this far apart need no more: for any eyes, for ordinary ones, in grey, and as tints.
const (
	enoughColour    = 34
	enoughOrdinary  = 70
	enoughLightness = 12
	enoughTint      = 9
)

type assignment struct {
	contact, clash [][]float64
	neighbours     [][]int
	// given holds each thing's colour.
	given []int
}

// Assign returns a different colour for each of len(contact) things. contact[i][j], from 0 to 1
// and the same both ways, is how much i and j lie together, and so how much their colours must differ.
func Assign(contact [][]float64) []color.NRGBA {
	n, colours := len(contact), Distinct(len(contact))
	onLight, onDark, tints := make([]look, n), make([]look, n), make([]look, n)
	for i, colour := range colours {
		onLight[i], onDark[i], tints[i] = see(colour), see(Lifted(colour)), see(tint(colour))
	}
	a := assignment{contact, make([][]float64, n), make([][]int, n), make([]int, n)}
	for i := range n {
		a.clash[i], a.given[i] = make([]float64, n), i
		for j := range n {
			// A light and a dark blue make good lines side by side, but the same tint.
			alike := max(1-tints[i].apartFor(normal, tints[j])/(2*enoughTint), 0) + max(1-tints[i].apart(tints[j])/enoughTint, 0)/2
			a.clash[i][j] = onLight[i].clash(onLight[j]) + onDark[i].clash(onDark[j]) + 0.4*alike*alike
			if i != j && contact[i][j] > 0 {
				a.neighbours[i] = append(a.neighbours[i], j)
			}
		}
	}
	a.anneal()
	a.descend()
	assigned := make([]color.NRGBA, n)
	for i, colour := range a.given {
		assigned[i] = colours[colour]
	}
	return assigned
}

func (a assignment) anneal() {
	random := rand.New(rand.NewPCG(1, 1))
	n := len(a.given)
	for left := 1000 * n; left > 0; left-- {
		heat := 0.2 * float64(left) / float64(1000*n)
		a.swap(random.IntN(n), random.IntN(n), heat*random.ExpFloat64())
	}
}

func (a assignment) descend() {
	const worthwhile = 1e-3
	for improved := true; improved; {
		improved = false
		for i := range a.given {
			for j := range i {
				improved = a.swap(i, j, -worthwhile) || improved
			}
		}
	}
}

// swap trades the colours of two things, unless that adds more than allowed to the clashes.
func (a assignment) swap(i, j int, allowed float64) bool {
	before := a.cost(i) + a.cost(j)
	a.given[i], a.given[j] = a.given[j], a.given[i]
	if a.cost(i)+a.cost(j) <= before+allowed {
		return true
	}
	a.given[i], a.given[j] = a.given[j], a.given[i]
	return false
}

func (a assignment) cost(i int) (sum float64) {
	for _, j := range a.neighbours[i] {
		sum += a.contact[i][j] * a.clash[a.given[i]][a.given[j]]
	}
	return sum
}

func tint(c color.NRGBA) color.NRGBA {
	return color.NRGBA{R: 204 + c.R/5, G: 204 + c.G/5, B: 204 + c.B/5, A: 255}
}

// clash grows steeply, so that no pair is given up for the sake of the rest.
func (l look) clash(other look) float64 {
	colour := max(1-l.apart(other)/enoughColour, 0)
	grey := max(1-math.Abs(l[normal][0]-other[normal][0])/enoughLightness, 0)
	ordinary := max(1-l.apartFor(normal, other)/enoughOrdinary, 0)
	return 7*colour*colour*colour + ordinary*ordinary + 0.04*grey*grey
}
