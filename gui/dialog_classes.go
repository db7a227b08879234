package gui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

const (
	classLengthWidth = 90
	treatmentWidth   = 230
)

// showClasses lists each value of the street file's class columns with its length and its
// treatment, which can be changed.
func showClasses(b binding, dialogs *dialogs) {
	dialog, form := dialogs.createLive()
	b.form = form
	// The last values that were read stay on show while the file is read again.
	var values []street.ClassValue
	form.OnSync(func() {
		if lines := b.doc.Survey().Centerlines; lines != nil {
			values = lines.Classes
		}
	})
	keys := func() string {
		var all strings.Builder
		for _, value := range values {
			all.WriteString(value.Key() + "\n")
		}
		return all.String()
	}
	rows := &parts.Form{}
	list := parts.Live(form, keys, func() []fyne.CanvasObject {
		rows = &parts.Form{}
		rowBinding := b
		rowBinding.form = rows
		return classRows(rowBinding, &values)
	})
	form.OnSync(func() { rows.Sync() })

	top := parts.Column(6,
		parts.Hint("Each line has the strictest treatment that any of its columns gives it. Motorways and ramps may be driven, but only where the file gives their direction."),
		errorNotice(b, dialogs, streetsStep, nil))
	content := parts.Frame(top, nil, nil, nil, parts.Inset(0, parts.Gap, parts.NewCard(container.NewVScroll(parts.Inset(parts.Margin, parts.Gap, list)))))
	form.Sync()
	form.OnSync(func() { parts.Relayout(content) })
	dialog.Show("Road classes", fyne.NewSize(760, 680), content,
		widget.NewButton("Use the defaults", func() { b.doc.Edit("road classes", func(s *patrol.Settings) { s.Streets.Read.Classes = nil }) }),
		dialog.Primary("Done", nil))
}

func classRows(b binding, values *[]street.ClassValue) (rows []fyne.CanvasObject) {
	if len(*values) == 0 {
		return []fyne.CanvasObject{parts.Paragraph("No road classes were read from this file. If it has a column for them, choose that under Preview and columns.")}
	}
	for i, value := range *values {
		if i == 0 || value.Column != (*values)[i-1].Column {
			rows = append(rows, parts.Heading("Column "+value.Column).Cut())
		}
		rows = append(rows, classRow(b, func() street.ClassValue { return (*values)[i] }))
	}
	return rows
}

func classRow(b binding, value func() street.ClassValue) fyne.CanvasObject {
	detail, length := parts.NewText("").Quiet().Cut(), parts.NewText("").Aligned(fyne.TextAlignTrailing)
	// A key with no column, as the command line takes it, names the value too.
	names := func(key string) bool {
		return strings.EqualFold(key, value().Key()) || strings.EqualFold(key, value().Value)
	}
	chosen := func() street.Treatment {
		treatments := b.doc.Settings().Streets.Read.Classes
		if !slices.ContainsFunc(slices.Collect(maps.Keys(treatments)), names) {
			return ""
		}
		return cmp.Or(treatments[value().Key()], value().Treatment)
	}
	b.form.OnSync(func() {
		v, units := value(), b.prefs.Units()
		length.Set(units.Long(v.Metres))
		if v.Unknown && chosen() == "" {
			detail.Set("Not understood: check its treatment")
			detail.SetTone(parts.Caution)
		} else {
			detail.Set(classDetail(v, units))
			detail.SetTone(parts.Neutral)
		}
	})
	options := func() []parts.Option[street.Treatment] {
		all := []parts.Option[street.Treatment]{option("As read: "+uncapitalised(value().Usual.Label()), street.Treatment(""))}
		for _, treatment := range street.Treatments() {
			all = append(all, option(treatment.Label(), treatment))
		}
		return all
	}
	treatment := parts.Select(b.form, options, chosen, func(treatment street.Treatment) {
		b.doc.Edit("road classes", func(s *patrol.Settings) {
			treatments := map[string]street.Treatment{}
			maps.Copy(treatments, s.Streets.Read.Classes)
			maps.DeleteFunc(treatments, func(key string, _ street.Treatment) bool { return names(key) })
			if treatment != "" {
				treatments[value().Key()] = treatment
			}
			s.Streets.Read.Classes = treatments
		})
	})
	return parts.Line(0, parts.Column(0, parts.NewText(cmp.Or(value().Value, "(empty)")).Cut(), detail),
		parts.Sized(classLengthWidth, 0, length), parts.Sized(treatmentWidth, 0, parts.Outline(treatment)))
}

// classDetail counts a value's lines, and says where other columns are stricter with them.
func classDetail(v street.ClassValue, units unit.System) string {
	facts := []string{unit.Count(v.Lines, "line")}
	if v.Optional > 0 && v.Treatment == street.TreatRequired {
		facts = append(facts, units.Long(v.Optional)+" optional")
	}
	if v.NotDrivable > 0 && v.Treatment != street.TreatNotDrivable {
		facts = append(facts, units.Long(v.NotDrivable)+" left out")
	}
	return dotted(facts...)
}
