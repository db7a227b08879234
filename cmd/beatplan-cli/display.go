package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"beatplan/geo/patrol"
)

// display shows progress and warnings on standard error: a bar on a terminal, and in a log a line
// for each stage.
type display struct {
	w        io.Writer
	terminal bool
	stage    string
	bar      *progressbar.ProgressBar
	warned   map[string]bool
	// about starts each line, where it must be said which shift is meant.
	about string
}

func newDisplay(cmd *cobra.Command) *display {
	d := &display{w: cmd.ErrOrStderr(), warned: map[string]bool{}}
	if file, ok := d.w.(*os.File); ok {
		info, err := file.Stat()
		d.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return d
}

func (d *display) progress(p patrol.Progress) { d.step(p.Text(), p.Done) }

// step shows that this share of a stage is done.
func (d *display) step(stage string, done float64) {
	if stage = d.about + stage; stage != d.stage {
		d.clear()
		if d.stage = stage; d.terminal {
			d.bar = progressbar.NewOptions(100, progressbar.OptionSetWriter(d.w), progressbar.OptionSetDescription(stage),
				progressbar.OptionSetWidth(16), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
				progressbar.OptionSetRenderBlankState(true), progressbar.OptionThrottle(100*time.Millisecond))
		} else {
			say(d.w, "%s", stage)
		}
	}
	if d.bar != nil {
		_ = d.bar.Set(min(int(100*done), 99))
	}
}

// clear takes the bar away, so that a line can be written.
func (d *display) clear() {
	if d.bar != nil {
		_ = d.bar.Clear()
	}
	d.bar, d.stage = nil, ""
}

// warn gives each warning once.
func (d *display) warn(warnings ...string) {
	d.clear()
	for _, text := range warnings {
		if !d.warned[text] && !d.warned[d.about+text] {
			d.warned[d.about+text] = true
			say(d.w, "Warning: %s", printable(d.about+text))
		}
	}
}

// survey gives a survey's warnings, and says how a forecast did if it is used or would be worth using.
func (d *display) survey(v *patrol.Survey) {
	for _, warning := range v.Warnings() {
		d.warn(warning.Text)
	}
	if offer := v.ForecastOffer(); offer != "" {
		d.tell(offer + "; to plan by it, add --risk forecast")
	} else if v.City != nil && v.City.Forecast != nil {
		d.tell(v.City.Forecast.String())
	}
}

func (d *display) tell(text string) {
	d.clear()
	say(d.w, "%s%s", d.about, text)
}
