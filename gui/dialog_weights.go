package gui

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// showWeights lists each offence type with its count and its weight, which can be changed.
func showWeights(doc *document.Document, dialogs *dialogs) { showWeightsOf(doc, dialogs, nil) }

// showWeightsOf starts from the unknown types if some are to be settled, and can accept the guess for those.
func showWeightsOf(doc *document.Document, dialogs *dialogs, unsettled []string) {
	reports := doc.Survey().Reports
	if reports == nil {
		return
	}
	var types []crime.OffenceType
	filter := parts.NewEntry("Find an offence")
	unknownOnly := &widget.Check{Text: "Unknown types only", Checked: unsettled != nil}
	detailed := widget.NewCheck("With details", nil)
	parts.ShowIf(slices.ContainsFunc(reports.Previews, func(p crime.Preview) bool { return p.Chosen[crime.Detail] != "" }), detailed)
	all := func() []crime.OffenceType {
		if detailed.Checked {
			return reports.DetailedTypes(doc.Settings().Reports.Join.Weights)
		}
		return reports.Types(doc.Settings().Reports.Join.Weights)
	}
	list := widget.NewList(func() int { return len(types) },
		func() fyne.CanvasObject { return newWeightRow(doc) },
		func(i int, row fyne.CanvasObject) { row.(*weightRow).show(&types[i]) })
	list.OnSelected = func(int) { list.UnselectAll() }
	relist := func() {
		types = slices.DeleteFunc(all(), func(t crime.OffenceType) bool {
			return t.Known && unknownOnly.Checked || !strings.Contains(source.Key(t.Name+t.Kind), source.Key(filter.Text))
		})
		list.Refresh()
	}
	filter.OnChanged, unknownOnly.OnChanged = func(string) { relist() }, func(bool) { relist() }
	detailed.OnChanged = unknownOnly.OnChanged
	relist()
	replace := func(weights crime.Weights) {
		doc.Edit("weights", func(s *patrol.Settings) { s.Reports.Join.Weights = weights })
		relist()
	}
	save := func() {
		saved := all()
		dialogs.saveContent("Offence weights.csv", export.WeightsContent, func(path string) error { return crime.SaveWeights(path, saved) })
	}

	heading := func(text string, width float32) fyne.CanvasObject {
		return parts.Sized(width, 0, parts.NewText(text).Quiet().Aligned(fyne.TextAlignTrailing))
	}
	top := parts.Column(parts.Gap,
		parts.Hint("A report draws patrols by its weight. What officers find by being there, such as drugs and traffic offences, weighs 0: it would send patrols to where they already go."),
		parts.Line(0, filter, detailed, unknownOnly),
		parts.Inset(parts.Margin+2, 0, parts.Line(0, parts.NewText("Offence, and what it was taken for").Quiet(), heading("Rows", countWidth), heading("Weight", parts.NumberWidth))))
	dialog := dialogs.create()
	done, accept := "Done", func() {}
	if unsettled != nil {
		done, accept = "Use these weights", func() { acceptWeights(doc, reports, unsettled) }
	}
	dialog.Show("Offence weights", fyne.NewSize(680, 640), parts.Frame(top, nil, nil, nil, parts.NewCard(parts.Inset(2, 2, list))),
		widget.NewButton("Use the defaults", func() { replace(nil) }),
		widget.NewButton("Load…", func() { loadWeights(dialogs, replace) }),
		widget.NewButton("Save…", save),
		dialog.Primary(done, accept))
}

// acceptWeights makes the guessed weights of some types the analyst's own.
func acceptWeights(doc *document.Document, reports *crime.Reports, names []string) {
	doc.Edit("weights", func(s *patrol.Settings) {
		own, accepted := s.Reports.Join.Weights, crime.Weights{}
		for _, t := range reports.Types(own) {
			if slices.Contains(names, t.Name) && !own.Has(t.Name) {
				accepted[t.Name] = t.Weight
			}
		}
		maps.Copy(accepted, own)
		s.Reports.Join.Weights = accepted
	})
}

func loadWeights(dialogs *dialogs, use func(crime.Weights)) {
	dialogs.pick(filepick.Request{Title: "Load offence weights"}, func(path string) {
		var weights crime.Weights
		dialogs.wait("Reading "+filepath.Base(path), func(ctx context.Context, _ func(float64)) (err error) {
			weights, err = crime.LoadWeights(ctx, source.File{Path: path})
			return err
		}, func() { use(weights) })
	})
}

const countWidth = 64

// weightRow is a row of the list. The list uses it for one offence type after another.
type weightRow struct {
	widget.BaseWidget
	doc               *document.Document
	offence           *crime.OffenceType
	name, kind, count *parts.Text
	weight            *parts.Field
}

func newWeightRow(doc *document.Document) *weightRow {
	r := &weightRow{
		doc: doc, offence: new(crime.OffenceType),
		name: parts.NewText("").Cut(), kind: parts.NewText("").Quiet().Cut(), count: parts.NewText("").Aligned(fyne.TextAlignTrailing),
	}
	r.weight = parts.NumberField(parts.Range{Most: float64(crime.MaxWeight)}, func() float64 { return float64(r.offence.Weight) }, func(weight float64) {
		offence := r.offence
		offence.Weight = crime.Weight(weight)
		doc.Adjust("weights", func(s *patrol.Settings) {
			weights := crime.Weights{}
			maps.Copy(weights, s.Reports.Join.Weights)
			maps.DeleteFunc(weights, func(name string, _ crime.Weight) bool { return strings.EqualFold(name, offence.Name) })
			weights[offence.Name] = offence.Weight
			s.Reports.Join.Weights = weights
		})
		r.showKind()
	})
	r.ExtendBaseWidget(r)
	return r
}

func (r *weightRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(parts.Inset(parts.Margin, 2, parts.Line(0, parts.Column(0, r.name, r.kind),
		parts.Sized(170, 0, r.weight.Fault), parts.Sized(countWidth, 0, r.count), parts.Sized(parts.NumberWidth, 0, r.weight.Entry))))
}

func (r *weightRow) show(offence *crime.OffenceType) {
	r.offence = offence
	r.name.Set(offence.Name)
	r.count.Set(unit.Number(offence.Count))
	r.showKind()
	r.weight.Sync()
}

func (r *weightRow) showKind() {
	text, tone := "Unknown type: check its weight", parts.Caution
	switch offence := r.offence; {
	case offence.Known:
		text, tone = dotted(capitalised(offence.Kind), "default "+parts.Decimal(float64(offence.Default))), parts.Neutral
	case r.doc.Settings().Reports.Join.Weights.Has(offence.Name):
		text, tone = "Unknown type, with your weight", parts.Neutral
	}
	r.kind.Set(text)
	r.kind.SetTone(tone)
}
