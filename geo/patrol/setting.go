package patrol

import (
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"beatplan/geo/patrol/internal/deep"
	"beatplan/geo/source"
)

// Setting describes one field of Settings. Its default, its flag, its control, its validation and
// what a change of it outdates all follow from this.
type Setting struct {
	// Key is the name of its flag. Errors name the setting by it, with spaces for hyphens.
	Key   string
	Group Group
	Kind  Kind
	// Affects is what must be made again when it changes.
	Affects Effect
	// PerShift is set where each shift of a project has its own value. The shifts share the rest.
	PerShift bool

	// Label stands beside its control, without a unit. Hint stands in the control while it is empty.
	Label, Hint string
	// Arg stands for its value in the help of its flag, and Help explains it there.
	Arg, Help string

	// Least and Most limit a number. Most may be infinite.
	Least, Most float64
	Unit        Unit
	// Choices are the values of a setting of KindChoice.
	Choices []Choice

	// aliases are the starts of other names by which errors speak of it.
	aliases []string
	// mayBeEmpty lets a choice be empty, as programs that were written before it existed leave it.
	mayBeEmpty bool
	field      field
}

// Group is a heading under which settings stand together.
type Group string

// The values of Group.
const (
	GroupStreets Group = "Streets"
	GroupReports Group = "Reports"
	GroupPeriod  Group = "Reports that count"
	GroupAreas   Group = "Areas"
	GroupFleet   Group = "Fleet"
	GroupRoutes  Group = "Routes"
	GroupSearch  Group = "Search"
	GroupDays    Group = "Days and sheets"
	GroupHistory Group = "History"
	GroupLogs    Group = "Vehicle logs"
)

// Kind says how a setting's value is read, written and checked.
type Kind int

// The values of Kind.
const (
	// KindCustom is a file, a list or the like. It needs a flag and a control of its own.
	KindCustom Kind = iota
	// KindNumber and KindWhole are used through Number and SetNumber.
	KindNumber
	KindWhole
	// KindSwitch is used through On and SetOn.
	KindSwitch
	// KindText and the rest are used through Text and SetText. A date (2006-01-02) or a time of day
	// (15:04) may be empty.
	KindText
	KindChoice
	KindDate
	KindClock
)

// Unit is what a number measures, where the window may show it in another unit.
type Unit int

// The values of Unit.
const (
	UnitNone Unit = iota
	UnitMetres
	UnitKMH
	UnitSeconds
	UnitNanoseconds
	// UnitShare runs from 0 to 1.
	UnitShare
)

// Choice is one value of a setting, and its name in the window.
type Choice struct{ Value, Label string }

// Effect is a set of things that a change of settings outdates.
type Effect uint

// The members of an Effect. A setting with none, such as the seed, matters only to the next search.
const (
	// OnCity means that Prepare must run again. A plan is stale if the city then differs.
	OnCity Effect = 1 << iota
	// OnRoutes makes a plan stale.
	OnRoutes
	// OnLabels means that a plan must be Relabelled.
	OnLabels
)

// field is the place of a setting among the Settings.
type field struct {
	in func(*Settings) reflect.Value
	// usual is its default, and absent what it is in a project saved before the setting existed.
	// Either is not valid where it was not given.
	usual, absent reflect.Value
}

// at is a field whose zero value is its default, and also means what releases without it did.
func at[T any](place func(*Settings) *T) field {
	return field{in: func(s *Settings) reflect.Value { return reflect.ValueOf(place(s)).Elem() }}
}

// preset is a field with a default, which also means what releases without it did.
func preset[T any](place func(*Settings) *T, usual T) field { return added(place, usual, usual) }

// added is a field whose default changes what Beatplan does. Projects that lack it get absent.
func added[T any](place func(*Settings) *T, usual, absent T) field {
	f := at(place)
	f.usual, f.absent = reflect.ValueOf(usual), reflect.ValueOf(absent)
	return f
}

// Descriptions lists every setting, in the order in which flags are shown and applied.
func Descriptions() []Setting { return slices.Clone(descriptions) }

// Describe returns the description of the field that place points to, if it is a setting.
func Describe[T any](place func(*Settings) *T) (Setting, bool) {
	var s Settings
	wanted := reflect.ValueOf(place(&s))
	for _, d := range descriptions {
		if d.field.in(&s).Addr().Equal(wanted) {
			return d, true
		}
	}
	return Setting{}, false
}

// Number returns a numeric setting's value.
func (d Setting) Number(s Settings) float64 {
	return d.field.in(&s).Convert(reflect.TypeFor[float64]()).Float()
}

// SetNumber changes a numeric setting.
func (d Setting) SetNumber(s *Settings, value float64) {
	place := d.field.in(s)
	place.Set(reflect.ValueOf(value).Convert(place.Type()))
}

// On returns a switch's value.
func (d Setting) On(s Settings) bool { return d.field.in(&s).Bool() }

// SetOn changes a switch.
func (d Setting) SetOn(s *Settings, on bool) { d.field.in(s).SetBool(on) }

// Text returns the value of a text, choice, date or time of day.
func (d Setting) Text(s Settings) string { return d.field.in(&s).String() }

// SetText changes a text, choice, date or time of day.
func (d Setting) SetText(s *Settings, text string) { d.field.in(s).SetString(text) }

func (d Setting) name() string { return strings.ReplaceAll(d.Key, "-", " ") }

// Changes says what is outdated when the settings take the place of earlier ones.
func (s Settings) Changes(earlier Settings) (effect Effect) {
	for _, d := range descriptions {
		if d.Affects&^effect != 0 && !deep.Equal(d.field.in(&s), d.field.in(&earlier)) {
			effect |= d.Affects
		}
	}
	return effect
}

// AtFault lists the settings that an error speaks of, by their name or by that of their file.
func (s Settings) AtFault(err error) (faulty []Setting) {
	fault, ok := errors.AsType[*source.InputError](err)
	if !ok {
		return nil
	}
	named := func(start string) bool { return strings.HasPrefix(fault.File, start) }
	isFile := func(f *source.File) bool { return f.Path != "" && (named(f.Path) || named(filepath.Base(f.Path))) }
	for _, d := range descriptions {
		if slices.ContainsFunc(deep.Find[source.File](d.field.in(&s)), isFile) {
			faulty = append(faulty, d)
		}
	}
	if faulty != nil {
		return faulty
	}
	for _, d := range descriptions {
		if fault.File == d.name() || slices.ContainsFunc(d.aliases, named) {
			faulty = append(faulty, d)
		}
	}
	return faulty
}
