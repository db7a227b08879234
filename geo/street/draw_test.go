package street

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
)

// Tests draw their streets in metres on this plane.
var paper = plane.At(orb.Point{8.2, 48.7})

func at(x, y float64) orb.Point { return paper.Globe(orb.Point{x, y}) }

func through(xy ...float64) orb.LineString {
	var line orb.LineString
	for i := 0; i < len(xy); i += 2 {
		line = append(line, at(xy[i], xy[i+1]))
	}
	return line
}

// feature takes its properties as "key=value,key=value"; a bare value is the name.
func feature(properties string, geometry orb.Geometry) *geojson.Feature {
	f := geojson.NewFeature(geometry)
	for property := range strings.SplitSeq(properties, ",") {
		if key, value, found := strings.Cut(property, "="); found {
			f.Properties[key] = value
		} else if property != "" {
			f.Properties["name"] = property
		}
	}
	return f
}

func road(properties string, xy ...float64) *geojson.Feature {
	return feature(properties, through(xy...))
}

type drawing []*geojson.Feature

// square is a block of 100 m a side, with more streets.
func square(more ...*geojson.Feature) drawing {
	return append(drawing{road("South", 0, 0, 100, 0), road("East", 100, 0, 100, 100),
		road("North", 100, 100, 0, 100), road("West", 0, 100, 0, 0)}, more...)
}

func (d drawing) file(t testing.TB) source.File {
	t.Helper()
	data, err := json.Marshal(geojson.FeatureCollection{Features: d})
	if err != nil {
		t.Fatal(err)
	}
	return source.File{Path: "roads.geojson", Data: data}
}

func (d drawing) read(t testing.TB, options ReadOptions) *Centerlines {
	t.Helper()
	c, err := Read(t.Context(), d.file(t), options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (d drawing) build(t testing.TB, options BuildOptions) *Network {
	t.Helper()
	n, err := Build(t.Context(), d.read(t, ReadOptions{}), options)
	if err != nil {
		t.Fatal(err)
	}
	if fault := faultIn(n); fault != "" {
		t.Fatal(fault)
	}
	return n
}

func from(x, y float64) BuildOptions {
	return BuildOptions{Snap: DefaultSnap, Stations: []orb.Point{at(x, y)}}
}

// faultIn checks what every network must hold to.
func faultIn(n *Network) string {
	for _, s := range n.Streets {
		switch {
		case s.Line[0] != n.Nodes[s.From] || s.Line[len(s.Line)-1] != n.Nodes[s.To]:
			return s.Name + " does not end on its nodes"
		case !(s.Length > 0) || math.IsNaN(s.Value+s.Priority):
			return s.Name + " has no length, or a benefit that is no number"
		}
	}
	if n.Summary.Streets != len(n.Streets) {
		return "the summary miscounts the streets"
	}
	return ""
}

func named(n *Network, name string) []Street {
	var found []Street
	for _, s := range n.Streets {
		if s.Name == name {
			found = append(found, s)
		}
	}
	return found
}

func allText(warnings []source.Warning) string {
	var text strings.Builder
	for _, w := range warnings {
		text.WriteString(w.Text + "\n")
	}
	return text.String()
}

func wantInputError(t *testing.T, err error, says string) {
	t.Helper()
	var input *source.InputError
	if !errors.As(err, &input) || input.Cure == "" || !strings.Contains(err.Error(), says) {
		t.Errorf("got error %v, want an input error with a cure that says %q", err, says)
	}
}
