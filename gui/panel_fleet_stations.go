package gui

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

func stationName(s patrol.Settings, i int) string {
	if name := s.Stations[i].Name; name != "" {
		return name
	}
	return "Station " + strconv.Itoa(i+1)
}

func (d *desk) stationList() fyne.CanvasObject {
	// The rows are made anew only when their number changes, so that one being typed in stays.
	rowsForm := new(parts.Form)
	rows := live(d, func() int { return len(d.doc.settings.Stations) }, func() (rows []fyne.CanvasObject) {
		rowsForm = new(parts.Form)
		for i := range d.doc.settings.Stations {
			rows = append(rows, d.stationRow(rowsForm, i))
		}
		return rows
	})
	place := widget.NewButtonWithIcon("Place a station", theme.ContentAddIcon(), d.placeStation)
	typed := widget.NewButton("By coordinates…", d.askForStation)
	d.form.OnSync(func() {
		rowsForm.Sync()
		parts.EnableIf(d.doc.city != nil, place)
	})
	return parts.Column(6, rows, parts.Buttons(place, typed))
}

func (d *desk) stationRow(form *parts.Form, i int) fyne.CanvasObject {
	// A row may lose the focus after its station has gone.
	exists := func() bool { return i < len(d.doc.settings.Stations) }
	name := parts.NewField("Station "+strconv.Itoa(i+1), func() string {
		if !exists() {
			return ""
		}
		return d.doc.settings.Stations[i].Name
	}, func(name string) error {
		if exists() {
			d.adjust("station name", func(s *patrol.Settings) { s.Stations[i].Name = name })
		}
		return nil
	})
	form.OnSync(name.Sync)
	show := parts.IconButton(look.Station, func() { d.pane.view.FlyTo(d.doc.settings.Stations[i].At.Bound()) })
	return parts.Line(1, show, name.Entry, parts.IconButton(theme.DeleteIcon(), func() { d.removeStation(i) }))
}

func (d *desk) placeStation() {
	d.fleetStep.Open()
	d.pane.use(mapview.Place)
}

func (d *desk) addStation(at orb.Point) {
	d.fleetStep.Open()
	d.edit("add station", func(s *patrol.Settings) { s.Stations = append(s.Stations, patrol.Station{At: at}) })
}

func (d *desk) moveStation(i int, to orb.Point) {
	d.edit("move station", func(s *patrol.Settings) { s.Stations[i].At = to })
}

// removeStation deals the station's cars to the others, and keeps the rest with their own.
func (d *desk) removeStation(i int) {
	d.edit("remove station", func(s *patrol.Settings) {
		s.Stations = slices.Delete(s.Stations, i, i+1)
		for c := range s.Fleet.Cars {
			for _, number := range []*int{&s.Fleet.Cars[c].Station, &s.Fleet.Cars[c].End} {
				if *number == i+1 {
					*number = 0
				} else if *number > i+1 {
					*number--
				}
			}
		}
	})
}

func (d *desk) askForStation() {
	const advice = "Latitude first, then longitude, such as 42.3672, -71.0861."
	dialog, entry, hint := parts.NewDialog(d.window), parts.NewEntry("Latitude, longitude"), parts.Hint(advice)
	add := func() {
		at, ok := parsePlace(entry.Text)
		if !ok {
			hint.SetTone(parts.Bad)
			return
		}
		dialog.Close()
		d.addStation(at)
	}
	entry.OnSubmitted = func(string) { add() }
	dialog.Show("Add a station", parts.MessageSize, parts.Column(6, entry, hint), dialog.Button("Cancel", nil), parts.Primary("Add", nil, add))
	d.window.Canvas().Focus(entry)
}

func parsePlace(text string) (at orb.Point, ok bool) {
	numbers := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;()", r) })
	if len(numbers) != 2 {
		return at, false
	}
	latitude, badLatitude := parts.Range{Least: -90, Most: 90}.Parse(numbers[0])
	longitude, badLongitude := parts.Range{Least: -180, Most: 180}.Parse(numbers[1])
	return orb.Point{longitude, latitude}, badLatitude == nil && badLongitude == nil
}
