package render

import (
	"slices"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/unit"
)

// A legendRow is a symbol and its meaning, or without a symbol, a heading.
type legendRow struct {
	text   string
	symbol func(line []Point)
}

// The sizes of a legend, in pixels.
const (
	legendPitch   = 19
	legendSymbol  = 24
	legendIndent  = legendSymbol + 14
	legendPadding = 10
)

// legend explains the layers.
type legend struct{ *scene }

// rows explains the layers that do not explain themselves.
func (s legend) rows() (rows []legendRow) {
	if !s.Legend {
		return nil
	}
	stroke := func(colour Colour, width float64) func([]Point) {
		return func(line []Point) { s.stroke(colour, s.px(width), line) }
	}
	rows = reviewLayer(s).legendRows()
	shaded, coverage, areas := shadingLayer(s), coverageLayer(s), areaLayer(s)
	if layer, colours, _ := shaded.shading(); layer != nil {
		rows = append(rows, legendRow{text: layer.title})
		for class := shades - 1; class >= shaded.firstShade(); class-- {
			if layer.labels[class] != "" {
				rows = append(rows, legendRow{layer.labels[class], stroke(colours[class], 3+float64(class))})
			}
		}
	}
	if s.Layers.Has(Reports) && len(s.Reports) > 0 {
		rows = append(rows, legendRow{text: "Reports at a place"})
		for i, text := range []string{"100 or more", "30 to 99", "10 to 29", "3 to 9", "1 or 2"} {
			rows = append(rows, legendRow{text, func(line []Point) {
				reportLayer(s).drawReportDots(reportSizes-1-i, dot(flat.Between(line[0], line[1], 0.5)))
			}})
		}
	}
	var streets []legendRow
	gaps := coverage.gaps()
	for i := len(gaps) - 1; i >= 0; i-- {
		if g, count := gaps[i], coverage.gapCount(gaps[i]); count > 0 || g.reason == "" && s.Layers.Has(Coverage) {
			streets = append(streets, legendRow{g.label + ": " + unit.Count(count, "block"), func(line []Point) {
				coverage.drawGap(g, s.px(3.5), line)
			}})
		}
	}
	if s.plan != nil && s.Layers.Has(Coverage) {
		streets = append(streets, legendRow{"Driven", stroke(s.covered, 3)}, legendRow{"Need not be driven", stroke(s.edge[localRank], 3)})
	}
	streets = slices.Concat(streets, seenLayer(s).legendRows(), linkLayer(s).legendRows(), banLayer(s).legendRows())
	if s.Layers.Has(Beats) && len(s.city.Beats) > 0 {
		streets = append(streets, legendRow{"Beat border", func(line []Point) { areas.drawBeatLines(line) }})
	}
	if s.Layers.Has(Area) && len(s.city.Area) > 0 {
		streets = append(streets, legendRow{"Area to cover", func(line []Point) { areas.drawAreaLines(line) }})
	}
	return append(streets, rows...)
}

func (s legend) font(row legendRow) Font {
	return Font{Size: s.px(12), Bold: row.symbol == nil, Colour: s.ink}
}

// box stands in the corner where it hides least. It is empty where there are no rows, or no room for them.
func (s legend) box(rows []legendRow) flat.Box {
	size := Point{Y: s.px(legendPitch*float64(len(rows)) + legendPadding)}
	for _, row := range rows {
		width := s.surface.TextWidth(row.text, s.font(row)) + s.px(2*legendPadding)
		if row.symbol != nil {
			width += s.px(legendIndent)
		}
		size.X = max(size.X, width)
	}
	corner := Point{X: s.margin(), Y: s.view.Height - s.margin() - s.px(26) - size.Y}
	if len(rows) == 0 || corner.Y < 0 {
		return flat.BoxOf()
	}
	box := flat.Box{Min: corner, Max: corner.Add(size)}
	far := s.frame.Padded(-s.margin()).Max.Sub(size)
	if s.Style != Print || s.plan == nil {
		right := Point{X: far.X, Y: corner.Y}
		if other := (flat.Box{Min: right, Max: right.Add(size)}); s.hiddenOfWhole(other) < s.hiddenOfWhole(box) {
			return other
		}
		return box
	}
	for _, corner := range []Point{far, {X: far.X, Y: s.margin()}, {X: s.margin(), Y: s.margin()}} {
		if other := (flat.Box{Min: corner, Max: corner.Add(size)}); s.hiddenBy(other) < s.hiddenBy(box) {
			box = other
		}
	}
	return box
}

// hiddenOfWhole counts a sample of the streets under a box while the whole city is in view. On a
// screen the legend goes by that, so that it stays put as the map is moved.
func (s legend) hiddenOfWhole(box flat.Box) (streets int) {
	const sample = 1000
	roads := s.roads()
	whole := Fit(roads.bound, s.view.Width, s.view.Height, s.view.Height/12).transform()
	world := flat.Box{Min: whole.invert(box.Min), Max: whole.invert(box.Max)}
	for id := 0; id < len(roads.all); id += 1 + len(roads.all)/sample {
		if world.Meets(roads.all[id].box) {
			streets++
		}
	}
	return streets
}

// hiddenBy counts the streets under a box: the picked car's, or else all.
func (s legend) hiddenBy(box flat.Box) (streets int) {
	world := flat.Box{Min: s.transform.invert(box.Min), Max: s.transform.invert(box.Max)}
	for id, cars := range s.fleet().cars {
		if world.Meets(s.fleet().roads.all[id].box) && (s.Car == 0 || slices.Contains(cars, int32(s.Car-1))) {
			streets++
		}
	}
	return streets
}

func (s legend) draw() {
	rows := s.rows()
	box := s.box(rows)
	if box.Empty() {
		return
	}
	s.fill(faded(s.panel, 0.95), box.Ring(s.px(6)))
	s.stroke(s.edge[localRank], s.px(1), box.Ring(s.px(6)))
	s.drawRows(rows, box.Min.Add(Point{X: s.px(legendPadding), Y: s.px(legendPadding+legendPitch) / 2}))
}

// drawRows draws from the middle of the first row's left end.
func (s legend) drawRows(rows []legendRow, at Point) {
	for _, row := range rows {
		left := at
		if row.symbol != nil {
			row.symbol([]Point{at.Add(Point{X: s.px(4)}), at.Add(Point{X: s.px(4 + legendSymbol)})})
			left.X += s.px(legendIndent)
		}
		s.write(row.text, left, s.font(row))
		at.Y += s.px(legendPitch)
	}
}
