package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// Text is a label without a margin, so that lines of it sit close together.
type Text struct {
	widget.BaseWidget
	label *widget.Label
}

// NewText returns one line of text, as wide as its words.
func NewText(text string) *Text {
	t := &Text{label: widget.NewLabel(text)}
	t.ExtendBaseWidget(t)
	return t
}

// Paragraph returns text that wraps.
func Paragraph(text string) *Text { return NewText(text).Wrapped() }

// Hint returns small, quiet text that wraps.
func Hint(text string) *Text { return Paragraph(text).Quiet() }

// Heading returns the title of a group of controls.
func Heading(text string) *Text { return NewText(text).Bold() }

// Wrapped makes the text break between words.
func (t *Text) Wrapped() *Text { t.label.Wrapping = fyne.TextWrapWord; return t }

// Cut makes the text end in an ellipsis where it lacks room.
func (t *Text) Cut() *Text { t.label.Truncation = fyne.TextTruncateEllipsis; return t }

// Bold makes the text bold.
func (t *Text) Bold() *Text { t.label.TextStyle.Bold = true; return t }

// Quiet makes the text small and grey.
func (t *Text) Quiet() *Text {
	t.label.Importance = widget.LowImportance
	return t.In(theme.SizeNameCaptionText)
}

// As colours the text as Fyne does a label of that importance.
func (t *Text) As(importance widget.Importance) *Text { t.label.Importance = importance; return t }

// In sets the size of the type.
func (t *Text) In(size fyne.ThemeSizeName) *Text { t.label.SizeName = size; return t }

// Aligned sets the alignment.
func (t *Text) Aligned(align fyne.TextAlign) *Text { t.label.Alignment = align; return t }

// Set changes the words.
func (t *Text) Set(text string) {
	if t.label.Text != text {
		t.label.Text = text
		t.Refresh()
	}
}

// SetOrHide changes the words, and hides the text while there are none.
func (t *Text) SetOrHide(text string) {
	t.Set(text)
	ShowIf(text != "", t)
}

// SetTone colours the text.
func (t *Text) SetTone(tone Tone) {
	if importance := tones[tone].importance; t.label.Importance != importance {
		t.label.Importance = importance
		t.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Inset(-look.InnerPadding, -look.InnerPadding, t.label))
}

// Fact is a line with a name on the left and its value on the right.
func Fact(name, value string) fyne.CanvasObject {
	return Line(0, Paragraph(name), NewText(value).Bold())
}
