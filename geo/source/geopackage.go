package source

import (
	"path"
	"slices"
	"strings"
)

const sqliteSignature = "SQLite format 3\x00"

// packageLayer is a row of a GeoPackage's table of contents.
type packageLayer struct {
	table, geometryColumn, geometryType string
	system                              int
}

func (r *reader) packageLayers(c content) ([]layer, error) {
	var listed []packageLayer
	err := r.withDatabase(c.data, func(db database) (err error) {
		listed, err = db.contents()
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(listed) == 0 {
		return nil, &InputError{Fault: "it has no layer of features", Cure: r.shape.cure()}
	}
	hasPoints := slices.ContainsFunc(listed, func(l packageLayer) bool { return strings.Contains(l.geometryType, "POINT") })
	var layers []layer
	for _, l := range listed {
		shape, stated := l.shape()
		layers = append(layers, layer{
			name:       path.Join(c.name, l.table),
			promises:   stated && shape == r.shape,
			byNameOnly: stated && shape != r.shape || l.geometryColumn == "" && hasPoints,
			read:       func() (*rawTable, error) { return r.readPackageLayer(c, l) },
		})
	}
	return layers, nil
}

func (l packageLayer) shape() (shape Shape, stated bool) {
	has := func(word string) bool { return strings.Contains(l.geometryType, word) }
	switch {
	case has("POINT"):
		return Points, true
	case has("POLYGON"), has("SURFACE"):
		return Polygons, true
	}
	return Lines, has("STRING") || has("CURVE")
}

func (r *reader) readPackageLayer(c content, l packageLayer) (*rawTable, error) {
	d := &rawTable{Table: Table{RowWord: "feature"}}
	if log, _ := c.beside(".gpkg-wal"); len(log) > 0 {
		d.note("It is open in another program, and its latest edits may be missing. Close it there, and open it again")
	}
	return d, r.withDatabase(c.data, func(db database) error {
		if l.geometryColumn != "" {
			d.system, d.systemErr = db.system(l.system)
		}
		db.readLabels(d, l.table)
		return db.readRows(r, d, l, len(c.data))
	})
}
