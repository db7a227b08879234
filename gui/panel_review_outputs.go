package gui

import (
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"beatplan/geo/driven"
	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/sheet"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// currentTrial is nil once the document has changed.
func (p *reviewPanel) currentTrial() *review.Trial {
	if p.trialRevision != p.doc.Revision() {
		return nil
	}
	return p.trial
}

// trialOffer offers to find whether the fleet can keep the rule, or shows the answer.
func (p *reviewPanel) trialOffer() []fyne.CanvasObject {
	switch trial := p.currentTrial(); {
	case trial != nil && trial.Kept():
		return []fyne.CanvasObject{parts.Notice(parts.Good, trial.String()+".")}
	case trial != nil:
		return []fyne.CanvasObject{parts.Notice(parts.Caution, trial.String()+". Allow more days, or add cars or minutes.")}
	case p.doc.City() == nil || len(p.doc.Settings().Stations) == 0:
		return nil
	}
	return []fyne.CanvasObject{parts.Link("Can the fleet keep that?", p.tryRule)}
}

func (p *reviewPanel) tryRule() {
	p.dialogs.canvas().Unfocus()
	var fleets []review.Fleet
	for _, shift := range p.doc.Shifts.Projects() {
		fleets = append(fleets, review.Fleet{City: shift.Survey.City, Settings: shift.Settings})
	}
	var trial review.Trial
	p.dialogs.wait(string(review.TryingRule), func(ctx context.Context, report func(float64)) (err error) {
		trial, err = review.TryRule(ctx, fleets, func(p patrol.Progress) { report(p.Done) })
		return err
	}, func() {
		p.trial, p.trialRevision = &trial, p.doc.Revision()
		p.form.Sync()
	})
}

// handedOn returns the task that gives the review as it is printed and exported, and a name for its files.
func (p *reviewPanel) handedOn() (name string, task func(context.Context) (*review.Review, error)) {
	printable, trial := p.reviews.printable(), p.currentTrial()
	return fileName(p.doc.Name(), "review", p.reviews.standing().Latest.String()), func(ctx context.Context) (*review.Review, error) {
		r, err := printable(ctx)
		if err == nil {
			r.Trial = trial
		}
		return r, err
	}
}

func (p *reviewPanel) printPage() {
	name, task := p.handedOn()
	options := p.outputs.options()
	p.outputs.printSheets(printJob{options: options, name: name, compose: func(ctx context.Context) (*sheet.Document, error) {
		r, err := task(ctx)
		if err != nil {
			return nil, err
		}
		return sheet.ComposeReview(r, options)
	}}, func() {})
}

func (p *reviewPanel) export() {
	name, task := p.handedOn()
	options := p.outputs.options()
	p.dialogs.pick(filepick.Request{Title: "Export to a new folder", Name: name, Refuses: p.dialogs.refusing(export.CheckReview)}, func(folder string) {
		p.dialogs.wait("Exporting to "+filepath.Base(folder), func(ctx context.Context, _ func(float64)) error {
			r, err := task(ctx)
			if err != nil {
				return err
			}
			return export.Review(ctx, folder, r, options)
		}, func() { p.dialogs.tell("Exported to " + filepath.Base(folder) + ".") })
	})
}

// catchUp tells in the Plan step what the plans do for the streets that are due.
func catchUp(b binding, reviews *reviews) fyne.CanvasObject {
	return b.onChange(func() []fyne.CanvasObject {
		plan, standing, current := b.doc.Plan(), reviews.standing(), reviews.current()
		if plan == nil || standing == nil || b.doc.Stale() {
			return nil
		}
		// A plan is itself history, unless it is for a later day or has been made since the review in hand.
		since := current != nil && !slices.ContainsFunc(reviews.given.plans, func(p *patrol.Plan) bool { return sameRoutes(p, plan) })
		if !since && driven.DayOf(plan.Date) <= standing.Latest {
			return nil
		}
		return []fyne.CanvasObject{parts.Hint(patrol.CatchUpOf([]*patrol.Plan{plan}, standing).String() + ", by the history to " + driven.Period(standing.Latest, standing.Latest) + ".")}
	})
}
