package gui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
	"beatplan/solver"
)

// Playing runs through the shift this many times faster than life, a frame at a time.
const (
	playSpeed = 120
	playFrame = 50 * time.Millisecond
)

// timeBar moves the cars through the shift.
type timeBar struct {
	view    *mapview.Map
	plan    *patrol.Plan
	slider  *widget.Slider
	play    *widget.Button
	label   *parts.Text
	playing work.Worker
}

func timeBarOf(b binding, view *mapview.Map, worker work.Worker) fyne.CanvasObject {
	t := &timeBar{view: view, playing: worker}
	t.slider, t.label = widget.NewSlider(0, 1), parts.NewText("").Aligned(fyne.TextAlignTrailing)
	t.slider.OnChanged = func(float64) { t.show() }
	t.play = parts.IconButton(theme.MediaPlayIcon(), t.toggle)
	row := parts.Line(2, t.play, parts.NewText("Time in the shift").Quiet(), t.slider, parts.Sized(104, 0, t.label))
	b.form.OnSync(func() {
		if plan := b.doc.Plan(); plan != t.plan {
			t.plan = plan
			t.stop()
		}
	})
	return b.form.When(func() bool { return t.plan != nil && !b.doc.Planner.Searching() },
		parts.Column(0, widget.NewSeparator(), parts.Inset(parts.Margin, 2, row)))
}

// stop goes back to the start of the shift, which may be that of another plan.
func (t *timeBar) stop() {
	t.pause()
	t.slider.Value, t.slider.Max = 0, 1
	if plan := t.plan; plan != nil {
		for _, route := range plan.Routes {
			t.slider.Max = max(t.slider.Max, float64(route.Time))
		}
	}
	t.slider.Refresh()
	t.show()
}

func (t *timeBar) show() {
	plan, now := t.plan, solver.Seconds(t.slider.Value)
	if plan != nil {
		t.label.Set(directions.Clock(plan, now) + " / " + directions.Clock(plan, solver.Seconds(t.slider.Max)))
	}
	if now == 0 {
		t.view.SetTime(nil)
	} else {
		t.view.SetTime(&now)
	}
}

func (t *timeBar) atEnd() bool { return t.slider.Value > t.slider.Max-t.slider.Step }

func (t *timeBar) toggle() {
	if t.playing.Busy() {
		t.pause()
		return
	}
	if t.atEnd() {
		t.slider.SetValue(0)
	}
	t.play.SetIcon(theme.MediaPauseIcon())
	t.advance()
}

// advance waits for a frame and moves on by the time that it really took.
func (t *timeBar) advance() {
	began := time.Now()
	t.playing.Start(func(j *work.Job) func() {
		j.Pause(playFrame)
		return func() {
			t.slider.SetValue(t.slider.Value + playSpeed*time.Since(began).Seconds())
			if t.atEnd() {
				t.pause()
			} else {
				t.advance()
			}
		}
	})
}

func (t *timeBar) pause() {
	t.playing.Abandon()
	t.play.SetIcon(theme.MediaPlayIcon())
}
