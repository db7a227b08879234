package pdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"github.com/go-text/typesetting/font"

	"beatplan/assets"
	"beatplan/geo/internal/typeface"
)

// bundledFont is a font in which a letter's code is its rune.
type bundledFont struct {
	// name begins with the six capitals that mark a subset.
	name string
	file []byte
	bold bool
}

var fonts = [2]bundledFont{
	{"BEATPL+DejaVuSansCondensed", assets.RegularFont, false},
	{"BEATPB+DejaVuSansCondensed-Bold", assets.BoldFont, true},
}

// embed adds the font, cut down to some letters, which are in order.
func (b bundledFont) embed(f *file, letters []rune) (object, error) {
	// The cutter writes into the font that it is given.
	subset := fpdf.UTF8CutFont(slices.Clone(b.file), string(letters))
	parsed, err := font.ParseTTF(bytes.NewReader(subset))
	if err != nil {
		return 0, fmt.Errorf("embedding the font: %w", err)
	}
	glyphs := make([]byte, 2*(letters[len(letters)-1]+1))
	var widths strings.Builder
	for _, letter := range letters {
		glyph, _ := parsed.NominalGlyph(letter)
		binary.BigEndian.PutUint16(glyphs[2*letter:], uint16(glyph))
		fmt.Fprintf(&widths, "%d[%.1f]", letter, typeface.Width(string(letter), 1000, b.bold))
	}
	descriptor := f.add("<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-1000 -420 1800 1240]/ItalicAngle 0"+
		"/Ascent 928/Descent -236/CapHeight 729/StemV 90/FontFile2 %v>>",
		b.name, f.addStream(fmt.Sprint("/Length1 ", len(subset)), compress(subset)))
	shapes := f.add("<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %v/W[%s]/CIDToGIDMap %v>>", b.name, descriptor, &widths, f.addStream("", compress(glyphs)))
	return f.add("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%v]/ToUnicode %v>>",
		b.name, shapes, f.addStream("", compress(unicodeMap(letters)))), nil
}

// unicodeMap lets a viewer search and copy the text.
func unicodeMap(letters []rune) []byte {
	const mostInABlock = 100
	text := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>> def /CMapName/Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n")
	for block := range slices.Chunk(letters, mostInABlock) {
		text = fmt.Appendf(text, "%d beginbfchar\n", len(block))
		for _, letter := range block {
			text = fmt.Appendf(text, "<%04X> <%04[1]X>\n", letter)
		}
		text = append(text, "endbfchar\n"...)
	}
	return append(text, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
