package gui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/assets"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// welcomePanel is the first-run screen.
func welcomePanel(b binding, projects *projects, chooseStreets, showGuide func()) fyne.CanvasObject {
	icon := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	icon.FillMode = canvas.ImageFillContain
	title := parts.Line(1, parts.Sized(52, 52, icon), parts.Heading(appName).In(theme.SizeNameHeadingText))
	tall := func(button *widget.Button) fyne.CanvasObject { return parts.Sized(0, 38, button) }
	recent := parts.Live(b.form, func() string { return strings.Join(b.prefs.Recent(), "\n") }, projects.recent)
	trial := widget.NewButtonWithIcon("Plan the sample town", theme.MediaPlayIcon(), b.doc.Planner.Plan)
	b.form.OnSync(func() { parts.Light(trial, len(b.prefs.Recent()) == 0) })
	content := parts.Column(18,
		parts.Column(parts.Gap, title,
			parts.Paragraph("Patrol routes that drive every street, and spend the time left where crime is.")),
		recent,
		parts.Column(4,
			tall(trial),
			parts.Hint("The town on the map is fictional. One click gives its routes.")),
		parts.Column(4,
			tall(widget.NewButtonWithIcon("Start with your own files…", theme.FileIcon(), chooseStreets)),
			parts.Hint("You need the street centerlines and a file of crime reports. You can also drop both on this window.")),
		tall(widget.NewButtonWithIcon("Open a project…", theme.FolderOpenIcon(), projects.choose)),
	)
	foot := parts.Line(0, parts.Hint("Reports never leave this computer."), parts.Link("Read the guide", showGuide))
	return parts.Frame(nil, parts.Inset(22, parts.Margin, foot), nil, nil, container.NewVScroll(parts.Inset(22, 22, content)))
}

func (p *projects) recent() []fyne.CanvasObject {
	const shown = 3 // the File menu has the rest
	recent := p.prefs.Recent()
	if len(recent) == 0 {
		return nil
	}
	rows := []fyne.CanvasObject{parts.Heading("Recent projects")}
	for i, path := range recent[:min(len(recent), shown)] {
		words := parts.Column(0, parts.Heading(document.Stem(path)).Cut(), parts.NewText("in "+filepath.Base(filepath.Dir(path))).Quiet().Cut())
		today := widget.NewButton("Plan today", func() { p.open(path, p.doc.Planner.PlanToday) })
		parts.Light(today, i == 0)
		rows = append(rows, parts.NewTile(parts.Inset(10, 6, parts.Line(0, words, today)), func() { p.open(path, nil) }).Outlined())
	}
	return rows
}
