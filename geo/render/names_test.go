package render

import (
	"context"
	"math"
	"testing"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
)

func TestLabelFor(t *testing.T) {
	for name, want := range map[string]string{
		"Elm Street": "Elm St", "N CHARLES STREET": "N CHARLES ST", "Street": "Street", "The Avenue": "The Avenue",
		"Avenue Foch": "Avenue Foch", " Oak\nRoad ": "Oak Rd", "": "",
	} {
		if got := labelFor(name); got != want {
			t.Errorf("labelFor(%q) = %q, want %q", name, got, want)
		}
	}
}

// corners are those of the letters, from their descenders to their capitals.
func (r recordedText) corners() []Point {
	along := flat.Polar(r.angle, typeface.Width(r.text, r.font.Size, r.font.Bold))
	down := flat.Right(flat.Polar(r.angle, r.font.Size))
	top, bottom := r.at.Add(down.Times(-0.75)), r.at.Add(down.Times(0.18))
	return []Point{top, top.Add(along), bottom.Add(along), bottom}
}

// separated reports whether a side of a has all of b outside it.
func separated(a, b []Point) bool {
	for i, from := range a {
		outside := true
		for _, p := range b {
			outside = outside && flat.Cross(a[(i+1)%4].Sub(from), p.Sub(from)) < 0
		}
		if outside {
			return true
		}
	}
	return false
}

func checkTexts(t *testing.T, view View, texts []recordedText) {
	t.Helper()
	frame := flat.Box{Max: Point{X: view.Width, Y: view.Height}}
	for i, text := range texts {
		if box := flat.BoxOf(text.corners()...); !frame.Holds(box.Min) || !frame.Holds(box.Max) || math.Abs(text.angle) > math.Pi/2+0.06 {
			t.Errorf("zoom %.1f: %+v is clipped or upside down", view.Zoom, text)
		}
		for _, other := range texts[:i] {
			if !separated(text.corners(), other.corners()) && !separated(other.corners(), text.corners()) {
				t.Errorf("zoom %.1f: %q collides with %q", view.Zoom, text.text, other.text)
			}
		}
	}
}

func TestLabelsNeverCollide(t *testing.T) {
	survey, err := patrol.Prepare(context.Background(), patrol.Sample(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range []*Map{NewMap(survey.City), mapOf(threeCars())} {
		for _, options := range []Options{{}, {Style: Print, Layers: Routes}, {Style: Dark, Layers: Routes | Crime | LeftOut, Legend: true}} {
			view, written := Fit(m.Bound(), 900, 600, 10), 0
			for view.Zoom = 12; view.Zoom < MaxZoom; view.Zoom += 0.7 {
				texts := textsOf(m, view, options)
				checkTexts(t, view, texts)
				written += len(texts)
			}
			if written < 80 {
				t.Errorf("only %d labels in all", written)
			}
		}
	}
}

func TestANameLiesAlongItsStreet(t *testing.T) {
	city := gridCity()
	view := View{Centre: city.Network.Nodes[node(5, 5)], Zoom: 17, Width: 700, Height: 500}
	texts := textsOf(NewMap(city), view, Options{})
	if row, found := find(texts, "Row 5 St"); !found || math.Abs(row.at.Y-250) > 6 || row.angle != 0 {
		t.Errorf("the middle row is named at %+v", row)
	}
	if column, found := find(texts, "Column 5 Ave"); !found || math.Abs(column.at.X-350) > 6 || column.angle != -math.Pi/2 {
		t.Errorf("the middle column is named at %+v", column)
	}
}
