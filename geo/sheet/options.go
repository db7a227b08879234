package sheet

import (
	"fmt"
	"slices"

	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Options say what to print. The zero value is the full set for every car, on Letter paper.
type Options struct {
	Paper Paper       `json:"paper,omitempty"`
	Units unit.System `json:"units,omitempty"`
	Form  Form        `json:"form,omitempty"`
	// Cars are indexes into each plan's routes; none means all. The commander's page shows every car.
	Cars []int `json:"cars,omitempty"`
	// Grey prints the maps without colour.
	Grey bool `json:"grey,omitempty"`
	// OneSided leaves out the blank backs that start each car on a new sheet of a two-sided print.
	OneSided bool `json:"one_sided,omitempty"`
	// Basemap, unless nil, gives the tiles under the commander's map. A project does not keep it.
	Basemap render.TileSource `json:"-"`
}

// OptionsOf returns the options that a project keeps, for every car.
func OptionsOf(kept patrol.Sheets) Options {
	return Options{Paper: Paper(kept.Paper), Form: Form(kept.Form), Units: kept.Units, Grey: kept.Grey, OneSided: kept.OneSided}
}

// Kept is the opposite of OptionsOf.
func (o Options) Kept() patrol.Sheets {
	return patrol.Sheets{Paper: string(o.Paper), Form: string(o.Form), Units: o.Units, Grey: o.Grey, OneSided: o.OneSided}
}

// Paper is a size of paper.
type Paper string

// The values of Paper. The empty value means Letter.
const (
	Letter Paper = "letter"
	A4     Paper = "a4"
)

// Papers lists the sizes.
func Papers() []Paper { return []Paper{Letter, A4} }

// Label is the size's name for people.
func (p Paper) Label() string {
	if p == A4 {
		return "A4"
	}
	return "Letter"
}

func (p Paper) size() paper.Size {
	if p == A4 {
		return paper.Size{Width: 595.28, Height: 841.89}
	}
	return paper.Size{Width: 612, Height: 792}
}

// Form is a choice of sheets.
type Form string

// The values of Form. The empty value means Full.
const (
	Full     Form = "full"
	Packs    Form = "packs"
	Briefs   Form = "briefs"
	Overview Form = "overview"
	Index    Form = "index"
)

// Forms lists the choices.
func Forms() []Form { return []Form{Full, Packs, Briefs, Overview, Index} }

// Label is the form's name for people.
func (f Form) Label() string {
	switch f {
	case Packs:
		return "Packs with directions"
	case Briefs:
		return "One-page briefs"
	case Overview:
		return "Commander's page"
	case Index:
		return "Street index"
	default:
		return "Commander's page and packs"
	}
}

// Validate refuses a paper, units or form that there is not, so that a caller can ask before planning.
func (o Options) Validate() error {
	if err := oneOf("paper", o.Paper, Papers()); err != nil {
		return err
	}
	if err := oneOf("units", o.Units, []unit.System{unit.Kilometres, unit.Miles}); err != nil {
		return err
	}
	return oneOf("form", o.Form, Forms())
}

func oneOf[T ~string](setting string, value T, choices []T) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return &source.InputError{File: setting, Fault: fmt.Sprintf("there is no %q", value), Cure: "Choose " + prose.List(choices, "or")}
}

// chosenCars returns the routes to print, in order and once each.
func (o Options) chosenCars(routes int) ([]int, error) {
	var cars []int
	for car := range routes {
		if len(o.Cars) == 0 || slices.Contains(o.Cars, car) {
			cars = append(cars, car)
		}
	}
	for _, car := range o.Cars {
		if car < 0 || car >= routes {
			return nil, &source.InputError{
				File: "cars", Fault: fmt.Sprintf("there is no car %d", car+1), Cure: fmt.Sprintf("Choose from 1 to %d", routes),
			}
		}
	}
	return cars, nil
}
