// Package drivability measures how easy a plan is to drive, from its routes alone.
// docs/measuring.md defines the figures.
package drivability

import (
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

const (
	// turnAngle is the change of heading, in degrees, above which a driver turns.
	turnAngle                = 45
	soon      solver.Seconds = 5 * 60
)

// Figures describe a plan. Shares run from 0 to 1.
type Figures struct {
	// TurnsPerKM includes the UTurns, which go back along the same street.
	TurnsPerKM float64
	UTurns     int
	// SoonAgain is the share of driving that is on a street which the same car entered under five
	// minutes before.
	SoonAgain float64
	// MostPasses is how often the most driven street is driven.
	MostPasses int
	// OneCar is the share of the driven streets' length that only one car drives.
	OneCar float64
	// Compactness is the share of that length which belongs to the main car of its square kilometre.
	Compactness float64
}

// Measure returns a plan's figures.
func Measure(plan *patrol.Plan) Figures {
	streets := plan.City.Network.Streets
	cars, entered := make([][]int, len(streets)), make([][]solver.Seconds, len(streets))
	var f Figures
	var turns int
	var driven, again unit.Metres
	for car, route := range plan.Routes {
		for i, pass := range route.Passes {
			id := pass.Street
			if i > 0 && isTurn(streets, route.Passes[i-1], pass) {
				turns++
			}
			if i > 0 && route.Passes[i-1].Street == id && route.Passes[i-1].Reverse != pass.Reverse {
				f.UTurns++
			}
			if !slices.Contains(cars[id], car) {
				cars[id] = append(cars[id], car)
			} else if pass.Begins-entered[id][len(entered[id])-1] < soon {
				again += streets[id].Length
			}
			entered[id] = append(entered[id], pass.Begins)
			driven += streets[id].Length
			f.MostPasses = max(f.MostPasses, len(entered[id]))
		}
	}
	f.TurnsPerKM, f.SoonAgain = ratio(float64(1000*turns), float64(driven)), ratio(again, driven)
	f.OneCar, f.Compactness = oneCar(streets, cars), compactness(streets, cars, len(plan.Routes))
	return f
}

func isTurn(streets []street.Street, from, to patrol.Pass) bool {
	_, arriving := headings(streets, from)
	leaving, _ := headings(streets, to)
	return math.Abs(math.Remainder(leaving-arriving, 360)) > turnAngle
}

func headings(streets []street.Street, pass patrol.Pass) (leave, arrive float64) {
	leave, arrive = streets[pass.Street].Headings()
	if pass.Reverse {
		return arrive + 180, leave + 180
	}
	return leave, arrive
}

// ratio is 0 where there is no whole.
func ratio[T ~float64](part, whole T) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part / whole)
}
