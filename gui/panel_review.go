package gui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// reviewPanel is the step in which the analyst finds what was really driven.
type reviewPanel struct {
	controls
	dialogs *dialogs
	outputs *outputs
	reviews *reviews
	side    *sidePanel
	// showDriven shows the review on the map.
	showDriven func()

	// trial is what was found of the fleet at one revision of the document.
	trial         *review.Trial
	trialRevision int
}

func (p *reviewPanel) state() (parts.Tone, string) {
	standing := p.reviews.standing()
	switch {
	case p.reviews.failure != nil:
		return parts.Bad, needsAttention
	case standing == nil:
		return parts.Neutral, "After the shift: what was really driven"
	}
	latest := "driven to " + standing.Latest.Time().Format("Mon 2 Jan")
	if n := standing.Measure(standing.Overdue).Blocks; n > 0 {
		return parts.Caution, dotted(unit.Count(n, "block")+" overdue", latest)
	}
	return parts.Good, dotted("Nothing overdue", latest)
}

func (p *reviewPanel) content(more fyne.CanvasObject) (string, []fyne.CanvasObject) {
	openLog := widget.NewButtonWithIcon("Open a log…", theme.FolderOpenIcon(), func() {
		p.dialogs.pick(filepick.Request{Title: "Open a vehicle log"}, func(path string) { p.addLogs(source.File{Path: path}) })
	})
	enterSheets := widget.NewButtonWithIcon("Enter the sheets…", theme.DocumentCreateIcon(), p.askHowFar)
	p.form.OnSync(func() {
		parts.EnableIf(p.doc.City() != nil && !p.doc.Planner.Searching(), openLog)
		parts.EnableIf(p.doc.Plan() != nil && !p.doc.Planner.Searching(), enterSheets)
	})
	type key struct {
		version
		result  *review.Review
		trial   *review.Trial
		failure error
	}
	live := func(build func() []fyne.CanvasObject) fyne.CanvasObject {
		return parts.Live(p.form, func() key { return key{p.version(), p.reviews.current(), p.trial, p.reviews.failure} }, build)
	}
	recorded := func() bool { return p.reviews.standing() != nil }
	return "Review", []fyne.CanvasObject{
		p.form.When(func() bool { return !recorded() }, parts.Paragraph(
			"Calls take cars away. Open the vehicle logs, or enter from the returned sheets how far each car got. The next plan then puts what was left first.")),
		p.form.When(func() bool { return p.doc.Fictional() && !recorded() }, parts.Primary("Try a fictional log", theme.MediaPlayIcon(), p.tryFictionalLog)),
		parts.Buttons(openLog, enterSheets),
		live(p.failure), live(p.verdict), live(p.findings),
		p.control("every"),
		live(p.trialOffer),
		p.form.When(recorded, parts.Column(0, parts.Link("Print the commander’s page", p.printPage), parts.Link("Export the review…", p.export))),
		parts.Column(0, p.fold("Logs and history",
			parts.Hint("A log is GPX, or a table of vehicle, time and place. The project keeps only the last day of each street."),
			p.control("gps-date-order"), p.control("gps-time-zone"),
			p.form.When(func() bool { return len(p.lastTried().logs) > 0 }, parts.Link("Check the columns…", p.showColumns), parts.Link("Read the logs again", p.retry)),
			p.form.When(recorded, parts.Link("Forget the history", func() {
				p.doc.Edit("forget the history", func(s *patrol.Settings) { s.Review.History = driven.History{} })
			}))), more),
	}
}

// lastTried is what failed, or else what the review in hand was made from.
func (p *reviewPanel) lastTried() reviewInputs {
	if p.reviews.failure != nil {
		return p.reviews.failed
	}
	return p.reviews.inputs()
}

// review makes a review in place of the one in hand, or after it if that was of other plans.
func (p *reviewPanel) review(in reviewInputs) {
	held := p.reviews.inputs()
	p.reviews.run(p.dialogs, in, len(held.logs)+len(held.sheets) > 0, func() {
		p.side.open(reviewStep)
		if p.form.Sync(); p.reviews.failure == nil && p.reviews.standing() != nil {
			p.showDriven()
		}
	})
}

func (p *reviewPanel) retry() { p.review(p.lastTried()) }

func (p *reviewPanel) addLogs(files ...source.File) {
	in := p.reviews.inputs()
	for _, file := range files {
		in.logs = append(slices.DeleteFunc(in.logs, func(f source.File) bool { return f.Path == file.Path }), file)
	}
	p.review(in)
}

// takeDropped reviews dropped files, and reports whether it did. A table is taken for a log, and not for
// reports, only while this step is open.
func (p *reviewPanel) takeDropped(paths []string) bool {
	isGPX := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gpx") }
	if len(paths) == 0 || p.doc.City() == nil || p.side.welcome || !p.side.byID[reviewStep].IsOpen() && !slices.ContainsFunc(paths, isGPX) {
		return false
	}
	var files []source.File
	for _, path := range paths {
		files = append(files, source.File{Path: path})
	}
	p.addLogs(files...)
	return true
}

func (p *reviewPanel) tryFictionalLog() {
	if plan := p.doc.Plan(); plan != nil {
		p.addLogs(review.FictionalLog(plan))
	} else {
		p.doc.Planner.PlanThen(p.tryFictionalLog)
	}
}

// failure shows why the logs could not be read, with the cures.
func (p *reviewPanel) failure() []fyne.CanvasObject {
	const offered = 8
	fault, ok := errors.AsType[*source.InputError](p.reviews.failure)
	if !ok {
		return nil
	}
	var cures []fyne.CanvasObject
	choice := func(text string, change func(*patrol.ReviewSettings)) {
		cures = append(cures, parts.NewTile(parts.Inset(parts.Gap, 5, parts.Paragraph(text).Bold()), func() {
			p.doc.Edit("log options", func(s *patrol.Settings) { change(&s.Review) })
			p.retry()
		}).Outlined())
	}
	for _, layer := range fault.Layers {
		choice("Use “"+layer+"”", func(s *patrol.ReviewSettings) { s.Logs.Layer = layer })
	}
	for _, system := range fault.Systems[:min(len(fault.Systems), offered)] {
		choice("Use "+system.String(), func(s *patrol.ReviewSettings) { s.Logs.CRS = system.Code })
	}
	if strings.Contains(fault.Cure, "date order") {
		for _, order := range describe("gps-date-order").Choices[1:] {
			choice(order.Label, func(s *patrol.ReviewSettings) { s.DateOrder = crime.DateOrder(order.Value) })
		}
	}
	if logs := p.doc.Settings().Review.Logs; len(logs.Columns) > 0 || logs.Layer != "" || logs.CRS != 0 {
		choice("Forget how earlier logs were read", func(s *patrol.ReviewSettings) { s.Logs = driven.LogFormat{} })
	}
	cures = append(cures, parts.Link("Check the columns…", p.showColumns), parts.Link("Leave it out", func() {
		p.reviews.failure = nil
		p.form.Sync()
	}))
	return []fyne.CanvasObject{parts.Notice(parts.Bad, explain(fault), cures...)}
}

// verdict says what is overdue.
func (p *reviewPanel) verdict() []fyne.CanvasObject {
	standing := p.reviews.standing()
	if standing == nil {
		return nil
	}
	tone, _ := p.state()
	if tone == parts.Bad || tone == parts.Good && standing.Measure(standing.Unseen).Blocks > 0 {
		tone = parts.Neutral
	}
	actions := []fyne.CanvasObject{parts.Link("Show the neglected streets", func() {
		p.reviews.againstPlan = false
		p.showDriven()
	})}
	if p.doc.Planner.CanPlan() {
		actions = append(actions, parts.Link("Plan today, with those first", p.doc.Planner.PlanToday))
	}
	return []fyne.CanvasObject{parts.Notice(tone, sentence(standing.Verdict(p.prefs.Units())), actions...)}
}

// findings shows the review in hand.
func (p *reviewPanel) findings() (objects []fyne.CanvasObject) {
	r := p.reviews.current()
	if r == nil || r.Empty() {
		return nil
	}
	for _, warning := range r.Warnings {
		objects = append(objects, parts.Notice(parts.Caution, sentence(warning.Text)))
	}
	if r.Last != driven.Never {
		objects = append(objects, parts.Paragraph("Driving of "+r.Days()).Bold())
	}
	objects = append(objects, parts.Paragraph(strings.Join(r.Findings(), ". ")+"."))
	for i, file := range p.reviews.inputs().logs {
		objects = append(objects, fileRow(file, parts.IconButton(theme.DeleteIcon(), func() {
			in := p.reviews.inputs()
			in.logs = slices.Delete(in.logs, i, i+1)
			p.review(in)
		})))
	}
	if r.Logs != nil {
		objects = append(objects, parts.Hint(r.Logs.String()+"."))
	}
	if planned := p.doc.Settings().Fleet.Speed; r.OffersSpeed(planned) {
		objects = append(objects, parts.Notice(parts.Neutral, fmt.Sprintf("The logs show a patrol speed of %s, and you plan with %s.", p.speed(r.Speed), p.speed(planned)),
			parts.Link("Use "+p.speed(r.Speed), func() { p.doc.Edit("patrol speed", func(s *patrol.Settings) { s.Fleet.Speed = r.Speed }) })))
	}
	return objects
}

func (p *reviewPanel) speed(speed unit.KMH) string {
	if p.prefs.Units() == unit.Miles {
		return fmt.Sprintf("%.1f mph", float64(speed)*1000/float64(unit.MetresPerMile))
	}
	return parts.Decimal(float64(speed)) + " km/h"
}
