package source

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"beatplan/geo/internal/filename"
	"beatplan/geo/internal/words"
)

// layer is a layer, sheet or archive member that may be read.
type layer struct {
	name string
	// promises is set where the file says, without our reading the layer, that it has the shape.
	promises bool
	// byNameOnly is set where the file says that it has not, or hides the layer.
	byNameOnly bool
	read       func() (*rawTable, error)
}

// choose reads the layer that the user named, or else the only one with the shape.
func (r *reader) choose(layers []layer) (*rawTable, error) {
	if r.file.Layer != "" && (len(layers) > 1 || layers[0].name != "") {
		named := layersNamed(layers, r.file.Layer)
		if len(named) != 1 {
			return nil, pickLayer(fmt.Sprintf("it has no one layer or sheet called %q", r.file.Layer), layers)
		}
		return r.readLayer(named[0], true)
	}
	if len(layers) == 1 {
		return r.readLayer(layers[0], false)
	}

	var fitting []layer
	var sole *rawTable
	var damaged []*InputError
	for _, l := range layers {
		if l.byNameOnly {
			continue
		}
		if !l.promises {
			d, err := r.readLayer(l, true)
			if isPastLimit(err) || r.ctx.Err() != nil {
				return nil, err
			}
			if err != nil {
				if _, unfit := errors.AsType[unfitError](err); !unfit {
					damaged = append(damaged, asInputError(err))
				}
				continue
			}
			sole = d
		}
		fitting = append(fitting, l)
	}
	switch {
	case len(fitting) > 1:
		return nil, pickLayer(fmt.Sprintf("it has %d layers or sheets", len(fitting)), fitting)
	case len(fitting) == 0 && len(damaged) > 0:
		return nil, damaged[0]
	case len(fitting) == 0:
		return nil, &InputError{Fault: "none of its layers holds " + r.shape.words(), Cure: r.shape.cure()}
	case fitting[0].promises:
		var err error
		if sole, err = r.readLayer(fitting[0], true); err != nil {
			return nil, err
		}
	}
	for _, fault := range damaged {
		fault.File = filename.Short(r.file.Path, fault.File)
		sole.note("Another part of the file was passed over. %v", fault)
	}
	return sole, nil
}

func (r *reader) readLayer(l layer, sayWhich bool) (*rawTable, error) {
	name := r.file.Path
	if sayWhich {
		name += " (" + l.name + ")"
	}
	d, err := l.read()
	if err == nil {
		d.Name = name
		if err = r.shape.check(&d.Table); err == nil {
			return d, nil
		}
	}
	if fault, ok := errors.AsType[*InputError](err); ok {
		fault.File = name
		return nil, err
	}
	return nil, &InputError{File: name, Fault: err.Error(), Cure: fetchAgain}
}

// layersNamed matches the full name, or failing that loosely, without folder or extension.
func layersNamed(layers []layer, name string) []layer {
	if i := slices.IndexFunc(layers, func(l layer) bool { return l.name == name }); i >= 0 {
		return layers[i : i+1]
	}
	key := Key(name)
	return slices.DeleteFunc(slices.Clone(layers), func(l layer) bool {
		base := path.Base(l.name)
		stem, _, _ := strings.Cut(base, ".")
		return key != Key(l.name) && key != Key(base) && key != Key(stem)
	})
}

func pickLayer(fault string, layers []layer) error {
	names := make([]string, len(layers))
	for i, l := range layers {
		names[i] = l.name
	}
	return &InputError{Fault: fault, Cure: "Choose one of " + words.Quote(names, mostChoices), Layers: names}
}
