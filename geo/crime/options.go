package crime

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// JoinOptions says which reports count, and for how much. The zero value gives the defaults.
type JoinOptions struct {
	// Within is how far from a street a report may lie. Zero means DefaultWithin.
	Within unit.Metres `json:"within,omitempty"`
	Period Period      `json:"period,omitzero"`
	// HalfLife is the age at which a report weighs half; age counts back from the newest report
	// in the period. Zero turns fading off.
	HalfLife   Days        `json:"half_life,omitempty"`
	Weights    Weights     `json:"weights,omitempty"`
	Rounding   Rounding    `json:"rounding,omitempty"`
	Exclusions []Exclusion `json:"exclusions,omitempty"`
	// Only keeps the rows that have one of its values in each of its columns. Skip then leaves out
	// those that have any of its values.
	Only Filter `json:"only,omitempty"`
	Skip Filter `json:"skip,omitempty"`
	// Near is roughly where the city lies. Without a network, it serves to propose a system for
	// projected coordinates.
	Near orb.Bound `json:"-"`
}

// Distances that apply where none is given.
const (
	DefaultWithin          unit.Metres = 100
	DefaultExclusionRadius unit.Metres = 25
)

// Days is a length of time.
type Days float64

// Rounding is how an agency turns a house number into a block. The empty value leaves it to be
// found from each file.
type Rounding string

// The values of Rounding.
const (
	// RoundDown makes block 1200 the numbers 1200 to 1299.
	RoundDown Rounding = "down"
	// RoundNearest makes it 1150 to 1249.
	RoundNearest Rounding = "nearest"
)

// Exclusion leaves out the reports at a place, such as a front desk or a hospital.
type Exclusion struct {
	At orb.Point `json:"at"`
	// Radius is DefaultExclusionRadius if zero.
	Radius unit.Metres `json:"radius,omitempty"`
}

// Clone returns a copy that shares nothing with o.
func (o JoinOptions) Clone() JoinOptions {
	o.Period.Days = slices.Clone(o.Period.Days)
	o.Weights = maps.Clone(o.Weights)
	o.Only, o.Skip = o.Only.Clone(), o.Skip.Clone()
	o.Exclusions = slices.Clone(o.Exclusions)
	return o
}

// Validate returns a *source.InputError for the first setting that is wrong.
func (o JoinOptions) Validate() error {
	switch {
	case !isAmount(float64(o.Within)):
		return wrongSetting("join distance", o.Within, "Give a distance above 0 in metres")
	case !isAmount(float64(o.HalfLife)):
		return wrongSetting("half-life", o.HalfLife, "Give a number of days, or 0 for no fading")
	case o.Rounding != "" && o.Rounding != RoundDown && o.Rounding != RoundNearest:
		return wrongSetting("block rounding", o.Rounding, `Choose "down" or "nearest"`)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Weights)) {
		if !o.Weights[name].valid() {
			return wrongSetting(fmt.Sprintf("weight of %q", name), o.Weights[name], giveWeight)
		}
	}
	for _, e := range o.Exclusions {
		if !plane.OnEarth(e.At) || !isAmount(float64(e.Radius)) {
			return wrongSetting("excluded place", fmt.Sprintf("%g,%g,%g", e.At.Lat(), e.At.Lon(), e.Radius),
				"Give a latitude, a longitude and a radius in metres")
		}
	}
	_, err := o.Period.window()
	return err
}

func (o JoinOptions) needsDates() bool { return o.HalfLife > 0 || o.Period.needsDates() }

func isAmount(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }

func wrongSetting[Value ~string | ~float64](setting string, value Value, cure string) error {
	return &source.InputError{File: setting, Fault: fmt.Sprintf("%.60q cannot be used", fmt.Sprint(value)), Cure: cure}
}
