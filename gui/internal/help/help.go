// Package help shows the analyst's guide in a window of its own, a chapter at a time.
package help

import (
	"bytes"
	"image/png"
	"io/fs"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/docs"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
)

const (
	contentsWidth = 220
	pageWidth     = 680
)

var (
	heading = regexp.MustCompile(`(?m)^##? (.+)$`)
	picture = regexp.MustCompile(`^!\[[^\]]*\]\(([^)]+)\)$`)
	link    = regexp.MustCompile(`\[([^\]]+)\]\(([^)]+)\)`)
)

type chapter struct{ title, markdown string }

// NewWindow returns the guide's window, not yet shown.
func NewWindow(app fyne.App) fyne.Window {
	all := chapters()
	page := container.NewVScroll(parts.Column(0))
	contents := widget.NewList(func() int { return len(all) },
		func() fyne.CanvasObject { return widget.NewLabel("") },
		func(i int, o fyne.CanvasObject) { o.(*widget.Label).SetText(all[i].title) })
	contents.HideSeparators = true
	contents.OnSelected = func(i int) {
		page.Content = parts.Inset(20, 12, parts.Column(4, all[i].blocks()...))
		page.Refresh()
		page.ScrollToTop()
	}
	side := parts.Sized(contentsWidth, 0, parts.NewSurface(look.Band, parts.Inset(parts.Gap, parts.Gap, contents)))

	window := app.NewWindow("Beatplan guide")
	window.SetPadded(false)
	window.SetContent(parts.Frame(nil, nil, side, nil, page))
	window.Resize(fyne.NewSize(contentsWidth+pageWidth+60, 660))
	contents.Select(0)
	return window
}

func chapters() []chapter {
	text, _ := fs.ReadFile(docs.Guide, "guide.md") // built in, so it is there
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	starts := heading.FindAllSubmatchIndex(text, -1)
	all := make([]chapter, len(starts))
	for i, at := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		all[i] = chapter{string(text[at[2]:at[3]]), string(text[at[0]:end])}
	}
	return all
}

// blocks renders the chapter. Fyne's Markdown reads pictures from disk, does not wrap the cells of
// a table, and would open links to the other pages in a browser, so those are done here.
func (c chapter) blocks() []fyne.CanvasObject {
	var blocks []fyne.CanvasObject
	for block := range strings.SplitSeq(strings.TrimSpace(c.markdown), "\n\n") {
		switch match := picture.FindStringSubmatch(block); {
		case match != nil:
			blocks = append(blocks, illustration(match[1]))
		case strings.HasPrefix(block, "|"):
			blocks = append(blocks, table(block))
		default:
			blocks = append(blocks, prose(block))
		}
	}
	return blocks
}

func prose(markdown string) fyne.CanvasObject {
	text := widget.NewRichTextFromMarkdown(link.ReplaceAllString(markdown, "$1 ($2 in the manual)"))
	text.Wrapping = fyne.TextWrapWord
	return text
}

// table renders a Markdown table of two columns.
func table(markdown string) fyne.CanvasObject {
	rows := parts.Column(0)
	for i, line := range strings.Split(markdown, "\n") {
		left, right, _ := strings.Cut(strings.Trim(line, "| "), " | ")
		row := parts.Line(1, parts.Sized(200, 0, prose(left)), prose(right))
		switch {
		case i == 0:
			rows.Add(parts.NewSurface(look.Band, row))
		case i > 1:
			rows.Add(row)
			rows.Add(widget.NewSeparator())
		}
	}
	return rows
}

func illustration(name string) fyne.CanvasObject {
	data, _ := fs.ReadFile(docs.Guide, name)
	pixels, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return parts.Hint("The picture " + name + " is missing.")
	}
	width, height := float32(pixels.Bounds().Dx()), float32(pixels.Bounds().Dy())
	shrink := min(1, pageWidth/width)
	image := canvas.NewImageFromImage(pixels)
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSize(width*shrink, height*shrink))
	return container.NewCenter(parts.NewCard(parts.Inset(2, 2, image)))
}
