package gui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// preview is the top of a file, and the column that each field was read from.
type preview[F labelled] struct {
	headings []string
	rows     [][]string
	chosen   map[F]string
}

// labelled is a choice that has a name for people.
type labelled interface {
	~string
	Label() string
}

// columnSource is what the columns dialog needs to know of streets, or of reports.
type columnSource[F labelled] struct {
	title  string
	fields []F
	// none is the override that leaves a field unread.
	none string
	// preview reports false while the file cannot be read.
	preview   func() (preview[F], bool)
	overrides func(*patrol.Settings) *map[F]string
	state     func() (parts.Tone, string)
	step      stepID
	file      func() document.FileField
	// extras are more controls, below the fields.
	extras func(controls) []fyne.CanvasObject
}

func (p *streetsPanel) showColumns() {
	showColumns(p.controls, p.dialogs, columnSource[street.Field]{
		title: "Columns of the street file", fields: street.Fields(), none: street.NoColumn,
		preview: func() (preview[street.Field], bool) {
			if lines := p.doc.Survey().Centerlines; lines != nil {
				return preview[street.Field]{lines.Header, lines.Preview, lines.Columns}, true
			}
			return preview[street.Field]{}, false
		},
		overrides: func(s *patrol.Settings) *map[street.Field]string { return &s.Streets.Read.Columns },
		state:     p.state, step: streetsStep, file: func() document.FileField { return document.StreetFile },
		extras: func(c controls) []fyne.CanvasObject { return []fyne.CanvasObject{c.control("speed-limits")} },
	})
}

func (p *reportsPanel) showColumns() {
	file := 0
	var files []parts.Option[int]
	for i, f := range p.doc.Settings().Reports.Files {
		files = append(files, option(document.Stem(f.Path), i))
	}
	showColumns(p.controls, p.dialogs, columnSource[crime.Field]{
		title: "Columns of the reports", fields: crime.Fields(), none: crime.NoColumn,
		preview: func() (preview[crime.Field], bool) {
			if reports := p.doc.Survey().Reports; reports != nil && file < len(reports.Previews) {
				p := reports.Previews[file]
				return preview[crime.Field]{p.Headings, p.Rows, p.Chosen}, true
			}
			return preview[crime.Field]{}, false
		},
		overrides: func(s *patrol.Settings) *map[crime.Field]string {
			return (*map[crime.Field]string)(&s.Reports.Read.Columns)
		},
		state: p.state, step: reportsStep, file: func() document.FileField { return document.ReportFile(file) },
		extras: func(c controls) []fyne.CanvasObject {
			form := c.form
			return []fyne.CanvasObject{
				c.control("date-order"),
				form.When(func() bool {
					reports := p.doc.Survey().Reports
					return p.doc.Settings().Reports.Read.TimeZone != "" || reports != nil && slices.ContainsFunc(reports.Previews, func(p crime.Preview) bool { return p.TimesInUTC })
				}, c.choice(c.place("time-zone"), p.zoneChoices()...)),
				form.When(func() bool { return len(files) > 1 }, parts.Labelled("File to preview",
					parts.Select(form, parts.Fixed(files...), func() int { return file }, func(i int) { file = i; form.Sync() }))),
			}
		},
	})
}

// showColumns previews a file beside the choice of its columns. A choice takes effect at once.
func showColumns[F labelled](c controls, dialogs *dialogs, of columnSource[F]) {
	dialog, form := dialogs.createLive()
	c.form = form
	var shown preview[F]
	table, state := parts.NewTable(), parts.Heading("").Cut()
	form.OnSync(func() {
		if now, ok := of.preview(); ok {
			shown = now
		}
		table.Set(shown.headings, shown.purposes(of.fields), shown.rows)
		if _, text := stepState(c.doc, of.step, of.state); c.doc.Reader.Busy() {
			state.Set("Reading…")
		} else {
			state.Set(text)
		}
	})
	fields := parts.Column(4)
	for _, f := range of.fields {
		fields.Add(parts.Labelled(f.Label(), of.selector(c.binding, f, &shown)))
	}
	fields.Add(widget.NewSeparator())
	fields.Objects = append(fields.Objects, of.extras(c)...)

	top := parts.Column(6, parts.Hint("These are the columns that were found. Choose another where one is wrong: the file is read again at once."),
		errorNotice(c.binding, dialogs, of.step, nil))
	foot := parts.Line(0, state, parts.Link("Coordinate system and other file options…", func() {
		if of.step == streetsStep || c.doc.HasReports() {
			showFileOptions(c.doc, dialogs, of.file())
		}
	}))
	side := parts.Sized(350, 0, container.NewVScroll(parts.Frame(nil, nil, nil, parts.Space(16), fields)))
	middle := parts.Inset(0, parts.Gap, parts.Frame(nil, nil, side, nil, parts.NewCard(parts.Inset(2, 2, table))))
	content := parts.Frame(top, foot, nil, nil, middle)
	form.Sync()
	form.OnSync(func() { parts.Relayout(content) })
	dialog.Show(of.title, fyne.NewSize(1300, 700), content, dialog.Primary("Done", nil))
}

func (of columnSource[F]) selector(c binding, f F, shown *preview[F]) *widget.Select {
	current := func() string {
		if override, given := (*of.overrides(new(c.doc.Settings())))[f]; given {
			return override
		}
		if heading := shown.chosen[f]; heading != "" {
			return heading
		}
		return of.none
	}
	options := func() []parts.Option[string] {
		all := []parts.Option[string]{option("–", of.none)}
		if now := current(); now != of.none && !slices.Contains(shown.headings, now) {
			all = append(all, option(now, now))
		}
		for _, heading := range shown.headings {
			all = append(all, option(heading, heading))
		}
		return all
	}
	return parts.Select(c.form, options, current, func(heading string) {
		c.doc.Edit("columns", func(s *patrol.Settings) {
			overrides := of.overrides(s)
			if *overrides == nil {
				*overrides = map[F]string{}
			}
			(*overrides)[f] = heading
		})
	})
}

// purposes names, for each column, the field that it is read as.
func (p preview[F]) purposes(fields []F) []string {
	purposes := make([]string, len(p.headings))
	for _, f := range fields {
		for i, heading := range p.headings {
			if chosen := p.chosen[f]; chosen != "" && (chosen == heading || slices.Contains(strings.Split(chosen, " + "), heading)) {
				purposes[i] = dotted(purposes[i], f.Label())
			}
		}
	}
	return purposes
}
