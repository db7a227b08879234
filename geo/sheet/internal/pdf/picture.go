package pdf

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"

	"beatplan/geo/sheet/internal/paper"
)

// picture is an image as a JPEG file, which a PDF holds as it is.
type picture struct {
	size    image.Point
	colours string
	file    []byte
}

func (v *vector) Picture(box paper.Box, img image.Image) {
	p := picture{size: img.Bounds().Size(), colours: "DeviceRGB"}
	if v.grey {
		grey := image.NewGray(img.Bounds())
		draw.Draw(grey, grey.Rect, img, grey.Rect.Min, draw.Src)
		img, p.colours = grey, "DeviceGray"
	}
	var file bytes.Buffer
	// This fails only for an image far larger than a page.
	_ = jpeg.Encode(&file, img, &jpeg.Options{Quality: 88})
	p.file = file.Bytes()
	// Being named by its content, a picture is stored once however many pages show it.
	name := fmt.Sprintf("P%.8x", sha256.Sum256(p.file))
	v.needs.pictures[name] = p
	v.saved(func() {
		v.op("cm", box.Width, 0, 0, box.Height, box.X, v.pageHeight-box.Y-box.Height)
		v.op("/" + name + " Do")
	})
}

func (p picture) embed(f *file) object {
	return f.add("<</Subtype/Image/Width %d/Height %d/ColorSpace/%s/BitsPerComponent 8/Filter/DCTDecode/Length %d>>\nstream\n%s\nendstream",
		p.size.X, p.size.Y, p.colours, len(p.file), p.file)
}
