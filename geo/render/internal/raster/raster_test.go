package raster

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"beatplan/geo/render/internal/flat"
)

var white = color.NRGBA{R: 255, G: 255, B: 255, A: 255}

func blank() *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, 80, 60))
	Clear(img, color.NRGBA{})
	return img
}

// inked returns the area of white on black, and its bounds.
func inked(img *image.RGBA) (area float64, bounds image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if value := img.RGBAAt(x, y).G; value > 0 {
				area, bounds = area+float64(value)/255, bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area, bounds
}

func line(numbers ...float64) (points []flat.Point) {
	for i := 0; i < len(numbers); i += 2 {
		points = append(points, flat.Point{X: numbers[i], Y: numbers[i+1]})
	}
	return points
}

func TestStrokeAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		var points []flat.Point
		for range 4 {
			// Whole numbers make level, upright and empty segments common.
			points = append(points, flat.Point{X: float64(random.IntN(7))*11.3 - 10, Y: float64(random.IntN(5))*13.1 - 10})
		}
		img, width := blank(), 0.5+random.Float64()*6
		New(img, 2).Stroke([][]flat.Point{points}, flat.Pen{Colour: white, Width: width})
		for y := range 60 {
			for x := range 80 {
				away := math.Inf(1)
				for i := 1; i < len(points); i++ {
					away = min(away, flat.ToSegment(flat.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}, points[i-1].Times(2), points[i].Times(2)))
				}
				if got, want := float64(img.RGBAAt(x, y).G), 255*min(max(width+0.5-away, 0), 1); math.Abs(got-want) > 2 {
					t.Fatalf("%v, %.2f wide: pixel %d,%d is %v, want %.0f", points, width, x, y, got, want)
				}
			}
		}
	}
}

func TestManyLinesAreDrawnInBandsWithoutSeams(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	random := rand.New(rand.NewPCG(7, 8))
	var lines [][]flat.Point
	for range 4 * linesToShare {
		a := flat.Point{X: random.Float64() * 80, Y: random.Float64()*40 + 5}
		lines = append(lines, []flat.Point{a, a.Add(flat.Polar(random.Float64()*7, 4))})
	}
	pen, shared, alone := flat.Pen{Colour: white, Width: 0.8}, blank(), blank()
	New(shared, 1).Stroke(lines, pen)
	New(alone, 1).band(0, 60).stroke(lines, pen)
	if !slices.Equal(shared.Pix, alone.Pix) {
		t.Error("the pictures differ")
	}
}

func TestAreaOfInk(t *testing.T) {
	fill := func(rings ...[]flat.Point) func(*Surface) { return func(s *Surface) { s.Fill(rings, white) } }
	stroke := func(pen flat.Pen, lines ...[]flat.Point) func(*Surface) {
		return func(s *Surface) { s.Stroke(lines, pen) }
	}
	half := white
	half.A = 127
	for name, c := range map[string]struct {
		draw func(*Surface)
		want float64
	}{
		"triangle":          {fill(line(10.3, 10, 50.3, 10, 17, 40)), 600},
		"hole":              {fill(line(0, 0, 40, 0, 40, 40, 0, 40), line(10, 10, 30, 10, 30, 30, 10, 30)), 1200},
		"past every side":   {fill(line(-1e9, -1e9, 1e9, -1e9, 0, 1e9)), 4800},
		"wholly outside":    {fill(line(90, 0, 99, 0, 95, 50)), 0},
		"hair":              {stroke(flat.Pen{Colour: white, Width: 0.5}, line(-9, 30, 99, 30)), 40},
		"very long":         {stroke(flat.Pen{Colour: white, Width: 2}, line(-1e12, 30, 1e12, 30)), 160},
		"dashes":            {stroke(flat.Pen{Colour: white, Width: 2, Dash: 10, Gap: 10}, line(5, 30, 30, 30, 75, 30)), 4 * (20 + math.Pi)},
		"overlap is single": {stroke(flat.Pen{Colour: half, Width: 4}, line(-9, 30, 99, 30), line(-9, 30, 99, 30)), 160},
		"not a number":      {stroke(flat.Pen{Colour: white, Width: 4}, line(math.NaN(), 3, 9, math.NaN())), 0},
	} {
		img := blank()
		c.draw(New(img, 1))
		if got, _ := inked(img); math.Abs(got-c.want) > 0.02*c.want {
			t.Errorf("%s: inked %.1f, want %.1f", name, got, c.want)
		}
	}
}

func TestASubImageIsOriginAndClip(t *testing.T) {
	img, frame := blank(), image.Rect(20, 10, 50, 40)
	surface := New(img.SubImage(frame).(*image.RGBA), 1)
	surface.Stroke([][]flat.Point{line(-50, 5, 200, 5)}, flat.Pen{Colour: white, Width: 2})
	if _, got := inked(img); got != image.Rect(20, 14, 50, 16) {
		t.Errorf("a line inked %v", got)
	}
	surface.Fill([][]flat.Point{flat.BoxOf(line(-5, -5, 99, 99)...).Ring(0)}, white)
	if _, got := inked(img); got != frame {
		t.Errorf("a fill inked %v, want %v", got, frame)
	}
}

func TestTextRunsAlongItsAngle(t *testing.T) {
	font := flat.Font{Size: 12, Colour: white}
	for angle, length := range map[float64]func(image.Rectangle) int{0: image.Rectangle.Dx, math.Pi / 2: image.Rectangle.Dy} {
		img := blank()
		surface := New(img, 1)
		surface.Text("Rue Éé", flat.Point{X: 12, Y: 14}, angle, font)
		if _, got := inked(img); math.Abs(float64(length(got))-surface.TextWidth("Rue Éé", font)) > 2.5 {
			t.Errorf("at %.1f the text inks %v, and measures %.1f", angle, got, surface.TextWidth("Rue Éé", font))
		}
	}
}
