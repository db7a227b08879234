package palette

import (
	"image/color"
	"math"

	"github.com/lucasb-eyer/go-colorful"
)

const normal = 0

// visions turn linear RGB into what is seen with normal sight, protanopia, deuteranopia and
// tritanopia (Machado, Oliveira and Fernandes, 2009).
var visions = [...][3][3]float64{
	{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	{{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	{{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	{{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// A look is a colour's CIELAB coordinates under each vision.
type look [len(visions)][3]float64

func see(colour color.NRGBA) (seen look) {
	r, g, b := exact(colour).LinearRgb()
	for vision, matrix := range visions {
		var rgb [3]float64
		for i, row := range matrix {
			rgb[i] = min(max(row[0]*r+row[1]*g+row[2]*b, 0), 1)
		}
		light, red, yellow := colorful.XyzToLab(colorful.LinearRgbToXyz(rgb[0], rgb[1], rgb[2]))
		seen[vision] = [3]float64{100 * light, 100 * red, 100 * yellow}
	}
	return seen
}

func (l look) apartFor(vision int, other look) float64 {
	sum := 0.0
	for i, value := range l[vision] {
		sum += (value - other[vision][i]) * (value - other[vision][i])
	}
	return math.Sqrt(sum)
}

func (l look) apart(other look) float64 {
	least := math.Inf(1)
	for vision := range visions {
		least = min(least, l.apartFor(vision, other))
	}
	return least
}

// ApartInColour is the CIELAB distance between two colours for ordinary eyes.
func ApartInColour(a, b color.NRGBA) float64 { return see(a).apartFor(normal, see(b)) }

// Apart is the CIELAB distance between two colours for the eyes that tell them apart worst.
// About 2 can just be seen.
func Apart(a, b color.NRGBA) float64 { return see(a).apart(see(b)) }
