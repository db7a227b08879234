package street

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/internal/prose"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Treatment is what a plan does with the lines of one class.
type Treatment string

// The values of Treatment. Motorways and ramps are optional, take no reports, and are driven only
// where the file gives their direction.
const (
	TreatRequired    Treatment = "required"
	TreatOptional    Treatment = "optional"
	TreatMotorway    Treatment = "motorway"
	TreatRamp        Treatment = "ramp"
	TreatNotDrivable Treatment = "not_drivable"
)

// Treatments lists every Treatment, from the most driven to the least.
func Treatments() []Treatment {
	return []Treatment{TreatRequired, TreatOptional, TreatMotorway, TreatRamp, TreatNotDrivable}
}

// Label names the treatment for people.
func (t Treatment) Label() string {
	return map[Treatment]string{TreatRequired: "Must be driven", TreatOptional: "May be driven", TreatMotorway: "Motorway",
		TreatRamp: "Ramp", TreatNotDrivable: "Not for cars"}[t]
}

// ClassValue is one value of a column that says what lines are.
type ClassValue struct {
	Column string      `json:"column"`
	Value  string      `json:"value"`
	Lines  int         `json:"lines"`
	Metres unit.Metres `json:"metres"`
	// Treatment is the one in force, and Usual is the one that holds unless the user chooses.
	Treatment Treatment `json:"treatment"`
	Usual     Treatment `json:"usual"`
	// Unknown is set where the value was not understood, so that Usual is a guess.
	Unknown bool `json:"unknown,omitempty"`
	// Optional and NotDrivable are the parts of Metres that are so, once all of the columns have been read.
	Optional    unit.Metres `json:"optional_metres,omitempty"`
	NotDrivable unit.Metres `json:"not_drivable_metres,omitempty"`
}

// Key names the value, in its own column only, in ReadOptions.Classes.
func (v ClassValue) Key() string { return v.Column + ":" + v.Value }

func validateTreatments(chosen map[string]Treatment) error {
	for _, key := range slices.Sorted(maps.Keys(chosen)) {
		if !slices.Contains(Treatments(), chosen[key]) {
			return &source.InputError{File: "road classes", Place: fmt.Sprintf("%q", key),
				Fault: fmt.Sprintf("%q is not a treatment", chosen[key]), Cure: "Use " + prose.List(Treatments(), "or")}
		}
	}
	return nil
}

// keysOf returns the keys that name a value, in any letter case. Those with its column come last, and overrule.
func keysOf(value ClassValue, chosen map[string]Treatment) []string {
	var keys []string
	for _, wanted := range []string{value.Value, value.Key()} {
		for _, key := range slices.Sorted(maps.Keys(chosen)) {
			if strings.EqualFold(key, wanted) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

func (k roadKind) treatment() Treatment {
	switch {
	case k.class == Path:
		return TreatNotDrivable
	case k.class == Motorway:
		return TreatMotorway
	case k.class == Ramp:
		return TreatRamp
	case k.class == Alley, k.access != osmcar.Open:
		return TreatOptional
	}
	return TreatRequired
}

// treated returns the kind as the user's choice changes it. An empty treatment changes nothing.
func (k roadKind) treated(t Treatment) roadKind {
	switch t {
	case TreatRequired:
		if k.access = osmcar.Open; k.class == Path || k.class == Alley {
			k.class = Local
		}
	case TreatOptional:
		if k.access = osmcar.Private; k.class == Path {
			k.class = Alley
		}
	case TreatMotorway:
		k.class = Motorway
	case TreatRamp:
		k.class = Ramp
	case TreatNotDrivable:
		k.class = Path
	}
	return k
}
