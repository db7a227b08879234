// Generate writes outlines.wkb from src/data/borders.json of the npm package @rapideditor/country-coder.
package main

import (
	"log"
	"os"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/geojson"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate borders.json")
	}
	if err := generate(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func generate(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	borders, err := geojson.UnmarshalFeatureCollection(data)
	if err != nil {
		return err
	}
	var left orb.MultiPolygon
	for _, f := range borders.Features {
		if shape, ok := f.Geometry.(orb.MultiPolygon); ok && f.Properties["driveSide"] == "left" {
			left = append(left, shape...)
		}
	}
	if data, err = wkb.Marshal(left); err != nil {
		return err
	}
	return os.WriteFile("outlines.wkb", data, 0o600)
}
