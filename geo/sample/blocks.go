package sample

import (
	"context"
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"beatplan/geo/internal/noding"
	"beatplan/geo/internal/plane"
)

// block is one feature of the street file: a road from one junction to the next.
type block struct {
	name  string
	class roadClass
	path  plane.Path
	// oneWay is as in road. hundred is the first house number, or 0 where there are no houses.
	oneWay, hundred int
	bridge          bool
}

func (b block) middle() orb.Point { return b.path.At(b.path.Length() / 2) }

// beside returns the point at a share of the block's length, so far to the left of it.
func (b block) beside(share, left float64) orb.Point {
	along := share * b.path.Length()
	return advance(b.path.At(along), direction(b.path.At(along-1), b.path.At(along+1))+math.Pi/2, left)
}

// cutBlocks cuts the roads at their junctions, and numbers the houses a hundred to a block.
func (l *layout) cutBlocks() []block {
	lines := make([]noding.Line, len(l.roads))
	for i, r := range l.roads {
		lines[i].Path = r.path
	}
	const snap = 6                                                  // makes one junction of roads that nearly meet in one
	graph, _ := noding.Cut(context.Background(), lines, snap, true) // fails only if cancelled

	hundreds := map[string]int{}
	blocks := make([]block, len(graph.Pieces))
	for i, piece := range graph.Pieces {
		r := l.roads[piece.Line]
		path := simplify.DouglasPeucker(0.2).LineString(orb.LineString(piece.Path))
		b := block{name: r.name, class: r.class, path: plane.Path(path)}
		b.bridge = l.inRiver(b.middle(), -riverbank/2) && r.class != local
		if r.class == circle {
			b.oneWay = 1
		} else if l.inCore(b.middle()) {
			b.oneWay = r.oneWay
		}
		if !b.bridge && r.class != circle {
			hundreds[r.name] += 100
			b.hundred = hundreds[r.name]
		}
		blocks[i] = b
	}
	return blocks
}

var speedLimits = map[roadClass]int{local: 25, collector: 30, arterial: 35, circle: 15}

// streetFile writes the blocks as a city would publish them.
func streetFile(blocks []block) []byte {
	file := []byte(`{"type":"FeatureCollection","name":"fictional_streets","features":[`)
	for i, b := range blocks {
		if i > 0 {
			file = append(file, ',')
		}
		bridge, houses := "no", [4]int{}
		if b.bridge {
			bridge = "yes"
		}
		if b.hundred > 0 {
			houses = [4]int{b.hundred + 1, b.hundred + 99, b.hundred, b.hundred + 98}
		}
		file = fmt.Appendf(file, "\n"+`{"type":"Feature","properties":{"name":%q,"class":%q,"oneway":%q,"speed_mph":%d,"bridge":%q,`+
			`"left_from":%d,"left_to":%d,"right_from":%d,"right_to":%d},"geometry":{"type":"LineString","coordinates":[`,
			b.name, b.class, []string{"TF", "B", "FT"}[b.oneWay+1], speedLimits[b.class], bridge, houses[0], houses[1], houses[2], houses[3])
		for j, p := range b.path {
			if j > 0 {
				file = append(file, ',')
			}
			at := onGlobe(p)
			file = fmt.Appendf(file, "[%.6f,%.6f]", at[0], at[1])
		}
		file = append(file, "]}}"...)
	}
	return append(file, "\n]}\n"...)
}
