package paper

import (
	"context"
	"io"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"beatplan/assets"
)

const family = "sheet"

// Book is pages that are bound into one file.
type Book struct {
	Title string
	// Date stands as the file's own, so that the same plan always makes the same file.
	Date  time.Time
	Size  Size
	Grey  bool
	Pages []*Page
}

// WritePDF draws every page, and reports each to progress if that is not nil.
func (b Book) WritePDF(ctx context.Context, w io.Writer, progress func(done, of int)) error {
	file := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: b.Size.Width, Ht: b.Size.Height}})
	file.SetTitle(basicPlane(b.Title), true)
	file.SetCreator("Beatplan", true)
	file.SetCreationDate(b.Date)
	file.SetModificationDate(b.Date)
	file.SetCatalogSort(true)
	file.SetAutoPageBreak(false, 0)
	// The library writes into the font data that it is given.
	file.AddUTF8FontFromBytes(family, "", append([]byte(nil), assets.RegularFont...))
	file.AddUTF8FontFromBytes(family, "B", append([]byte(nil), assets.BoldFont...))
	file.SetFont(family, "", TypeSize)
	canvas := &vector{file: file, pageHeight: b.Size.Height, grey: b.Grey}
	for i, page := range b.Pages {
		if err := ctx.Err(); err != nil {
			return err
		}
		file.AddPage()
		if page.Bookmark != "" {
			file.Bookmark(basicPlane(page.Bookmark), 0, 0)
		}
		canvas.beginPage()
		page.Draw(canvas)
		canvas.flush()
		if progress != nil {
			progress(i+1, len(b.Pages))
		}
	}
	return file.Output(w)
}

// basicPlane replaces the runes that the library cannot encode.
func basicPlane(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return '\uFFFD'
		}
		return r
	}, text)
}
