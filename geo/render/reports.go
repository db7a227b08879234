package render

import "math"

// reportSizes is how many sizes of dot there are. Each stands for three times the reports.
const reportSizes = 5

// reportLayer draws the reports as dots.
type reportLayer struct{ *scene }

func (s reportLayer) reportWidth(size int) float64 {
	return s.sized(ramp{2, 2.2, 2.6, 3.4, 4.2, 5, 5.6, 6, 6}) * math.Pow(1.33, float64(size))
}

// drawReports draws reports that would hide each other as one larger dot. They are gathered in
// cells that are fixed to the ground, so that dots stay put as the map is panned.
func (s reportLayer) drawReports() {
	if !s.Layers.Has(Reports) {
		return
	}
	type heap struct {
		sum   Point
		count float64
	}
	var heaps []heap
	cell := s.reportWidth(3) / s.transform.size
	inCell := map[[2]int32]int{}
	for _, report := range s.Reports {
		if world := mercator(report); s.reach.Holds(world) {
			key := [2]int32{int32(world.X / cell), int32(world.Y / cell)}
			i, started := inCell[key]
			if !started {
				i, inCell[key], heaps = len(heaps), len(heaps), append(heaps, heap{})
			}
			heaps[i] = heap{heaps[i].sum.Add(world), heaps[i].count + 1}
		}
	}
	var dots [reportSizes][][]Point
	for _, h := range heaps {
		size := reached(reportCuts, h.count)
		dots[size] = append(dots[size], dot(s.transform.apply(h.sum.Times(1/h.count))))
	}
	for size, same := range dots {
		s.drawReportDots(size, same...)
	}
}

var reportCuts = []float64{3, 10, 30, 100}

func (s reportLayer) drawReportDots(size int, dots ...[]Point) {
	s.stroke(faded(s.panel, 0.7), s.reportWidth(size)+s.px(1.5), dots...)
	s.stroke(faded(s.report, 0.6+0.06*float64(size)), s.reportWidth(size), dots...)
}
