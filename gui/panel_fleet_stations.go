package gui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

func stationName(s patrol.Settings, i int) string { return s.NamedStations()[i].Name }

// stations lists the stations, and adds, moves and removes them.
type stations struct {
	binding
	dialogs  *dialogs
	pane     *mapPane
	openStep func()
}

func newStations(b binding, dialogs *dialogs, pane *mapPane, openStep func()) *stations {
	st := &stations{b, dialogs, pane, openStep}
	pane.view.OnStationMoved = st.move
	pane.view.OnPlaced = func(at orb.Point) {
		pane.use(mapview.Browse)
		st.add(at)
	}
	return st
}

func (st *stations) list() fyne.CanvasObject {
	// The rows are made anew only when their number changes, so that one being typed in stays.
	rowsForm := new(parts.Form)
	rows := parts.Live(st.form, func() int { return len(st.doc.Settings().Stations) }, func() (rows []fyne.CanvasObject) {
		rowsForm = new(parts.Form)
		for i := range st.doc.Settings().Stations {
			rows = append(rows, st.row(rowsForm, i))
		}
		return rows
	})
	place := widget.NewButtonWithIcon("Place a station", theme.ContentAddIcon(), st.place)
	typed := widget.NewButton("By address…", st.askForAddress)
	st.form.OnSync(func() {
		rowsForm.Sync()
		parts.EnableIf(st.doc.City() != nil, place)
	})
	return parts.Column(6, rows, parts.Buttons(place, typed))
}

func (st *stations) row(form *parts.Form, i int) fyne.CanvasObject {
	// A row may lose the focus after its station has gone.
	exists := func() bool { return i < len(st.doc.Settings().Stations) }
	name := parts.NewField("Station "+strconv.Itoa(i+1), func() string {
		if !exists() {
			return ""
		}
		return st.doc.Settings().Stations[i].Name
	}, func(name string) error {
		if exists() {
			st.doc.Adjust("station name", func(s *patrol.Settings) { s.Stations[i].Name = name })
		}
		return nil
	})
	form.OnSync(name.Sync)
	show := parts.IconButton(look.Station, func() { st.pane.view.FlyTo(st.doc.Settings().Stations[i].At.Bound()) })
	return parts.Line(1, show, name.Entry, parts.IconButton(theme.DeleteIcon(), func() { st.remove(i) }))
}

func (st *stations) place() {
	st.openStep()
	st.pane.use(mapview.Place)
}

func (st *stations) add(at orb.Point) {
	st.openStep()
	st.doc.Edit("add station", func(s *patrol.Settings) { s.Stations = append(s.Stations, patrol.Station{At: at}) })
}

func (st *stations) move(i int, to orb.Point) {
	st.doc.Edit("move station", func(s *patrol.Settings) { s.Stations[i].At = to })
}

// remove deals the station's cars to the others, and keeps the rest with their own.
func (st *stations) remove(i int) {
	st.doc.Edit("remove station", func(s *patrol.Settings) {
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

func (st *stations) askForAddress() {
	showFinder(st.dialogs, finding{
		title: "Add a station", verb: "Add", index: st.pane.gazetteer(), needsPlace: true,
		advice: "Type an address, a crossing such as “Elm & Oak”, or latitude and longitude such as 42.3672, -71.0861.",
	}, func(m gazetteer.Match) {
		st.add(m.At)
		st.pane.view.FlyTo(m.At.Bound())
	})
}
