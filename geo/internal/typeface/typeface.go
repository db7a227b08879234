// Package typeface measures and shapes a line of text, so that the screen, pictures and paper
// agree. It uses the bundled font, and the computer's own fonts for the scripts that it lacks.
// All of it is safe for concurrent use.
package typeface

import (
	"bytes"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"golang.org/x/text/unicode/norm"

	"beatplan/assets"
)

// plainLimit is the first rune past the alphabets, punctuation and symbols that may be plain.
const plainLimit = 0x2c00

// face is one weight of the bundled font.
type face struct {
	*font.Face
	// advances holds the width in ems of each rune that needs no shaping, and 0 for the others.
	advances [plainLimit]float32
}

var (
	regularFace = sync.OnceValue(func() *face { return load(assets.RegularFont) })
	boldFace    = sync.OnceValue(func() *face { return load(assets.BoldFont) })
)

func bundled(bold bool) *face {
	if bold {
		return boldFace()
	}
	return regularFace()
}

func load(file []byte) *face {
	parsed, err := font.ParseTTF(bytes.NewReader(file))
	if err != nil {
		panic("the bundled font is damaged: " + err.Error())
	}
	f := &face{Face: parsed}
	for r := range rune(plainLimit) {
		if glyph, ok := f.NominalGlyph(r); ok && standsAlone(r) {
			f.advances[r] = f.HorizontalAdvance(glyph) / float32(f.Upem())
		}
	}
	return f
}

// standsAlone reports whether the rune runs left to right and looks the same beside any other.
func standsAlone(r rune) bool {
	return unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Armenian, unicode.Georgian, unicode.Common) &&
		!unicode.In(r, unicode.M, unicode.C)
}

func (f *face) plainWidth(text string) (ems float64, plain bool) {
	for _, r := range text {
		if r >= plainLimit || f.advances[r] == 0 {
			return 0, false
		}
		ems += float64(f.advances[r])
	}
	return ems, true
}

// Plain reports whether the bundled font can set the text one rune after another. Any other text
// must be drawn from its Outline.
func Plain(text string, bold bool) bool {
	_, plain := bundled(bold).plainWidth(text)
	return plain
}

// Width is how wide the text is at a size.
func Width(text string, size float64, bold bool) float64 {
	if ems, plain := bundled(bold).plainWidth(text); plain {
		return ems * size
	}
	return shape(text, bold).width * size
}

// Missing lists the runes of the text that no font on this computer has. They are drawn as boxes.
func Missing(text string) []rune {
	if Plain(text, false) {
		return nil
	}
	return shape(text, false).missing
}

// Tidy makes a user's text fit for one line: accents join their letters, and any run of spaces,
// line ends and control characters becomes one space.
func Tidy(text string) string {
	words := strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	})
	return norm.NFC.String(strings.Join(words, " "))
}
