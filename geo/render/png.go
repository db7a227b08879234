package render

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"sync"

	staticmaps "github.com/flopp/go-staticmaps"
	"github.com/fogleman/gg"
	"github.com/golang/geo/s2"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

const pngDensity = 2

// WritePNG writes a picture of all of a plan's routes, with a legend and a scale. It uses no network.
func WritePNG(w io.Writer, plan *patrol.Plan, units unit.System) error {
	if err := serveBlankTiles(); err != nil {
		return fmt.Errorf("cannot draw the map: %w", err)
	}
	object := posterObject{newPoster(plan, units)}
	canvas := staticmaps.NewContext()
	canvas.SetTileProvider(&staticmaps.TileProvider{Name: blankScheme, TileSize: tileSize, URLPattern: blankScheme + "://tile/%[1]s%[2]d/%[3]d/%[4]d"})
	canvas.SetCache(nil)
	canvas.SetSize(object.pixels().X, object.pixels().Y)
	canvas.SetCenter(object.centre())
	// The library knows whole zoom levels only, so the poster does its own sums. This zoom just
	// keeps the blank tiles inside the world.
	canvas.SetZoom(MaxZoom)
	canvas.AddObject(object)
	picture, err := canvas.Render()
	if err != nil {
		return fmt.Errorf("cannot draw the map: %w", err)
	}
	return png.Encode(w, picture)
}

// posterObject is the one object on the library's map.
type posterObject struct{ poster }

func (p posterObject) pixels() image.Point {
	return image.Pt(int(p.size().X*pngDensity), int(p.size().Y*pngDensity))
}

func (p posterObject) centre() s2.LatLng {
	return s2.LatLngFromDegrees(p.view.Centre.Lat(), p.view.Centre.Lon())
}

func (p posterObject) Bounds() s2.Rect            { return s2.RectFromLatLng(p.centre()) }
func (p posterObject) ExtraMarginPixels() float64 { return 0 }

// Draw fills the part of the library's sheet of tiles that it will crop the picture to.
func (p posterObject) Draw(sheet *gg.Context, transformer *staticmaps.Transformer) {
	x, y := transformer.LatLngToXY(p.centre())
	corner := image.Pt(int(x), int(y)).Sub(p.pixels().Div(2))
	frame := sheet.Image().(*image.RGBA).SubImage(image.Rectangle{Min: corner, Max: corner.Add(p.pixels())})
	p.draw(NewRaster(frame.(*image.RGBA), pngDensity))
}

const blankScheme = "beatplan-blank"

// serveBlankTiles makes the library offline. It always fetches tiles through the default HTTP
// client, so a URL scheme of our own answers those from memory.
var serveBlankTiles = sync.OnceValue(func() error {
	transport, standard := http.DefaultTransport.(*http.Transport)
	if !standard {
		return errors.New("the default HTTP transport has been replaced")
	}
	var tile bytes.Buffer
	if err := png.Encode(&tile, image.NewNRGBA(image.Rect(0, 0, 1, 1))); err != nil {
		return err
	}
	transport.RegisterProtocol(blankScheme, blankTile(tile.Bytes()))
	return nil
})

type blankTile []byte

func (tile blankTile) RoundTrip(request *http.Request) (*http.Response, error) {
	return &http.Response{StatusCode: http.StatusOK, Request: request, Body: io.NopCloser(bytes.NewReader(tile))}, nil
}
