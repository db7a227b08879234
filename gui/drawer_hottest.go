package gui

import (
	"fmt"
	"slices"
	"strconv"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// showHottest colours the streets by crime, and ranks them.
func (d *drawer) showHottest() {
	d.pane.layers = withView(d.pane.layers, crimeView)
	d.open(0, d.hottestPage)
	d.pane.view.Fit()
}

func (d *drawer) hottestPage() drawerPage {
	city := d.doc.City()
	hot := city.Hottest()
	head := parts.Column(4, parts.Paragraph("No street has a report yet. Open a file of them under Reports."))
	if half := slices.IndexFunc(hot, func(h patrol.HotStreet) bool { return h.CrimeShare >= 0.5 }); half >= 0 {
		head = parts.Column(4,
			parts.Paragraph(fmt.Sprintf("Half of all crime is on %s, or %s of the length.", unit.Count(half+1, "block"), patrol.Percent(hot[half].LengthShare))),
			parts.Hint("On the right is the share of crime on each block together with all above it."))
	}
	list := parts.NewList(len(hot), 36, func(i int) parts.Item {
		return parts.Item{
			Lead: strconv.Itoa(i + 1), Title: streetName(&city.Network.Streets[hot[i].Street]), Trail: fmt.Sprintf("%.1f%%", 100*hot[i].CrimeShare),
			Detail: dotted(append([]string{reportCount(hot[i].Reports)}, hot[i].Kinds[:min(len(hot[i].Kinds), 2)]...)...),
		}
	}, func(i int) { d.pane.point(city.Network.Streets[hot[i].Street].Line) })
	return drawerPage{"Blocks with most crime", head, list}
}
