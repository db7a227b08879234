// Package fictional makes up the vehicle log that driving a plan might leave.
package fictional

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// Header is the first line of a log.
const Header = "Unit,Time,Latitude,Longitude\n"

// Drive is one car's outing.
type Drive struct {
	Unit   string
	Leaves time.Time
	// Passes are the part of a route that is driven.
	Passes []patrol.Pass
	// Every is the time between fixes, and Noise the standard deviation of their error.
	Every time.Duration
	Noise unit.Metres
}

// Write adds the drive's fixes to a CSV file. The car's pace varies, and the error of its fixes drifts.
func (d Drive) Write(log *bytes.Buffer, city *patrol.City, rng *rand.Rand) {
	const paceSpread, driftSeconds = 0.2, 20
	flat := plane.At(city.Network.Nodes[0])
	every := d.Every.Seconds()
	kept := math.Exp(-every / driftSeconds)
	var clock, next float64
	var drift orb.Point
	for _, pass := range d.Passes {
		s := city.Network.Streets[pass.Street]
		begins, takes := clock+float64(pass.Turn), float64(pass.Takes)*math.Exp(paceSpread*rng.NormFloat64())
		for clock = begins + takes + float64(pass.Stop); next < clock; next += every {
			share := min(max((next-begins)/takes, 0), 1)
			if pass.Reverse {
				share = 1 - share
			}
			at := flat.Flat(s.PointAt(unit.Metres(share) * s.Length))
			for axis := range at {
				drift[axis] = kept*drift[axis] + math.Sqrt(1-kept*kept)*float64(d.Noise)*rng.NormFloat64()
				at[axis] += drift[axis]
			}
			at = flat.Globe(at)
			fmt.Fprintf(log, "%s,%s,%.6f,%.6f\n", d.Unit, d.Leaves.Add(time.Duration(next)*time.Second).Format(time.DateTime), at.Lat(), at.Lon())
		}
	}
}
