package paper

import (
	"strings"
	"unicode"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render"
)

const (
	// TypeSize is the smallest type outside the maps.
	TypeSize = 11.0
	// Leading is the height of a line of it.
	Leading = 12.5
	// maxLines ends a runaway text, so that any row fits a page.
	maxLines = 20
)

// Span is some words in one weight. A space parts it from the one before.
type Span struct {
	Text string
	Bold bool
}

// Plain is text in the regular weight.
func Plain(text string) Span { return Span{Text: text} }

// Bold is text in the heavy weight.
func Bold(text string) Span { return Span{Text: text, Bold: true} }

// Text is spans that have been wrapped into lines.
type Text struct {
	Colour render.Colour
	size   float64
	lines  []line
}

type line struct {
	spans []Span
	width float64
}

// Wrap breaks spans into lines of the usual size.
func Wrap(width float64, spans ...Span) Text { return WrapAt(TypeSize, width, spans...) }

// WrapAt breaks spans into lines no wider than width: between spans if that takes no more lines,
// else between words, or within one that is too long.
func WrapAt(size, width float64, spans ...Span) Text {
	tight := wrap(size, width, spans, false)
	if len(tight.lines) > 1 && len(spans) > 1 {
		if whole := wrap(size, width, spans, true); len(whole.lines) == len(tight.lines) && len(whole.lines) < maxLines {
			return whole
		}
	}
	return tight
}

func wrap(size, width float64, spans []Span, keepWhole bool) Text {
	t := Text{Colour: Black, size: size, lines: []line{{}}}
	for _, span := range spans {
		words := strings.Fields(typeface.Tidy(span.Text))
		if whole := (Span{strings.Join(words, " "), span.Bold}); keepWhole && t.measure(whole) <= width {
			words = []string{whole.Text}
		}
		for _, word := range words {
			for word != "" {
				if word = t.add(Span{word, span.Bold}, width); len(t.lines) > maxLines {
					t.lines = append(t.lines[:maxLines-1], line{[]Span{Plain("…")}, size})
					return t
				}
			}
		}
	}
	return t
}

// add puts a word on the last line, or else starts a new line and returns what is left to add.
func (t *Text) add(word Span, width float64) (rest string) {
	last := &t.lines[len(t.lines)-1]
	if len(last.spans) == 0 {
		word.Text, rest = t.split(word, width)
		*last = line{[]Span{word}, t.measure(word)}
	} else if spaced := (Span{" " + word.Text, word.Bold}); last.width+t.measure(spaced) > width {
		rest = word.Text
	} else {
		last.width += t.measure(spaced)
		if end := &last.spans[len(last.spans)-1]; end.Bold == word.Bold {
			end.Text += spaced.Text
		} else {
			last.spans = append(last.spans, spaced)
		}
	}
	if rest != "" {
		t.lines = append(t.lines, line{})
	}
	return rest
}

// split cuts off as much of a word as fits, and at least one letter with its marks.
func (t *Text) split(word Span, width float64) (head, rest string) {
	const longestWorthMeasuring = 400
	if len(word.Text) < longestWorthMeasuring && t.measure(word) <= width {
		return word.Text, ""
	}
	cut := 0
	for i, r := range word.Text + " " {
		if i == 0 || unicode.Is(unicode.M, r) {
			continue
		}
		if cut > 0 && t.measure(Span{word.Text[:i], word.Bold}) > width {
			break
		}
		cut = i
	}
	return word.Text[:cut], word.Text[cut:]
}

func (t Text) measure(s Span) float64 { return typeface.Width(s.Text, t.size, s.Bold) }
func (t Text) leading() float64       { return t.size * Leading / TypeSize }

// Height is the room that the lines take.
func (t Text) Height() float64 { return float64(len(t.lines)) * t.leading() }

// Width is that of the widest line.
func (t Text) Width() (widest float64) {
	for _, l := range t.lines {
		widest = max(widest, l.width)
	}
	return widest
}

// Draw writes the lines from a top left corner.
func (t Text) Draw(s render.Surface, x, y float64) { t.drawAligned(s, x, y, 0) }

// DrawRight writes the lines so that they end at x.
func (t Text) DrawRight(s render.Surface, x, y float64) { t.drawAligned(s, x, y, 1) }

// DrawCentred writes the lines with their middles at x.
func (t Text) DrawCentred(s render.Surface, x, y float64) { t.drawAligned(s, x, y, 0.5) }

// DrawSentence is Draw for words that a search must find together, however they wrap and whatever
// stands beside them. The first line speaks for all.
func (t Text) DrawSentence(c Canvas, words string, x, y float64) {
	words = typeface.Tidy(words)
	for i := range t.lines {
		c.Saying(words, func() { t.drawLine(c, i, x, y) })
		words = ""
	}
}

func (t Text) drawAligned(s render.Surface, x, y, share float64) {
	for i, l := range t.lines {
		t.drawLine(s, i, x-share*l.width, y)
	}
}

func (t Text) drawLine(s render.Surface, index int, x, top float64) {
	const ascent = 0.9
	at := render.Point{X: x, Y: top + ascent*t.size + float64(index)*t.leading()}
	for _, span := range t.lines[index].spans {
		text, from := span.Text, at
		// A space before right-to-left words would be drawn after them.
		if bare, spaced := strings.CutPrefix(text, " "); spaced && !typeface.Plain(text, span.Bold) {
			text, from.X = bare, from.X+t.measure(Span{" ", span.Bold})
		}
		s.Text(text, from, 0, render.Font{Size: t.size, Bold: span.Bold, Colour: t.Colour})
		at.X += t.measure(span)
	}
}
