// Package basemap fetches and draws the optional map tiles.
package basemap

// Settings choose the tiles. The zero value is OpenStreetMap, cached in the user's cache folder.
type Settings struct {
	URL, Credit, Cache string
}

type Tiles struct{}

func New(Settings) (*Tiles, error) { return &Tiles{}, nil }
