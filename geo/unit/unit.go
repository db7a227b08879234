// Package unit names the measures that Beatplan works in, and words them for people.
package unit

import "fmt"

type (
	// Metres is a distance on the ground.
	Metres float64
	// KMH is a speed in kilometres an hour.
	KMH float64
	// Minutes is a length of time as an analyst gives it.
	Minutes float64
)

// MetresPerMile and MetresPerFoot are the international definitions.
const (
	MetresPerMile Metres = 1609.344
	MetresPerFoot Metres = 0.3048
)

// System chooses how distances are shown. The empty value means Kilometres.
type System string

// The values of System.
const (
	Kilometres System = "km"
	Miles      System = "mi"
)

// Long words a distance in the system's large unit, such as "12.4 km".
func (s System) Long(d Metres) string {
	if s == Miles {
		return fmt.Sprintf("%.1f mi", d/MetresPerMile)
	}
	return fmt.Sprintf("%.1f km", d/1000)
}

// Short words a distance in the system's small unit, such as "240 m", unless it is too long for that.
func (s System) Short(d Metres) string {
	small, name := d, "m"
	if s == Miles {
		small, name = d/MetresPerFoot, "ft"
	}
	if small >= 999.5 {
		return s.Long(d)
	}
	return fmt.Sprintf("%.0f %s", small, name)
}

// Both words a distance in both systems, for a message that is made before its reader is known.
func Both(d Metres) string { return Kilometres.Short(d) + " / " + Miles.Short(d) }
