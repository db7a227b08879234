// Package field lists what the columns of a kind of file can hold, for users to choose from.
package field

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"beatplan/geo/source"
)

// None stands for the heading of a field that no column holds.
const None = "-"

// Entry is a field's name in settings and its label for people.
type Entry[Name ~string] struct {
	Name  Name
	Label string
}

// List is the fields of one kind of file, in the order in which to show them.
type List[Name ~string] []Entry[Name]

// Names returns the name of each field.
func (l List[Name]) Names() []Name {
	names := make([]Name, len(l))
	for i, entry := range l {
		names[i] = entry.Name
	}
	return names
}

// Label returns a field's label, or the name itself if there is no such field.
func (l List[Name]) Label(name Name) string {
	if i := slices.Index(l.Names(), name); i >= 0 {
		return l[i].Label
	}
	return string(name)
}

// Validate returns a *source.InputError in the setting if a column is chosen for an unknown field.
func (l List[Name]) Validate(setting string, chosen map[Name]string) error {
	var known []string
	for _, entry := range l {
		known = append(known, string(entry.Name))
	}
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		if !slices.Contains(known, string(name)) {
			return &source.InputError{File: setting, Fault: fmt.Sprintf("there is no field %q", name), Cure: "Use one of " + strings.Join(known, ", ")}
		}
	}
	return nil
}
