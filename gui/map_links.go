package gui

import (
	"github.com/paulmach/orb"

	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

const drawLinkAction = "Draw a link"

// drawLink asks for two points, and then which way cars may drive between them.
func (c *corrections) drawLink() {
	const prompt = "Click the street where the link begins, then where it ends."
	c.pane.ask(mapview.PickPair, request{prompt: prompt, layers: render.LeftOut, onPair: func(from, to mapview.Spot) {
		add := func(change street.Change) func() {
			return func() {
				c.add(street.Correction{Change: change, At: from.Snapped, Towards: to.Snapped, Street: streetName(from.Street) + " to " + streetName(to.Street)})
			}
		}
		dialog := c.dialogs.create()
		dialog.Show("Link "+streetName(from.Street)+" to "+streetName(to.Street)+"?", parts.MessageSize,
			parts.Paragraph("Cars may then drive between these points. Unless the link only mends a small gap, the sheets tell the officer to find a legal way, so draw one only where you know that there is one."),
			dialog.Button("Cancel", nil), dialog.Button("Only this way", add(street.OneWayLink)), dialog.Primary("Both ways", add(street.Link)))
	}})
}

// markedAt is where a correction is shown: a link at its middle, clear of the streets that it joins.
func markedAt(c street.Correction) orb.Point {
	if isLink(c) {
		return orb.MultiPoint{c.At, c.Towards}.Bound().Center()
	}
	return c.At
}

func isLink(c street.Correction) bool {
	return c.Change == street.Link || c.Change == street.OneWayLink
}
