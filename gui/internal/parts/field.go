package parts

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Entry is Fyne's entry, but leaves the Escape key and the scroll wheel to the window.
type Entry struct {
	widget.Entry
	// OnArrow, if set, is told of the Up and Down keys, as a step of -1 or 1.
	OnArrow func(step int)
	onLeft  func()
	// entered is set from gaining the focus until the first click.
	focused, entered bool
}

// NewEntry returns an entry of one line.
func NewEntry(placeholder string) *Entry {
	e := &Entry{}
	e.PlaceHolder = placeholder
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// short suits an entry to a few characters. It then has no scroller of its own, which would
// swallow the wheel as the panel passes under the pointer.
func (e *Entry) short() { e.Wrapping, e.Scroll = fyne.TextWrapOff, fyne.ScrollNone }

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	if step := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1}[key.Name]; step != 0 && e.OnArrow != nil {
		e.OnArrow(step)
		return
	}
	e.Entry.TypedKey(key)
	passEscape(e, key)
}

// SetText replaces the text. Fyne's would keep a selection, which then swallows what is typed next.
func (e *Entry) SetText(text string) {
	if e.SelectedText() != "" {
		e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
	}
	e.Entry.SetText(text)
}

// FocusGained implements fyne.Focusable.
func (e *Entry) FocusGained() {
	e.focused, e.entered = true, true
	e.Entry.FocusGained()
	e.TypedShortcut(&fyne.ShortcutSelectAll{}) // so that Tab and typing replace the text
}

// MouseUp selects a short entry's text at the first click, so that a 2 typed over a 4 is not 42.
func (e *Entry) MouseUp(event *desktop.MouseEvent) {
	e.Entry.MouseUp(event)
	if e.entered && e.Scroll == fyne.ScrollNone && e.SelectedText() == "" {
		e.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
	e.entered = false
}

// FocusLost implements fyne.Focusable.
func (e *Entry) FocusLost() {
	e.focused = false
	e.Entry.FocusLost()
	if e.onLeft != nil {
		e.onLeft()
	}
}

// Field is an entry tied to a value. Each valid keystroke is passed on. Invalid text is explained
// in Fault. If the user moves on from it, the value is put back as they found it: what they typed on
// the way, such as the 15 of a refused 150, is not what they meant.
type Field struct {
	Entry *Entry
	Fault *Text

	get func() string
	// found is the value before the user began to type, and held that as of the last keystroke.
	found, held      string
	syncing, refused bool
}

// NewField ties an entry to a value. Set returns what is wrong with text that it does not take.
func NewField(placeholder string, get func() string, set func(string) error) *Field {
	f := &Field{Entry: NewEntry(placeholder), Fault: Hint(""), get: get}
	f.Fault.SetTone(Bad)
	f.Fault.Hide()
	f.Entry.onLeft = func() {
		if f.refused {
			f.Entry.OnChanged(f.found)
		}
		f.show()
	}
	f.Entry.OnChanged = func(text string) {
		if f.syncing {
			return
		}
		f.syncing = true
		err := set(strings.TrimSpace(text))
		f.held, f.syncing, f.refused = get(), false, err != nil
		if err != nil && text != "" {
			f.Fault.SetOrHide(err.Error())
		} else {
			f.Fault.SetOrHide("")
		}
	}
	return f
}

// Short marks the field as one for a few characters.
func (f *Field) Short() *Field { f.Entry.short(); return f }

// WhenDone makes the field pass its text on only at Enter or when the user moves on, for values
// of which a part means nothing.
func (f *Field) WhenDone() *Field {
	take := f.Entry.OnChanged
	f.Entry.OnChanged, f.Entry.OnSubmitted = nil, take
	f.Entry.onLeft = func() {
		take(f.Entry.Text)
		f.show()
	}
	return f
}

// Sync shows the value, unless it is the one that the user is typing.
func (f *Field) Sync() {
	if !f.syncing && (!f.Entry.focused || f.get() != f.held) {
		f.show()
	}
}

func (f *Field) show() {
	f.found, f.held, f.syncing, f.refused = f.get(), f.get(), true, false
	if f.Entry.Text != f.held {
		f.Entry.SetText(f.held)
	}
	f.syncing = false
	f.Fault.SetOrHide("")
}

// Advice is an error that is worded for the user, as a sentence.
type Advice string

func (a Advice) Error() string { return string(a) }
