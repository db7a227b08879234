package mapview

import (
	"encoding/binary"
	"image"
	"math"

	"beatplan/geo/render"
	"beatplan/geo/render/basemap"
	"beatplan/gui/internal/work"
)

// A painter keeps the window quick while the map is slow. The sharp picture is drawn on another
// goroutine; each frame is the latest one, moved and stretched to the view, with the overlay on top.
type painter struct {
	// sharp is the latest picture, and spare the buffer for the next.
	sharp picture
	spare buffer
	// stale is set where the map has changed since a picture was last begun.
	stale  bool
	pool   *work.Pool
	worker work.Worker
	// failed is the map whose drawing last ended in a panic, which is reported only once.
	failed *render.Map
	frame  buffer
	// columns is the source column of each of the frame's.
	columns []int32
}

// A buffer is an image with its surface, both kept from one drawing to the next.
type buffer struct {
	image   *image.RGBA
	density float64
	surface render.Surface
}

// sized returns the buffer, or a new one if it has another size or density.
func (s buffer) sized(pixels image.Point, density float64) buffer {
	if s.image != nil && s.image.Rect.Max == pixels && s.density == density {
		return s
	}
	img := image.NewRGBA(image.Rectangle{Max: pixels})
	return buffer{img, density, render.NewRaster(img, density)}
}

// A picture is the base of the map, and all that it was drawn from.
type picture struct {
	buffer
	drawing *render.Map
	view    render.View
	options render.Options
	tiles   *basemap.Tiles
}

func (p picture) drawn() picture {
	if p.tiles != nil {
		p.options.Basemap = p.tiles.Draw(p.image, p.view, p.options.Style)
	}
	p.drawing.DrawBase(p.surface, p.view, p.options)
	return p
}

// redraw asks for a new sharp picture. It is begun by the next frame, so that many changes made
// together cost one, and a hidden map costs none.
func (m *Map) redraw() {
	m.painter.stale = true
	m.raster.Refresh()
}

// frame is the raster's generator, which Fyne gives the size in the screen's own pixels.
func (m *Map) frame(width, height int) image.Image {
	p, view := &m.painter, m.camera.view
	if width < 1 || height < 1 || view.Width < 1 {
		return image.NewUniform(m.options.Style.Ground())
	}
	if next := p.frame.sized(image.Pt(width, height), float64(width)/view.Width); next != p.frame {
		p.frame, p.stale = next, true
	}
	if p.stale && !p.worker.Busy() {
		m.beginPicture()
	}
	p.stretch(view, m.options.Style.Ground())
	if p.sharp.image != nil {
		// The overlay goes by the sharp picture's map, whose slow work is done, and by its layers,
		// so that the legend explains what is on the screen.
		options := m.options
		options.Layers, options.Basemap, options.Sketch = p.sharp.options.Layers, p.sharp.options.Basemap, m.pointer.sketch(m.camera.view)
		p.report(p.sharp.drawing, work.Catch(func() { p.sharp.drawing.DrawOverlay(p.frame.surface, view, options) }))
	}
	return p.frame.image
}

func (m *Map) beginPicture() {
	p := &m.painter
	next := picture{p.spare.sized(p.frame.image.Rect.Max, p.frame.density), m.drawing, m.camera.view, m.options, m.tiles}
	p.stale, p.spare = false, buffer{}
	if m.Synchronous {
		m.wantTiles(nil)
		p.spare, p.sharp = p.sharp.buffer, next.drawn()
		return
	}
	m.wantTiles(func() { p.pool.Post(m.redraw) })
	p.worker.Start(func(*work.Job) func() {
		err := work.Catch(func() { next = next.drawn() })
		return func() {
			if p.report(next.drawing, err); err == nil {
				p.spare, p.sharp = p.sharp.buffer, next
			}
			m.checkTiles()
			m.raster.Refresh()
		}
	})
}

// report tells the user of a panic in drawing a map, but not again at every move.
func (p *painter) report(drawing *render.Map, err error) {
	if err != nil && p.failed != drawing {
		p.failed = drawing
		p.pool.Report(err)
	}
}

func (m *Map) checkTiles() {
	var err error
	text := ""
	if m.tiles != nil {
		if err = m.tiles.Trouble(); err != nil {
			text = err.Error()
		}
	}
	if text != m.tileError {
		m.tileError = text
		call(m.OnTileError, err)
	}
}

// wantTiles asks for no tiles of the views that a flight only passes through, or of an empty map.
func (m *Map) wantTiles(arrived func()) {
	if m.tiles != nil && m.camera.flight == nil && m.city != nil {
		m.tiles.Want(m.camera.view, arrived)
	}
}

// stretch fills the frame with the sharp picture as it lies in a view, and the rest with ground.
func (p *painter) stretch(view render.View, ground render.Colour) {
	frame, blank := p.frame.image, binary.LittleEndian.Uint32([]uint8{ground.R, ground.G, ground.B, 255})
	// A frame's pixel at x shows the sharp picture's at corner.X + x*step.
	var corner render.Point
	var step float64
	var size image.Point
	if old := p.sharp; old.image != nil {
		shrink := math.Exp2(old.view.Zoom - view.Zoom)
		step, size = shrink*old.density/p.frame.density, old.image.Rect.Max
		corner = old.view.Project(view.Centre).Sub(view.Project(view.Centre).Times(shrink)).Times(old.density)
	}
	source := func(corner float64, at int) int { return int(math.Floor(corner + (float64(at)+0.5)*step)) }
	first := 0
	p.columns = p.columns[:0]
	for x := range frame.Rect.Dx() {
		if column := source(corner.X, x); column < 0 {
			first++
		} else if column < size.X {
			p.columns = append(p.columns, int32(4*column))
		}
	}
	for y := range frame.Rect.Dy() {
		row := frame.Pix[y*frame.Stride : (y+1)*frame.Stride]
		from := source(corner.Y, y)
		if y > 0 && from == source(corner.Y, y-1) {
			copy(row, frame.Pix[(y-1)*frame.Stride:])
			continue
		}
		if from < 0 || from >= size.Y || len(p.columns) == 0 {
			fill(row, blank)
			continue
		}
		old, shown := p.sharp.image.Pix[from*p.sharp.image.Stride:], row[4*first:4*(first+len(p.columns))]
		fill(row[:4*first], blank)
		fill(row[4*first+len(shown):], blank)
		if step == 1 {
			copy(shown, old[p.columns[0]:])
			continue
		}
		for x, column := range p.columns {
			binary.LittleEndian.PutUint32(shown[4*x:], binary.LittleEndian.Uint32(old[column:]))
		}
	}
}

func fill(pixels []uint8, colour uint32) {
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		binary.LittleEndian.PutUint32(pixels, colour)
	}
}
