package gui

import (
	"time"

	"fyne.io/fyne/v2"

	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// newsLasts is how long a banner such as "Saved" stays.
const newsLasts = 5 * time.Second

// banner is a message at the top of the map.
type banner struct {
	tone parts.Tone
	text string
}

var staleBanner = banner{parts.Caution, "These routes are out of date: their inputs changed."}

// tell shows good news for a moment.
func (p *mapPane) tell(text string) {
	p.news = banner{parts.Good, text}
	p.expiring.Start(func(j *work.Job) func() {
		j.Pause(newsLasts)
		return p.clearNews
	})
	p.d.refresh()
}

// warn shows a warning until it is dismissed.
func (p *mapPane) warn(text string) {
	p.expiring.Abandon()
	p.news = banner{parts.Caution, text}
	p.d.refresh()
}

func (p *mapPane) clearNews() {
	p.news = banner{}
	p.d.refresh()
}

func (p *mapPane) topBanner() banner {
	switch {
	case p.tool == mapview.Place:
		return banner{parts.Neutral, "Click the map where the cars start."}
	case p.tool == mapview.DrawArea:
		return banner{parts.Neutral, "Click each corner of the area, then the first again."}
	case p.news.text != "":
		return p.news
	case p.d.doc.stale() && !p.d.search.planning():
		return staleBanner
	}
	return banner{}
}

func (p *mapPane) bannerCard() []fyne.CanvasObject {
	b := p.topBanner()
	var action fyne.CanvasObject
	switch {
	case b.text == "":
		return nil
	case p.tool != mapview.Browse:
		action = parts.Link("Cancel", func() { p.use(mapview.Browse) })
	case b == staleBanner:
		action = parts.Link("Plan again", p.d.planRoutes)
	default:
		action = parts.Link("Dismiss", p.clearNews)
	}
	return []fyne.CanvasObject{parts.Banner(b.tone, b.text, action)}
}
