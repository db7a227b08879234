// Package staticmap has go-staticmaps lay out tiles that are already in memory. Left to itself the
// library fetches public tiles, with no time-out and no regard for their server's rules.
package staticmap

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"

	staticmaps "github.com/flopp/go-staticmaps"
	"github.com/fogleman/gg"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"golang.org/x/image/draw"
)

// Map is a picture to make.
type Map struct {
	Size   image.Point
	Centre orb.Point
	Zoom   maptile.Zoom
	// TileSide is how many pixels wide a tile is drawn. The library knows whole zoom levels only,
	// and this gives the scales between them.
	TileSide int
	// Tiles may be of any size. Where one is missing, the picture is left clear.
	Tiles map[maptile.Tile]*image.RGBA
	// Over, unless nil, draws over the tiles.
	Over func(picture *image.RGBA)
}

// Render makes the picture.
func (m Map) Render() (image.Image, error) {
	if err := registerScheme(); err != nil {
		return nil, err
	}
	host := "map" + strconv.FormatInt(rendered.Add(1), 10)
	rendering.Store(host, m)
	defer rendering.Delete(host)

	canvas := staticmaps.NewContext()
	canvas.SetTileProvider(&staticmaps.TileProvider{Name: scheme, TileSize: m.TileSide, URLPattern: scheme + "://" + host + "/%[1]s%[2]d/%[3]d/%[4]d"})
	canvas.SetCache(nil)
	canvas.SetSize(m.Size.X, m.Size.Y)
	canvas.SetCenter(m.centre())
	canvas.SetZoom(int(m.Zoom))
	if m.Over != nil {
		canvas.AddObject(object{m})
	}
	return canvas.Render()
}

func (m Map) centre() s2.LatLng { return s2.LatLngFromDegrees(m.Centre.Lat(), m.Centre.Lon()) }

// object is the one thing on the library's map. The library's own paths wrap round at the sides.
type object struct{ Map }

func (o object) Bounds() s2.Rect            { return s2.RectFromLatLng(o.centre()) }
func (o object) ExtraMarginPixels() float64 { return 0 }

// Draw hands Over the part of the library's sheet of tiles that it will crop the picture to.
func (o object) Draw(sheet *gg.Context, transformer *staticmaps.Transformer) {
	x, y := transformer.LatLngToXY(o.centre())
	corner := image.Pt(int(x), int(y)).Sub(o.Size.Div(2))
	o.Over(sheet.Image().(*image.RGBA).SubImage(image.Rectangle{Min: corner, Max: corner.Add(o.Size)}).(*image.RGBA))
}

const scheme = "beatplan-tiles"

var (
	// rendering holds each Map that is being made, under the host in its tiles' addresses.
	rendering sync.Map
	rendered  atomic.Int64
)

// The library always fetches through the default HTTP client, so a URL scheme of our own answers it.
var registerScheme = sync.OnceValue(func() error {
	transport, standard := http.DefaultTransport.(*http.Transport)
	if !standard {
		return errors.New("the default HTTP transport has been replaced")
	}
	transport.RegisterProtocol(scheme, fromMemory{})
	return nil
})

type fromMemory struct{}

func (fromMemory) RoundTrip(request *http.Request) (*http.Response, error) {
	var at maptile.Tile
	found, known := rendering.Load(request.URL.Host)
	if _, err := fmt.Sscanf(request.URL.Path, "/%d/%d/%d", &at.Z, &at.X, &at.Y); err != nil || !known {
		return nil, fmt.Errorf("there is no tile %s", request.URL)
	}
	m, picture := found.(Map), image.NewRGBA(image.Rect(0, 0, 1, 1))
	if tile := m.Tiles[at]; tile != nil {
		picture = image.NewRGBA(image.Rect(0, 0, m.TileSide, m.TileSide))
		draw.ApproxBiLinear.Scale(picture, picture.Rect, tile, tile.Rect, draw.Src, nil)
	}
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, picture); err != nil {
		return nil, err
	}
	return &http.Response{StatusCode: http.StatusOK, Request: request, Body: io.NopCloser(&file)}, nil
}
