package gui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/sheet"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// sheetPreview shows a page at a time, whole or as wide as there is room for.
type sheetPreview struct {
	scale    func() float32
	content  fyne.CanvasObject
	warnings *fyne.Container

	document           *sheet.Document
	composing, drawing work.Worker
	onComposed         func(pages int)

	image    *canvas.Image
	scroll   *container.Scroll
	enlarged bool
	message  *parts.Text
	caption  *parts.Text
	pages    *widget.Slider
}

func newSheetPreview(pool *work.Pool, scale func() float32) *sheetPreview {
	p := &sheetPreview{
		scale: scale, composing: pool.Worker(), drawing: pool.Worker(), warnings: parts.Column(6),
		image:   &canvas.Image{FillMode: canvas.ImageFillContain},
		message: parts.NewText(""), caption: parts.NewText("").Cut(), pages: widget.NewSlider(0, 1),
	}
	p.warnings.Hide()
	p.pages.OnChanged = func(float64) { p.draw() }
	p.scroll = container.NewVScroll(p.image)
	turn := func(by float64) func() { return func() { p.pages.SetValue(p.pages.Value + by) } }
	var zoom *widget.Button
	zoom = parts.IconButton(theme.ZoomInIcon(), func() {
		p.enlarged = !p.enlarged
		zoom.SetIcon(map[bool]fyne.Resource{false: theme.ZoomInIcon(), true: theme.ZoomOutIcon()}[p.enlarged])
		p.draw()
	})
	bar := parts.Line(3, parts.IconButton(theme.NavigateBackIcon(), turn(-1)), parts.Sized(170, 0, p.pages),
		parts.IconButton(theme.NavigateNextIcon(), turn(1)), p.caption, zoom)
	paper := parts.NewSurface(theme.ColorNameButton, container.NewStack(parts.Inset(parts.Gap, parts.Gap, p.scroll), container.NewCenter(p.message)))
	p.content = parts.Frame(nil, bar, nil, nil, paper)
	return p
}

// close drops the pages, which Fyne would keep for a while with the widgets.
func (p *sheetPreview) close() {
	p.composing.Abandon()
	p.drawing.Abandon()
	p.document, p.image.Image = nil, nil
}

// compose lays out the chosen sheets, if there are some, and shows the first page.
func (p *sheetPreview) compose(chosen printJob, some bool) {
	p.close()
	p.image.Hide()
	p.caption.Set("")
	if !some {
		p.message.SetOrHide("Tick at least one day and one car.")
		return
	}
	p.message.SetOrHide("Laying out the pages…")
	p.composing.Start(func(j *work.Job) func() {
		document, err := sheet.Compose(j.Context, chosen.plans, chosen.options)
		return func() {
			if err != nil {
				p.message.SetOrHide("There is no preview.")
				parts.Fill(p.warnings, parts.Notice(parts.Bad, explain(err)))
				return
			}
			var notices []fyne.CanvasObject
			for _, warning := range document.Warnings() {
				notices = append(notices, parts.Notice(parts.Caution, sentence(warning)))
			}
			parts.Fill(p.warnings, notices...)
			p.document = document
			p.onComposed(document.Pages())
			p.pages.Value, p.pages.Max = 0, float64(max(document.Pages()-1, 1))
			p.pages.Refresh()
			p.draw()
		}
	})
}

func (p *sheetPreview) draw() {
	const pageInchesWide, pageInchesHigh = 8.5, 11
	document := p.document
	if document == nil {
		return
	}
	page := min(int(p.pages.Value), document.Pages()-1)
	p.caption.Set(fmt.Sprintf("%s (%d of %s in all)", document.Title(page), page+1, unit.Number(document.Pages())))
	if p.drawing.Busy() {
		return // the job draws again when it finds the page turned
	}
	room, enlarged := p.scroll.Size(), p.enlarged
	dpi := room.Height / pageInchesHigh
	if enlarged {
		dpi = room.Width / pageInchesWide
	}
	// Twice the pixels are sharp on a dense screen too, whose scale Fyne does not always tell.
	dpi = max(dpi, 40) * max(2, p.scale())
	turnedTo := p.pages.Value
	p.drawing.Start(func(*work.Job) func() {
		picture := document.Image(page, float64(dpi))
		return func() {
			var least fyne.Size
			if enlarged {
				least.Height = room.Width * float32(picture.Bounds().Dy()) / float32(picture.Bounds().Dx())
			}
			p.image.Image = picture
			p.image.SetMinSize(least)
			p.image.Show()
			p.message.Hide()
			p.scroll.Refresh()
			p.scroll.ScrollToTop()
			p.image.Refresh()
			if p.pages.Value != turnedTo || p.enlarged != enlarged {
				p.draw()
			}
		}
	})
}
