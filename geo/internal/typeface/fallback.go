package typeface

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

// systemFonts scans the computer's fonts the first time that one is needed. It is nil if it cannot.
var systemFonts = sync.OnceValue(func() *fontscan.FontMap {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	if fonts.UseSystemFonts(filepath.Join(cache, "beatplan", "fonts")) != nil {
		return nil
	}
	return fonts
})

// fallback picks the bundled font for each rune that it has, and else one of the computer's.
type fallback struct {
	bold   bool
	script language.Script
}

func (f *fallback) SetScript(script language.Script) { f.script = script }

func (f *fallback) ResolveFace(r rune) *font.Face {
	own := bundled(f.bold).Face
	if _, ok := own.NominalGlyph(r); ok || systemFonts() == nil {
		return own
	}
	query := fontscan.Query{Families: []string{fontscan.SansSerif}}
	if f.bold {
		query.Aspect.Weight = font.WeightBold
	}
	systemFonts().SetQuery(query)
	systemFonts().SetScript(f.script)
	if other := systemFonts().ResolveFace(r); other != nil && canDraw(other, r) {
		return other
	}
	return own
}

// canDraw is false also for fonts that hold pictures instead of outlines, as emoji fonts do.
func canDraw(face *font.Face, r rune) bool {
	glyph, ok := face.NominalGlyph(r)
	if ok {
		_, ok = face.GlyphDataOutline(uint16(glyph))
	}
	return ok
}
