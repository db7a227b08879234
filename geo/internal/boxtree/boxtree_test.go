package boxtree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestSearchMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	box := func(side float64) orb.Bound {
		return orb.Point{100 * random.Float64(), 100 * random.Float64()}.Bound().Pad(side * random.Float64())
	}
	for _, count := range []int{0, 1, fanOut, fanOut + 1, fanOut * fanOut, 1000} {
		boxes := make([]orb.Bound, count)
		for i := range boxes {
			boxes[i] = box(5)
		}
		tree := New(boxes)
		for range 50 {
			area := box(30)
			var got, want []int
			tree.Search(area, func(i int) { got = append(got, i) })
			for i, b := range boxes {
				if b.Intersects(area) {
					want = append(want, i)
				}
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%d boxes: got %v, want %v", count, got, want)
			}
		}
	}
}

func TestTheCurveNeverJumps(t *testing.T) {
	const side = 16
	var cells [side * side][2]int
	for x := range side {
		for y := range side {
			cells[hilbert(uint16(x), uint16(y))] = [2]int{x, y}
		}
	}
	for i := 1; i < len(cells); i++ {
		if dx, dy := cells[i][0]-cells[i-1][0], cells[i][1]-cells[i-1][1]; dx*dx+dy*dy != 1 {
			t.Fatalf("step %d goes from %v to %v", i, cells[i-1], cells[i])
		}
	}
}
