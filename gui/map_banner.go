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

// banner shows one message at the top of the map.
type banner struct {
	form   *parts.Form
	news   message
	expiry work.Worker
}

type message struct {
	tone parts.Tone
	text string
}

var staleMessage = message{parts.Caution, "These routes are out of date: their inputs changed."}

// tell shows good news for a moment.
func (b *banner) tell(text string) {
	b.show(message{parts.Good, text})
	b.expiry.Start(func(j *work.Job) func() {
		j.Pause(newsLasts)
		return b.clear
	})
}

// warn shows a warning until it is dismissed.
func (b *banner) warn(text string) { b.show(message{parts.Caution, text}) }

func (b *banner) clear() { b.show(message{}) }

func (b *banner) show(news message) {
	b.expiry.Abandon()
	b.news = news
	b.form.Sync()
}

// over returns the banner for a map. A tool's instructions come before news, and that before staleness.
func (b *banner) over(p *mapPane) fyne.CanvasObject {
	top := func() message {
		switch {
		case p.tool == mapview.Place:
			return message{parts.Neutral, "Click the map where the cars start."}
		case p.tool != mapview.Browse:
			return message{parts.Neutral, p.asked.prompt}
		case b.news.text == "" && p.doc.Stale() && !p.doc.Planner.Searching():
			return staleMessage
		}
		return b.news
	}
	return parts.Sized(520, 0, parts.Live(b.form, top, func() []fyne.CanvasObject {
		m, action := top(), parts.Link("Dismiss", b.clear)
		switch {
		case m.text == "":
			return nil
		case p.tool != mapview.Browse:
			action = parts.Link("Cancel", func() { p.use(mapview.Browse) })
		case m == staleMessage:
			action = parts.Link("Plan again", p.doc.Planner.Plan)
		}
		return []fyne.CanvasObject{parts.Banner(m.tone, m.text, action)}
	}))
}
