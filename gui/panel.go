package gui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
)

const panelWidth = 356

// stepID is one of the side panel's steps.
type stepID int

const (
	streetsStep stepID = iota
	reportsStep
	fleetStep
	planStep
	reviewStep
	noStep
)

// stepOf is the step in which a setting is changed, and in which its errors are shown.
func stepOf(s patrol.Setting) stepID {
	switch {
	case s.Group == patrol.GroupFleet, s.Key == "station", strings.HasPrefix(s.Key, "beats"):
		return fleetStep
	case s.Group == patrol.GroupStreets, s.Group == patrol.GroupAreas:
		return streetsStep
	case s.Group == patrol.GroupReports, s.Group == patrol.GroupPeriod:
		return reportsStep
	case s.Group == patrol.GroupHistory, s.Group == patrol.GroupLogs:
		return reviewStep
	}
	return planStep
}

// panel is what one step shows.
type panel interface {
	// content is given the place for the step's settings that no panel has a control for.
	content(more fyne.CanvasObject) (title string, objects []fyne.CanvasObject)
	state() (parts.Tone, string)
}

// sidePanel shows the steps, or else the first-run screen.
type sidePanel struct {
	binding
	steps   *parts.Steps
	byID    []*parts.Step
	welcome bool
}

func (s *sidePanel) layOut(c controls, panels []panel, footer, welcome fyne.CanvasObject) fyne.CanvasObject {
	more := make([]*fyne.Container, len(panels))
	for id, panel := range panels {
		more[id] = parts.Column(0)
		title, objects := panel.content(more[id])
		step := s.steps.Append(title, objects...)
		s.byID = append(s.byID, step)
		s.form.OnSync(func() { step.SetState(stepState(s.doc, stepID(id), panel.state)) })
	}
	for id, holder := range more {
		if rest := c.unplaced(stepID(id), patrol.Descriptions()); len(rest) > 0 {
			holder.Add(c.fold("More options", rest...))
		}
	}
	working := parts.Frame(shiftBar(s.binding), footer, nil, nil, s.steps.Container)
	s.form.OnSync(func() {
		parts.ShowIf(s.welcome, welcome)
		parts.ShowIf(!s.welcome, working)
	})
	return parts.Sized(panelWidth, 480, parts.Frame(nil, nil, nil, widget.NewSeparator(), container.NewStack(working, welcome)))
}

func (s *sidePanel) welcoming() bool { return s.welcome }

func (s *sidePanel) open(step stepID) {
	s.welcome = false
	s.byID[step].Open()
}

func (s *sidePanel) show(step stepID, fromTop bool) {
	if s.byID[step].Open(); fromTop {
		s.byID[step].ScrollToTop()
	}
}

// reset readies the panel for another project.
func (s *sidePanel) reset() {
	if s.doc.Plan() != nil {
		s.open(planStep)
	} else {
		s.open(streetsStep)
	}
}
