package render

import "beatplan/geo/render/internal/flat"

// stepStart returns where on the line a step begins, if that is in the section.
func (s sectionLayer) stepStart(step Step) (at, heading Point, shown bool) {
	index, distance := step.Pass-s.Section.First, s.track.Length()
	if index >= 0 && index < len(s.track.spans) {
		distance = s.track.spans[index].from
	}
	at, heading = s.track.At(distance)
	return at, heading, index >= 0 && index <= len(s.track.spans)
}

// labelSteps sets each step's number beside the line, tied to the place where the step begins.
func (s sectionLayer) labelSteps() {
	type pin struct {
		badge
		at, centre Point
	}
	var pins []pin
	for _, step := range s.Section.Steps {
		at, heading, shown := s.stepStart(step)
		if !shown {
			continue
		}
		b := badge{text: step.Label, size: s.px(11), paper: s.panel, rim: s.ink, rimWidth: s.px(1)}
		room := s.badgeRoom(b, at)
		room.Radius += s.px(1)
		// Ahead and to the right is beside the step's own lane, and clear of the junction.
		side := flat.Heading(Point{}, flat.Right(heading).Add(heading.Times(0.6)))
		centre := s.settle(room, at, side, room.Radius+s.px(5))
		s.space.TakeLine([]Point{at, centre}, s.px(0.5))
		pins = append(pins, pin{b, at, centre})
	}
	for _, p := range pins {
		s.stroke(s.ink, s.px(0.9), []Point{p.at, p.centre})
		s.stroke(s.ink, s.px(5.2), dot(p.at))
		s.stroke(s.ground, s.px(2.2), dot(p.at))
	}
	for _, p := range pins {
		s.drawBadge(p.badge, p.centre)
	}
}

// labelSectionStreets names the streets of a section beside its line, in bold, and returns where
// each name stands.
func (s sectionLayer) labelSectionStreets() map[string][]Point {
	named := map[string][]Point{}
	passes := s.sectionPasses()
	type stretch struct {
		name string
		span
	}
	var stretches []stretch
	for i, pass := range passes {
		name, last := labelFor(s.fleet().roads.all[pass.Street].Name), len(stretches)-1
		if i > 0 && stretches[last].name == name && passes[i-1].Street != pass.Street {
			stretches[last].to = s.track.spans[i].to
		} else {
			stretches = append(stretches, stretch{name, s.track.spans[i]})
		}
	}
	style := nameStyle{font: s.haloed(s.px(11), s.ink), padding: s.px(0.5), apart: s.px(300)}
	style.font.Bold = true
	near := s.px(trackWidth/2+1.2) + 0.55*style.font.Size
	// Names that fit snugly are placed before those that must stand out further.
	for round, overhang := range []float64{0.05, 0.3, 0.6} {
		style.overhang, style.offsets = overhang, append(style.offsets, -near-s.px(3.5*float64(round)), near+s.px(3.5*float64(round)))
		for _, part := range stretches {
			if part.name != "" && (round == 0 || named[part.name] == nil) {
				named[part.name] = nameLayer(s).nameAlong(flat.Measure(s.track.Cut(part.from, part.to)), part.name, style, named[part.name])
			}
		}
	}
	return named
}
