// Package pdf writes laid-out pages as a PDF. It streams them, where a PDF library would hold all
// of a large city's thousand pages in memory, uncompressed, until the end.
package pdf

import (
	"context"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"
	"time"

	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/sheet/internal/parallel"
)

// Book is pages that are bound into one file.
type Book struct {
	Title string
	// Date stands as the file's own, so that the same plan always makes the same file.
	Date  time.Time
	Size  paper.Size
	Grey  bool
	Pages []*paper.Page
}

// Write draws every page, and reports each to progress if that is not nil.
func (b Book) Write(ctx context.Context, w io.Writer, progress func(done, of int)) error {
	f := newFile(w)
	tree, resources := f.reserve(), f.reserve()
	var pages []object
	needs := newNeeds()
	for batch := range slices.Chunk(b.Pages, 4*runtime.GOMAXPROCS(0)) {
		drawn, err := parallel.Map(ctx, batch, func(page *paper.Page) string { return page.Title }, b.draw)
		if err != nil {
			return err
		}
		for _, page := range drawn {
			needs.add(page.needs)
			pages = append(pages, f.add("<</Type/Page/Parent %v/Resources %v/Contents %v>>", tree, resources, f.addStream("", page.content)))
			if progress != nil {
				progress(len(pages), len(b.Pages))
			}
		}
		if f.err != nil {
			return f.err
		}
	}
	dictionary, err := needs.embed(f)
	if err != nil {
		return err
	}
	f.define(resources, "%s", dictionary)
	f.define(tree, "<</Type/Pages/Count %d/MediaBox[0 0 %g %g]/Kids%v>>", len(pages), b.Size.Width, b.Size.Height, pages)
	catalog := f.add("<</Type/Catalog/Pages %v/Outlines %v/ViewerPreferences<</PrintScaling/None>>>>", tree, b.addOutline(f, pages))
	info := f.add("<</Title %s/Creator(Beatplan)/CreationDate(D:%s)>>", textString(b.Title), b.Date.Format("20060102"))
	return f.finish(catalog, info)
}

type drawnPage struct {
	// content is compressed.
	content []byte
	needs   needs
}

func (b Book) draw(page *paper.Page) drawnPage {
	canvas := newVector(b.Size.Height, b.Grey)
	page.Draw(canvas)
	return drawnPage{compress(canvas.content), canvas.needs}
}

// addOutline lists the pages that have a bookmark.
func (b Book) addOutline(f *file, pages []object) object {
	outline := f.reserve()
	var marked []int
	var items []object
	for i, page := range b.Pages {
		if page.Bookmark != "" {
			marked, items = append(marked, i), append(items, f.reserve())
		}
	}
	for n, i := range marked {
		var links string
		if n > 0 {
			links += fmt.Sprint("/Prev ", items[n-1])
		}
		if n+1 < len(items) {
			links += fmt.Sprint("/Next ", items[n+1])
		}
		f.define(items[n], "<</Title %s/Parent %v/Dest[%v/Fit]%s>>", textString(b.Pages[i].Bookmark), outline, pages[i], links)
	}
	var ends string
	if len(items) > 0 {
		ends = fmt.Sprintf("/First %v/Last %v", items[0], items[len(items)-1])
	}
	f.define(outline, "<</Type/Outlines/Count %d%s>>", len(items), ends)
	return outline
}

// needs is what pages refer to by name: the letters of each font, opacities and pictures.
type needs struct {
	letters   [len(fonts)]map[rune]bool
	opacities map[uint8]bool
	pictures  map[string]picture
}

func newNeeds() needs {
	return needs{[len(fonts)]map[rune]bool{{}, {}}, map[uint8]bool{}, map[string]picture{}}
}

func (n needs) add(other needs) {
	for i := range n.letters {
		maps.Copy(n.letters[i], other.letters[i])
	}
	maps.Copy(n.opacities, other.opacities)
	maps.Copy(n.pictures, other.pictures)
}

// embed returns the dictionary of resources that all pages share.
func (n needs) embed(f *file) (string, error) {
	var text strings.Builder
	text.WriteString("<</Font<<")
	for i, letters := range n.letters {
		letters[' '] = true
		embedded, err := fonts[i].embed(f, slices.Sorted(maps.Keys(letters)))
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "/F%d %v", i, embedded)
	}
	text.WriteString(">>/ExtGState<<")
	for _, alpha := range slices.Sorted(maps.Keys(n.opacities)) {
		fmt.Fprintf(&text, "/A%d<</ca %.3[2]f/CA %.3[2]f>>", alpha, float64(alpha)/255)
	}
	text.WriteString(">>/XObject<<")
	for _, name := range slices.Sorted(maps.Keys(n.pictures)) {
		fmt.Fprintf(&text, "/%s %v", name, n.pictures[name].embed(f))
	}
	return text.String() + ">>>>", nil
}
