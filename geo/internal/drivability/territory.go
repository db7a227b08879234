package drivability

import (
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// squareSide is in metres.
const squareSide = 1000

// gridShifts, in squares, keep compactness from depending on where one grid's lines happen to fall.
var gridShifts = []orb.Point{{0, 0}, {0, 0.5}, {0.5, 0}, {0.5, 0.5}}

// oneCar and compactness take the cars that drive each street.
func oneCar(streets []street.Street, cars [][]int) float64 {
	var alone, driven unit.Metres
	for id, s := range streets {
		if len(cars[id]) > 0 {
			driven += s.Length
		}
		if len(cars[id]) == 1 {
			alone += s.Length
		}
	}
	return ratio(alone, driven)
}

// compactness puts a street in the square of its middle, and divides its length among its cars.
func compactness(streets []street.Street, cars [][]int, fleet int) float64 {
	flat := plane.At(streets[0].Line[0])
	var mainCars, all unit.Metres
	for _, shift := range gridShifts {
		lengths := map[image.Point][]unit.Metres{}
		for id, s := range streets {
			middle := flat.FlatLine(s.Line).At(float64(s.Length / 2))
			square := image.Pt(int(math.Floor(middle.X()/squareSide+shift.X())), int(math.Floor(middle.Y()/squareSide+shift.Y())))
			if lengths[square] == nil {
				lengths[square] = make([]unit.Metres, fleet)
			}
			for _, car := range cars[id] {
				part := s.Length / unit.Metres(len(cars[id]))
				lengths[square][car] += part
				all += part
			}
		}
		for _, byCar := range lengths {
			mainCars += slices.Max(byCar)
		}
	}
	return ratio(mainCars, all)
}
