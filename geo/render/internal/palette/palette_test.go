package palette

import (
	"image/color"
	"math"
	"testing"
)

func TestApartSeesAsColourBlindEyesDo(t *testing.T) {
	red, green := RGB(0xc8503c), RGB(0x6e8c32)
	if ordinary, worst := see(red).apartFor(normal, see(green)), Apart(red, green); ordinary < 60 || worst > 12 {
		t.Errorf("red and green are %.0f apart, and at worst %.0f", ordinary, worst)
	}
}

func TestEveryColourDiffers(t *testing.T) {
	for _, c := range []struct {
		cars             int
		ordinary, anyEye float64
	}{{0, 0, 0}, {4, 50, 15}, {9, 25, 12}, {60, 10, 0}, {300, 2, 0}} {
		colours := Distinct(c.cars)
		if len(colours) != c.cars {
			t.Fatalf("got %d colours, want %d", len(colours), c.cars)
		}
		var looks []look
		for _, colour := range colours {
			seen := see(colour)
			for i, other := range looks {
				if seen.apartFor(normal, other) < c.ordinary || seen.apart(other) < c.anyEye {
					t.Fatalf("of %d, %x and %x are %.1f apart, and at worst %.1f", c.cars, colour, colours[i], seen.apartFor(normal, other), seen.apart(other))
				}
			}
			looks = append(looks, seen)
		}
	}
}

func TestNoCarIsAnyShadeOfRed(t *testing.T) {
	red, _, _ := exact(Red).Hcl()
	for _, colour := range Distinct(300) {
		if hue, _, _ := exact(colour).Hcl(); math.Abs(math.Remainder(hue-red, 360)) < 25 {
			t.Errorf("%x has hue %.0f, and red %.0f", colour, hue, red)
		}
	}
}

// honeycomb lays cars out in rows, each with up to six neighbours.
func honeycomb(columns, rows int) [][]float64 {
	contact := make([][]float64, columns*rows)
	for i := range contact {
		contact[i] = make([]float64, len(contact))
		for j := range contact {
			dx, dy := i%columns-j%columns, i/columns-j/columns
			if i != j && max(dx, -dx, dy, -dy) == 1 && dx != dy {
				contact[i][j] = 1
			}
		}
	}
	return contact
}

func TestNeighboursAreFarApart(t *testing.T) {
	for _, c := range []struct {
		columns, rows int
		least         float64
	}{{3, 3, 20}, {5, 4, 18}, {10, 6, 20}} {
		contact := honeycomb(c.columns, c.rows)
		colours, used := Assign(contact), map[color.NRGBA]bool{}
		var pairs, apartInGrey float64
		for i, a := range colours {
			used[a] = true
			for j, b := range colours[:i] {
				if contact[i][j] == 0 {
					continue
				}
				if light, dark := Apart(a, b), Apart(Lifted(a), Lifted(b)); light < c.least || dark < 0.7*c.least {
					t.Errorf("of %d, neighbours %x and %x are %.0f apart, and %.0f on a dark map", len(colours), a, b, light, dark)
				}
				if pairs++; math.Abs(Lightness(a)-Lightness(b)) >= 6 {
					apartInGrey++
				}
			}
		}
		if len(used) != len(colours) || apartInGrey < 0.8*pairs {
			t.Errorf("%d cars have %d colours, and %v of %v neighbours differ in grey", len(colours), len(used), apartInGrey, pairs)
		}
	}
}
