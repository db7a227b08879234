package gui

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/source"
	"beatplan/gui/internal/parts"
)

// showColumns previews the log at fault, or else the last, beside the choice of its columns.
func (p *reviewPanel) showColumns() {
	const rowsShown = 50
	logs, format := p.lastTried().logs, p.doc.Settings().Review.Logs
	if len(logs) == 0 {
		return
	}
	file := logs[len(logs)-1]
	if fault, ok := errors.AsType[*source.InputError](p.reviews.failure); ok {
		if i := slices.IndexFunc(logs, func(f source.File) bool { return strings.HasPrefix(fault.File, f.Path) }); i >= 0 {
			file = logs[i]
		}
	}
	var shown preview[driven.Field]
	p.dialogs.wait("Reading the log", func(ctx context.Context, _ func(float64)) error {
		table, found, err := review.Columns(ctx, file, format)
		if err != nil {
			return err
		}
		shown = preview[driven.Field]{headings: table.Columns, chosen: found}
		for _, row := range table.Rows[:min(len(table.Rows), rowsShown)] {
			shown.rows = append(shown.rows, row.Cells)
		}
		return nil
	}, func() { p.chooseColumns(shown) })
}

func (p *reviewPanel) chooseColumns(shown preview[driven.Field]) {
	chosen := maps.Clone(p.doc.Settings().Review.Logs.Columns)
	maps.DeleteFunc(chosen, func(_ driven.Field, heading string) bool {
		return heading != driven.NoColumn && !slices.Contains(shown.headings, heading)
	})
	if chosen == nil {
		chosen = map[driven.Field]string{}
	}
	options := []parts.Option[string]{option("–", driven.NoColumn)}
	for _, heading := range shown.headings {
		options = append(options, option(heading, heading))
	}
	form, table, fields := new(parts.Form), parts.NewTable(), parts.Column(4)
	for _, f := range driven.Fields() {
		fields.Add(parts.Labelled(f.Label(), parts.Select(form, parts.Fixed(options...),
			func() string { return cmp.Or(shown.chosen[f], driven.NoColumn) },
			func(heading string) {
				chosen[f], shown.chosen[f] = heading, heading
				form.Sync()
			})))
	}
	form.OnSync(func() { table.Set(shown.headings, shown.purposes(driven.Fields()), shown.rows) })
	form.Sync()
	side := parts.Sized(370, 0, parts.Frame(nil, nil, nil, parts.Space(16), fields))
	content := parts.Frame(parts.Hint("These are the columns that were found. The project remembers your choice for later logs."), nil, nil, nil,
		parts.Inset(0, parts.Gap, parts.Frame(nil, nil, side, nil, parts.NewCard(parts.Inset(2, 2, table)))))
	dialog := p.dialogs.create()
	dialog.Show("Columns of the log", fyne.NewSize(1100, 520), content, dialog.Button("Cancel", nil), dialog.Primary("Read the log", func() {
		p.doc.Edit("columns", func(s *patrol.Settings) { s.Review.Logs.Columns = chosen })
		p.retry()
	}))
}
