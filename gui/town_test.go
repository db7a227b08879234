package gui

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/sample"
	"beatplan/geo/street"
	"beatplan/gui/internal/parts"
)

// What a user does with the sample town, for the tests to build on.

func textOf(o fyne.CanvasObject) string {
	switch o := o.(type) {
	case *widget.Label:
		return o.Text
	case *widget.Button:
		return o.Text
	case *widget.Check:
		return o.Text
	case *widget.Select:
		return o.Selected
	case *parts.Entry:
		return o.Text
	case *canvas.Text:
		return o.Text
	}
	return ""
}

// hurry makes searches short and repeatable.
func (u *user) hurry() {
	u.set(func(s *patrol.Settings) { s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 5000, 1 })
}

// set changes settings without going to their controls.
func (u *user) set(change func(*patrol.Settings)) {
	u.w.doc.Edit("settings", change)
	u.settle()
}

func (u *user) planSample() {
	u.t.Helper()
	u.hurry()
	u.tap("Plan the sample town")
}

// townFiles writes the sample town as files of the user's own.
func (u *user) townFiles() (streets, reports string) {
	town := sample.Default()
	return u.write("streets.geojson", town.Roads.Data), u.write("reports.csv", town.Reports.Data)
}

func (u *user) drop(paths ...string) {
	var uris []fyne.URI
	for _, path := range paths {
		uris = append(uris, storage.NewFileURI(path))
	}
	u.w.inputs.dropped(fyne.Position{}, uris)
	u.settle()
}

// openTown opens the town's files and places a station, but does not plan.
func (u *user) openTown() (streets, reports string) {
	u.t.Helper()
	streets, reports = u.townFiles()
	u.drop(streets, reports)
	u.tap("Next: place a station")
	u.clickMap(sample.Default().Stations[0].At)
	u.fill("Cars", "6")
	u.hurry()
	return streets, reports
}

func (u *user) clickMap(at orb.Point) {
	test.TapAt(u.w.pane.view, u.w.pane.view.Locate(at))
	u.settle()
}

func (u *user) rightClickMap(at orb.Point) {
	test.TapSecondaryAt(u.w.pane.view, u.w.pane.view.Locate(at))
	u.settle()
}

// someStreet returns a long two-way street with reports, and its middle.
func (u *user) someStreet() (street.Street, orb.Point) {
	city := u.w.doc.City()
	for _, hot := range city.Hottest() {
		if s := city.Network.Streets[hot.Street]; s.Length > 100 && !s.OneWay && !s.Optional && s.Name != "" {
			return s, s.PointAt(s.Length / 2)
		}
	}
	u.t.Fatal("the town has no such street")
	return street.Street{}, orb.Point{}
}

// streetAt returns the network's street through a point, or nil.
func (u *user) streetAt(at orb.Point) *street.Street {
	streets := u.w.doc.City().Network.Streets
	hit, found := street.NewIndex(streets, nil).Nearest(at, 1)
	if !found {
		return nil
	}
	return &streets[hit.Street]
}

// listed returns the list in the drawer.
func (u *user) listed() *parts.List {
	all := u.sightings()
	i := slices.IndexFunc(all, func(s sighting) bool { _, is := s.object().(*parts.List); return is })
	if i < 0 {
		u.t.Fatalf("no list is open; the window shows:\n%s", u.screen())
	}
	return all[i].object().(*parts.List)
}

// inView reports whether the map shows a place.
func (u *user) inView(at orb.Point) bool {
	where, size := u.w.pane.view.Locate(at), u.w.pane.view.Size()
	return where.X >= 0 && where.Y >= 0 && where.X <= size.Width && where.Y <= size.Height
}

// drawArea draws a triangle in the north-east of the town.
func (u *user) drawArea() {
	box := u.w.doc.City().Network.Bound()
	middle := box.Center()
	u.menu("Edit", "Draw the area to cover")
	for _, corner := range []orb.Point{middle, {middle[0], box.Top()}, {box.Right(), middle[1]}, middle} {
		u.clickMap(corner)
	}
}

// beatsFile has one beat, which is the whole town.
func (u *user) beatsFile() string {
	box := u.w.doc.City().Network.Bound()
	return u.write("beats.geojson", fmt.Appendf(nil, `{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"beat": "North"},
		"geometry": {"type": "Polygon", "coordinates": [[[%[1]f,%[2]f],[%[3]f,%[2]f],[%[3]f,%[4]f],[%[1]f,%[4]f],[%[1]f,%[2]f]]]}}]}`,
		box.Left(), box.Bottom(), box.Right(), box.Top()))
}
