package paper

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render"
)

func TestWrapLosesNoLetterAndKeepsInside(t *testing.T) {
	words := rapid.StringOfN(rapid.RuneFrom([]rune("iW é-Жب中\u0301")), 0, 30, -1)
	rapid.Check(t, func(t *rapid.T) {
		width, first, second := rapid.Float64Range(60, 200).Draw(t, "width"), words.Draw(t, "first"), words.Draw(t, "second")
		text := Wrap(width, Plain(first), Bold(second))
		var got string
		for _, l := range text.lines {
			for _, span := range l.spans {
				got += span.Text
			}
		}
		if want := typeface.Tidy(first) + typeface.Tidy(second); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(want, " ", "") {
			t.Errorf("got %q, want %q", got, want)
		}
		if text.Width() > width {
			t.Errorf("%.1f wide in %.1f", text.Width(), width)
		}
	})
}

// pen notes where text is written.
type pen struct {
	render.Surface
	starts map[string]float64
}

func (p pen) Text(text string, at render.Point, _ float64, _ render.Font) { p.starts[text] = at.X }

func TestSpaceStaysBeforeRightToLeftWords(t *testing.T) {
	p := pen{starts: map[string]float64{}}
	Wrap(200, Plain("onto"), Bold("אבג")).Draw(p, 0, 0)
	if p.starts["אבג"] <= typeface.Width("onto", TypeSize, false) {
		t.Errorf("the words begin at %v", p.starts)
	}
}

func TestRunawayTextIsCutShort(t *testing.T) {
	text := Wrap(100, Plain(strings.Repeat("x", 100_000)))
	if len(text.lines) != maxLines || text.lines[maxLines-1].spans[0].Text != "…" {
		t.Errorf("%d lines", len(text.lines))
	}
}

func TestFlowDrawsEachBandOnceInsideThePage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		body := Box{10, 10, 300, 400}
		var drawn, want []int
		bands := func(label string) (all []Band) {
			for _, height := range rapid.SliceOfN(rapid.Float64Range(10, 250), 0, 30).Draw(t, label) {
				n := len(want)
				want = append(want, n)
				all = append(all, Band{Height: height, Draw: func(_ Canvas, b Box) {
					if drawn = append(drawn, n); b.Y+b.Height > body.Y+body.Height+0.01 || b.X+b.Width > body.X+body.Width+0.01 {
						t.Errorf("%+v is outside the page", b)
					}
				}})
			}
			return all
		}
		flow := NewFlow(body)
		flow.Add(bands("rows")...)
		flow.AddList(List{Gap(15), 3, bands("items")})
		for _, page := range flow.Pages {
			page.Draw(nil)
		}
		if !slices.Equal(drawn, want) {
			t.Errorf("drew %v", drawn)
		}
	})
}

func TestWithinMovesAndClips(t *testing.T) {
	var page Page
	page.Add(func(c Canvas) {
		c.Within(Box{10, 10, 10, 10}, func(s render.Surface) { Box{5, 5, 50, 50}.Fill(s, Black) })
	})
	img := page.Image(Size{40, 40}, 2, false)
	for at, wantInk := range map[int]bool{12: false, 17: true, 22: false} {
		if red, _, _, _ := img.At(2*at, 2*at).RGBA(); (red == 0) != wantInk {
			t.Errorf("at %d, red is %d", at, red)
		}
	}
}
