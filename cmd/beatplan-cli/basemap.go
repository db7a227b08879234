package main

import (
	"beatplan/geo/render"
	"beatplan/geo/render/basemap"
)

// basemapFlags choose the tiles under exported maps. A project never keeps them, so that opening
// someone else's cannot make this computer call a server.
type basemapFlags struct {
	server basemap.Settings
	tiles  *basemap.Tiles
}

func (b *basemapFlags) addBasemapTo(f *settingFlags) {
	f.path(&b.server.URL, "basemap", "draw map.png and the commander's map on the tiles at this `URL`, which has {z}, {x} and {y}")
	f.path(&b.server.Credit, "basemap-credit", "the `TEXT` that credits those tiles")
}

// checkBasemap fetches nothing.
func (b *basemapFlags) checkBasemap() (err error) {
	switch {
	case b.server.URL != "":
		if b.tiles, err = basemap.New(b.server); err != nil {
			return flagFault("basemap", err.Error(), "Correct the address, or leave the flag out")
		}
	case b.server.Credit != "":
		return flagFault("basemap-credit", "there is no basemap to credit", "Give --basemap too")
	}
	return nil
}

func (b *basemapFlags) tileSource() render.TileSource {
	if b.tiles == nil {
		return nil
	}
	return b.tiles
}
