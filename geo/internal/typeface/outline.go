package typeface

import (
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// Op is what a Segment does.
type Op uint8

// The values of Op. MoveTo and LineTo use one point, QuadTo two and CubeTo three.
const (
	MoveTo Op = iota
	LineTo
	QuadTo
	CubeTo
)

// Point is a place in ems, right of and below the start of the baseline.
type Point struct{ X, Y float32 }

// Segment is a piece of an outline. Its last point is where it ends.
type Segment struct {
	Op     Op
	Points [3]Point
}

// Outline is the shape of the text at size 1, to be filled by the non-zero rule with each contour
// closed. The caller must not change it.
func Outline(text string, bold bool) []Segment { return shape(text, bold).outline }

type shaped struct {
	outline []Segment
	width   float64
	missing []rune
}

type styledText struct {
	text string
	bold bool
}

const (
	// shapingSize is large, because the shaper rounds to a 64th of a unit.
	shapingSize = 1024
	// maxRemembered bounds the cache, in segments: about 14 MB.
	maxRemembered = 500_000
)

// shaper is locked because faces keep caches of their own.
var shaper struct {
	sync.Mutex
	shaping.HarfbuzzShaper
	shaping.Segmenter
	known    map[styledText]shaped
	segments int
}

func shape(text string, bold bool) shaped {
	shaper.Lock()
	defer shaper.Unlock()
	if result, ok := shaper.known[styledText{text, bold}]; ok {
		return result
	}
	var result shaped
	runes := []rune(text)
	input := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapingSize)}
	if Plain(text, bold) {
		// Kerning and ligatures would make it differ from Width and from the PDF's own text.
		input.FontFeatures = []shaping.FontFeature{{Tag: opentype.MustNewTag("kern")}, {Tag: opentype.MustNewTag("liga")}}
	}
	if len(runes) > 0 {
		for _, run := range inVisualOrder(shaper.Split(input, &fallback{bold: bold})) {
			result.add(shaper.Shape(run), runes)
		}
	}
	if shaper.known == nil || shaper.segments > maxRemembered {
		shaper.known, shaper.segments = map[styledText]shaped{}, 0
	}
	shaper.known[styledText{text, bold}] = result
	shaper.segments += 1 + len(result.outline)
	return result
}

var ops = map[opentype.SegmentOp]Op{
	opentype.SegmentOpMoveTo: MoveTo, opentype.SegmentOpLineTo: LineTo,
	opentype.SegmentOpQuadTo: QuadTo, opentype.SegmentOpCubeTo: CubeTo,
}

func (s *shaped) add(run shaping.Output, text []rune) {
	ems := func(v fixed.Int26_6) float32 { return float32(v) / (64 * shapingSize) }
	scale := 1 / float32(run.Face.Upem())
	for _, glyph := range run.Glyphs {
		if glyph.GlyphID == 0 {
			s.missing = append(s.missing, text[glyph.TextIndex()])
		}
		x, y := float32(s.width)+ems(glyph.XOffset), -ems(glyph.YOffset)
		outline, _ := run.Face.GlyphDataOutline(uint16(glyph.GlyphID))
		for _, piece := range outline.Segments {
			segment := Segment{Op: ops[piece.Op]}
			for i, p := range piece.ArgsSlice() {
				segment.Points[i] = Point{x + p.X*scale, y - p.Y*scale}
			}
			s.outline = append(s.outline, segment)
		}
		s.width += float64(ems(glyph.Advance))
	}
}

// inVisualOrder reverses each stretch that reads right to left, with the numbers inside it.
func inVisualOrder(runs []shaping.Input) []shaping.Input {
	for first := 0; first < len(runs); first++ {
		if runs[first].Direction != di.DirectionRTL {
			continue
		}
		end := first + 1
		for end < len(runs) && (runs[end].Direction == di.DirectionRTL || isNumber(runs[end])) {
			end++
		}
		slices.Reverse(runs[first:end])
		first = end - 1
	}
	return runs
}

func isNumber(run shaping.Input) bool {
	text := run.Text[run.RunStart:run.RunEnd]
	return slices.ContainsFunc(text, unicode.IsDigit) && !slices.ContainsFunc(text, unicode.IsLetter)
}
