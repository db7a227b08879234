package gui

import (
	"strings"

	"fyne.io/fyne/v2"

	"beatplan/geo/gazetteer"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// finding is what a finder asks for.
type finding struct {
	title, advice, verb string
	index               func() *gazetteer.Index
	// needsPlace is set where a whole street will not do. Choosing one then lists its crossings.
	needsPlace bool
}

// finder is the dialog that lists what a text may mean, as it is typed.
type finder struct {
	finding
	dialog   *parts.Dialog
	canvas   fyne.Canvas
	entry    *parts.Entry
	hint     *parts.Text
	list     *parts.List
	worker   work.Worker
	onChosen func(gazetteer.Match)

	matches []gazetteer.Match
	// marked is the match that Enter takes. Entered is set where Enter came before the matches did.
	marked  int
	entered bool
}

func showFinder(dialogs *dialogs, what finding, onChosen func(gazetteer.Match)) {
	f := &finder{
		finding: what, dialog: dialogs.create(), canvas: dialogs.canvas(), worker: dialogs.pool.Worker(), onChosen: onChosen,
		entry: parts.NewEntry("Street, crossing or address"), hint: parts.Hint(what.advice),
	}
	f.list = parts.NewList(0, 0, func(i int) parts.Item {
		return parts.Item{Title: f.matches[i].Name, Detail: f.matches[i].Note, Marked: i == f.marked}
	}, f.take)
	f.list.Length = func() int { return len(f.matches) }
	f.entry.OnChanged = f.search
	f.entry.OnSubmitted = func(string) { f.accept() }
	f.entry.OnArrow = func(step int) { f.mark(f.marked + step) }
	f.dialog.OnClosed = func() {
		f.worker.Abandon()
		f.list.Release()
	}
	top := parts.Column(6, f.entry, parts.Sized(0, 40, f.hint))
	f.dialog.Show(what.title, fyne.NewSize(520, 470), parts.Frame(top, nil, nil, nil, parts.NewCard(parts.Inset(2, 2, f.list))),
		f.dialog.Button("Cancel", nil), parts.Primary(what.verb, nil, f.accept))
	f.canvas.Focus(f.entry)
	f.search("") // builds the index while the user begins to type
}

func (f *finder) search(text string) {
	f.entered = false
	f.worker.Start(func(*work.Job) func() {
		matches := f.index().Find(text)
		return func() {
			f.matches = matches
			if f.hint.Set(f.advice); len(matches) == 0 && strings.TrimSpace(text) != "" {
				f.hint.Set("Nothing in the street file is called that. " + f.advice)
			}
			if f.mark(0); f.entered {
				f.accept()
			}
		}
	})
}

// mark shows which match Enter would take. It does not select it, or a click on it would be ignored.
func (f *finder) mark(i int) {
	f.marked = max(min(i, len(f.matches)-1), 0)
	f.list.UnselectAll()
	f.list.Refresh()
	f.list.ScrollTo(f.marked)
}

func (f *finder) accept() {
	if f.entered = f.worker.Busy(); !f.entered && len(f.matches) > 0 {
		f.take(f.marked)
	}
}

func (f *finder) take(i int) {
	m := f.matches[i]
	if f.needsPlace && m.Kind == gazetteer.Street {
		f.canvas.Focus(f.entry)
		f.entry.SetText(m.Name + " & ")
		f.entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
		return
	}
	f.dialog.Close()
	f.onChosen(m)
}
