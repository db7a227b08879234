package render

import "beatplan/geo/internal/osmcredit"

// credit names the makers of the tiles and of the streets. In Print the page credits the streets,
// since it may hold several small maps.
func (m *Map) credit(options Options) string {
	var tiles string
	if options.Basemap != nil {
		tiles = options.Basemap.Credit
	}
	due := m.city.Network.FromOpenStreetMap() || m.plan != nil && m.plan.City.Network.FromOpenStreetMap()
	switch {
	case !due || options.Style == Print || osmcredit.Mentions(tiles):
		return tiles
	case tiles == "":
		return osmcredit.Short
	}
	return tiles + " · Streets " + osmcredit.Short
}
