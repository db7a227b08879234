package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// Margin is the space between a panel's edge and its content.
const Margin = 14

// Steps is a column of numbered headings, each with its state in one line. One step is open, and
// takes the height that the headings leave.
type Steps struct {
	*fyne.Container
	steps []*Step
}

// Step is one of Steps.
type Step struct {
	all   *Steps
	body  *container.Scroll
	state *Text
	badge *badge
	arrow *widget.Icon
}

// NewSteps returns an empty column of steps.
func NewSteps() *Steps { return &Steps{Container: container.New(stepsLayout{})} }

// Append adds a step, closed.
func (s *Steps) Append(title string, content ...fyne.CanvasObject) *Step {
	step := &Step{
		all:   s,
		body:  container.NewVScroll(Inset(Margin, 10, Column(Gap, content...))),
		state: NewText("").Quiet().Cut(),
		badge: newBadge(len(s.steps) + 1),
		arrow: widget.NewIcon(look.Folded),
	}
	step.body.Hide()
	words := Column(0, Heading(title), step.state)
	heading := NewTile(Inset(Margin, 6, Line(1, step.badge, words, step.arrow)), step.Open)
	s.Add(NewSurface(look.Band, Column(0, heading, widget.NewSeparator())))
	s.Add(step.body)
	s.steps = append(s.steps, step)
	return step
}

// Fold hides a step's rare settings behind a title.
func (s *Steps) Fold(title string, content ...fyne.CanvasObject) fyne.CanvasObject {
	body, arrow := Inset(0, 6, Column(Gap, content...)), widget.NewIcon(look.Folded)
	body.Hide()
	fold := Column(0)
	fold.Objects = []fyne.CanvasObject{NewTile(Inset(0, 4, Line(1, arrow, Heading(title))), func() {
		ShowIf(!body.Visible(), body)
		if body.Visible() {
			arrow.SetResource(look.Unfolded)
		} else {
			arrow.SetResource(look.Folded)
		}
		s.reveal(fold)
	}).Rounded(), body}
	return fold
}

// reveal scrolls the open step as far as it takes to show an object, or at least its top.
func (s *Steps) reveal(o fyne.CanvasObject) {
	for _, step := range s.steps {
		if body := step.body; body.Visible() {
			Relayout(body)
			position := fyne.CurrentApp().Driver().AbsolutePositionForObject
			top := position(o).Y - position(body).Y
			if by := min(top, top+o.MinSize().Height+Gap-body.Size().Height); by > 0 {
				body.ScrollToOffset(body.Offset.AddXY(0, by))
			}
		}
	}
}

// Open opens the step and closes the others.
func (s *Step) Open() {
	for _, other := range s.all.steps {
		ShowIf(other == s, other.body)
		ShowIf(other != s, other.arrow)
	}
	Relayout(s.all.Container)
	canvas.Refresh(s.all.Container)
}

// IsOpen reports whether the step is the open one.
func (s *Step) IsOpen() bool { return s.body.Visible() }

// ScrollToTop shows the start of the step's content.
func (s *Step) ScrollToTop() { s.body.ScrollToTop() }

// SetState says how the step stands. Neutral means that it is yet to be done.
func (s *Step) SetState(tone Tone, state string) {
	s.state.Set(state)
	if s.badge.tone != tone {
		s.badge.tone = tone
		s.badge.Refresh()
	}
	if tone == Good {
		tone = Neutral // the tick says it
	}
	s.state.SetTone(tone)
}

// stepsLayout takes headings and bodies in turn.
type stepsLayout struct{}

func (l stepsLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := size.Height - l.MinSize(objects).Height
	var y float32
	for i, o := range objects {
		height := spare
		if i%2 == 0 {
			height = o.MinSize().Height
		}
		if o.Visible() {
			o.Move(fyne.NewPos(0, y))
			o.Resize(fyne.NewSize(size.Width, height))
			y += height
		}
	}
}

func (stepsLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for i := 0; i < len(objects); i += 2 {
		size.Height += objects[i].MinSize().Height
	}
	return size
}
