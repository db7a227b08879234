// Package filepick asks the user for a path. Fyne's own dialog will not do: it empties a file as
// soon as it is chosen for saving, so that a failed save would lose the last good one, and it takes
// no typed or pasted path, such as that of a network share.
package filepick

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// Request says what to ask for.
type Request struct {
	Title string
	// Folder is where the picker starts. It defaults to the user's home.
	Folder string
	// Name, if set, asks for a place to save and is the name proposed.
	Name string
	// Only, if set, lists just the files with this extension, which a saved file keeps. A Name
	// without it is that of a folder.
	Only string
	// Refuses, if set, is asked before a path is taken. It tells the user why not.
	Refuses func(path string) bool
}

type picker struct {
	Request
	window   fyne.Window
	dialog   *parts.Dialog
	onChosen func(path string)
	lister   work.Worker

	entries []entry
	list    *widget.List
	where   *parts.Text
	name    *parts.Entry
	fault   *parts.Text

	folderClicked time.Time
}

const doubleClick = 400 * time.Millisecond

// showOwn opens Beatplan's own picker.
func showOwn(window fyne.Window, lister work.Worker, request Request, onChosen func(path string)) {
	p := &picker{
		Request: request, window: window, lister: lister, dialog: parts.NewDialog(window), onChosen: onChosen,
		where: parts.Heading("").Cut(), fault: parts.NewText("").Quiet().Cut(),
		name: parts.NewEntry("Pick from the list, or paste a path"),
	}
	p.fault.SetTone(parts.Bad)
	p.name.SetText(p.Name)
	p.name.OnSubmitted = func(string) { p.accept() }
	p.list = widget.NewList(func() int { return len(p.entries) },
		func() fyne.CanvasObject { return newRow() },
		func(i int, o fyne.CanvasObject) { o.(*row).set(p.entries[i]) })
	p.list.HideSeparators = true
	p.list.OnSelected = p.selected

	shortcuts := parts.Column(2)
	for _, place := range places() {
		label := parts.Line(1, widget.NewIcon(place.icon), parts.NewText(place.name).Cut())
		shortcuts.Add(parts.NewTile(parts.Inset(parts.Gap, 5, label), func() { p.enter(place.path) }).Rounded())
	}
	up := widget.NewButtonWithIcon("Up", theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.Folder)) })
	files := parts.Frame(parts.Line(1, up, p.where), nil, nil, nil,
		parts.Inset(0, parts.Gap, parts.NewCard(parts.Inset(2, 2, p.list))))
	foot := parts.Column(2, parts.Line(1, parts.NewText("Name"), p.name), p.fault)
	side := parts.Sized(140, 0, container.NewVScroll(shortcuts))

	verb := "Open"
	if p.Name != "" {
		verb = "Save"
	}
	if info, err := os.Stat(p.Folder); err != nil || !info.IsDir() {
		p.Folder = home()
	}
	p.dialog.Show(p.Title, fyne.NewSize(780, 560), parts.Frame(nil, foot, side, nil, files),
		p.dialog.Button("Cancel", nil), parts.Primary(verb, nil, p.accept))
	p.enter(p.Folder)
}

// enter lists a folder. It does so in the background, since a network drive may be slow to answer.
func (p *picker) enter(folder string) {
	p.Folder, p.entries = folder, nil
	p.where.Set(shorten(folder))
	p.fault.Set("")
	p.list.UnselectAll()
	p.list.Refresh()
	p.window.Canvas().Focus(p.name)
	p.lister.Start(func(*work.Job) func() {
		entries, err := readFolder(folder, p.Only)
		return func() {
			if err != nil {
				p.fault.Set("This folder cannot be read. Choose another.")
			}
			p.entries = entries
			p.list.Refresh()
			p.list.ScrollToTop()
		}
	})
}

// selected acts on a click. A second click on a file, as in a double click, takes it.
func (p *picker) selected(i int) {
	e := p.entries[i]
	p.list.UnselectAll()
	switch {
	case time.Since(p.folderClicked) < doubleClick:
		p.window.Canvas().Focus(p.name) // the second half of a double click, which lands in the folder that the first opened
	case e.folder:
		p.folderClicked = time.Now()
		p.enter(filepath.Join(p.Folder, e.name))
	case e.chosen && p.name.Text == e.name:
		p.accept()
	default:
		for j := range p.entries {
			p.entries[j].chosen = j == i
		}
		p.name.SetText(e.name)
		p.list.Refresh()
		p.window.Canvas().Focus(p.name)
	}
}

func (p *picker) accept() {
	// Windows puts quotes around a copied path.
	path := strings.Trim(strings.TrimSpace(p.name.Text), `"`)
	if path == "" {
		p.fault.Set("Pick a file, or type its name.")
		return
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.Folder, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() && filepath.Base(path) != p.Name {
		p.name.SetText(p.Name)
		p.enter(filepath.Clean(path))
		return
	}
	path = p.withExtension(path)
	choose := func() {
		p.dialog.Close()
		p.onChosen(path)
	}
	_, missing := os.Stat(path)
	_, folderMissing := os.Stat(filepath.Dir(path))
	switch {
	case folderMissing != nil:
		p.fault.Set("There is no folder " + filepath.Dir(path) + ".")
	case p.Name == "" && missing != nil:
		p.fault.Set("There is no file " + filepath.Base(path) + " in this folder.")
	case p.Refuses != nil && p.Refuses(path):
	case p.Name != "" && missing == nil:
		confirmReplacing(p.window, path, choose)
	default:
		choose()
	}
}

func (r Request) withExtension(path string) string {
	if r.Name == "" || strings.HasSuffix(strings.ToLower(path), r.Only) {
		return path
	}
	return path + r.Only
}

func confirmReplacing(window fyne.Window, path string, replace func()) {
	parts.Confirm(window, "Replace it?", fmt.Sprintf("“%s” is already in this folder.", filepath.Base(path)), "Replace", replace)
}
