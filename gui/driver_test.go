package gui

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/sheet"
	"beatplan/gui/internal/parts"
)

// patience is how long a test waits for the window before it fails.
const patience = time.Minute

// user works the window through Fyne's test driver, by what is written on it.
type user struct {
	t   *testing.T
	w   *mainWindow
	app *queuedApp
	// printed and viewed are the files that were handed to the system.
	printed, viewed []string
	closed          bool
	home            string
}

// queuedApp gives the test driver what it lacks: a UI thread, which is the test's own goroutine.
type queuedApp struct {
	fyne.App
	queue chan func()
}

type queuedDriver struct {
	fyne.Driver
	queue chan func()
}

func (a *queuedApp) Driver() fyne.Driver                { return queuedDriver{a.App.Driver(), a.queue} }
func (d queuedDriver) DoFromGoroutine(f func(), _ bool) { d.queue <- f }

// newUser starts the program for the first time.
func newUser(t *testing.T) *user {
	t.Helper()
	app := &queuedApp{test.NewApp(), make(chan func(), 1<<14)}
	fyne.SetCurrentApp(app)
	u := &user{t: t, app: app}
	u.launch(t.TempDir(), "")
	t.Cleanup(func() { u.w.shutDown() })
	return u
}

func (u *user) launch(home, project string) {
	u.w, u.home, u.closed = newMainWindow(u.app, home), home, false
	u.w.pane.view.Synchronous = true
	u.w.outputs.printer = printer{
		print: func(_ context.Context, path string, _ sheet.Options) error {
			u.printed = append(u.printed, path)
			return nil
		},
		open: func(path string) error {
			u.viewed = append(u.viewed, path)
			return nil
		},
	}
	u.w.window.SetOnClosed(func() { u.closed = true })
	u.w.window.Resize(fyne.NewSize(1366, 700))
	u.w.start(project)
	u.settle()
}

// restart starts the program again. It was closed, or else it crashes now.
func (u *user) restart() {
	if u.closed {
		u.w.shutDown()
	} else {
		u.w.pool.Close()
		u.w.pool.Wait(patience)
		// A crash drops the lock on the backup and writes nothing more, and so does a copy of it.
		copied := u.t.TempDir()
		if err := os.CopyFS(copied, os.DirFS(u.home)); err != nil {
			u.t.Fatal(err)
		}
		u.w.shutDown()
		u.home = copied
	}
	u.launch(u.home, "")
}

// until runs the UI thread until a condition holds.
func (u *user) until(what string, holds func() bool) {
	u.t.Helper()
	deadline := time.Now().Add(patience)
	for len(u.app.queue) > 0 || !holds() {
		if time.Now().After(deadline) {
			u.t.Fatalf("waited in vain for %s; the window shows:\n%s", what, u.screen())
		}
		select {
		case f := <-u.app.queue:
			f()
		case <-time.After(10 * time.Millisecond):
		}
	}
}

func (u *user) settle() {
	u.t.Helper()
	u.until("the work to end", func() bool {
		return u.closed || !u.w.doc.Reader.Busy() && !u.w.doc.Planner.Busy() && !u.w.dialogs.worker.Busy() && !u.w.fleet.adviser.Busy() && !u.w.drawer.worker.Busy()
	})
}

// await waits for text to appear.
func (u *user) await(text string) {
	u.t.Helper()
	u.until("“"+text+"”", func() bool { return strings.Contains(u.screen(), text) })
}

// sees fails unless each text is on the screen, and seesNo if one is.
func (u *user) sees(texts ...string)   { u.t.Helper(); u.checkScreen(true, texts) }
func (u *user) seesNo(texts ...string) { u.t.Helper(); u.checkScreen(false, texts) }

func (u *user) checkScreen(want bool, texts []string) {
	u.t.Helper()
	screen := u.screen()
	for _, text := range texts {
		if strings.Contains(screen, text) != want {
			u.t.Fatalf("“%s” on the screen is %t; the window shows:\n%s", text, !want, screen)
		}
	}
}

// sighting is a visible object, after the objects that hold it.
type sighting []fyne.CanvasObject

func (s sighting) object() fyne.CanvasObject { return s[len(s)-1] }

// sightings lists what the user can reach: the top dialog or menu if there is one, else the window.
func (u *user) sightings() (all []sighting) {
	var walk func(sighting)
	walk = func(s sighting) {
		if s.object() == nil || !s.object().Visible() {
			return
		}
		all = append(all, s)
		var children []fyne.CanvasObject
		switch o := s.object().(type) {
		case *widget.Label, *widget.Button, *widget.Check, *widget.Select, *parts.Entry:
		case *fyne.Container:
			children = o.Objects
		case fyne.Widget:
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			walk(append(slices.Clip(s), child))
		}
	}
	root := u.w.window.Canvas().Overlays().Top()
	if root == nil {
		root = u.w.window.Content()
	}
	walk(sighting{root})
	return all
}

func (u *user) screen() string {
	var texts []string
	for _, s := range u.sightings() {
		if text := textOf(s.object()); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, "\n")
}

// from lists what is visible from the first object whose text starts so.
func (u *user) from(text string) []sighting {
	u.t.Helper()
	all := u.sightings()
	i := slices.IndexFunc(all, func(s sighting) bool { return textOf(s.object()) == text })
	if i < 0 {
		i = slices.IndexFunc(all, func(s sighting) bool { return strings.HasPrefix(textOf(s.object()), text) })
	}
	if i < 0 {
		u.t.Fatalf("there is no “%s”; the window shows:\n%s", text, u.screen())
	}
	return all[i:]
}

// press clicks on a text, and does not wait for what that starts.
func (u *user) press(text string) {
	u.t.Helper()
	u.click(u.from(text)[0])
}

func (u *user) click(s sighting) {
	u.t.Helper()
	text := textOf(s.object())
	for _, o := range slices.Backward(s) {
		if target, ok := o.(fyne.Tappable); ok {
			if w, ok := o.(fyne.Disableable); ok && w.Disabled() {
				u.t.Fatalf("“%s” is disabled", text)
			}
			test.Tap(target)
			return
		}
	}
	u.t.Fatalf("“%s” cannot be clicked", text)
}

// tap clicks on each text in turn.
func (u *user) tap(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		u.press(text)
		u.settle()
	}
}

// next returns the first control of a kind at or after a text.
func next[T fyne.CanvasObject](u *user, text string) (control T) {
	u.t.Helper()
	for _, s := range u.from(text) {
		if control, ok := s.object().(T); ok {
			return control
		}
	}
	u.t.Fatalf("there is no %T after “%s”", control, text)
	return control
}

// iconButton returns the first button that has an icon and no words.
func (u *user) iconButton(icon fyne.Resource) *widget.Button {
	u.t.Helper()
	for _, s := range u.sightings() {
		if button, ok := s.object().(*widget.Button); ok && button.Text == "" && button.Icon.Name() == icon.Name() {
			return button
		}
	}
	u.t.Fatalf("there is no button with the icon %s", icon.Name())
	return nil
}

// fill types over the text of the entry after a label, and stays in it.
func (u *user) fill(label, text string) {
	u.t.Helper()
	entry := next[*parts.Entry](u, label)
	u.w.window.Canvas().Focus(entry)
	entry.SetText("")
	test.Type(entry, text)
	u.settle()
}

// answer fills an entry and presses Enter.
func (u *user) answer(label, text string) {
	u.t.Helper()
	entry := next[*parts.Entry](u, label)
	entry.SetText(text)
	entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.settle()
}

// givePath answers the file picker.
func (u *user) givePath(path string) { u.t.Helper(); u.answer("Name", path) }

func (u *user) choose(label, option string) {
	u.t.Helper()
	list := next[*widget.Select](u, label)
	if !slices.Contains(list.Options, option) {
		u.t.Fatalf("“%s” offers %q, not “%s”", label, list.Options, option)
	}
	list.SetSelected(option)
	u.settle()
}

func (u *user) menuItem(title, label string) *fyne.MenuItem {
	u.t.Helper()
	for _, menu := range u.w.window.MainMenu().Items {
		for _, item := range menu.Items {
			if menu.Label == title && strings.HasPrefix(item.Label, label) {
				return item
			}
		}
	}
	u.t.Fatalf("there is no menu item %s > %s", title, label)
	return nil
}

func (u *user) menu(title, label string) {
	u.t.Helper()
	item := u.menuItem(title, label)
	if item.Disabled {
		u.t.Fatalf("%s > %s is disabled", title, label)
	}
	item.Action()
	u.settle()
}

func (u *user) key(name fyne.KeyName) {
	u.w.window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	u.settle()
}

// write makes a file for the user to open.
func (u *user) write(name string, content []byte) string {
	u.t.Helper()
	path := filepath.Join(u.t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		u.t.Fatal(err)
	}
	return path
}
