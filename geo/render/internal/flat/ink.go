package flat

import "image/color"

// Pen draws a line.
type Pen struct {
	Colour color.NRGBA
	Width  float64
	// Dash and Gap are measured before the round ends are added. A Gap of 0 is a solid line.
	Dash, Gap float64
}

// Font draws text.
type Font struct {
	Size   float64
	Bold   bool
	Colour color.NRGBA
	// Halo is painted under the text, and reaches HaloWidth beyond it.
	Halo      color.NRGBA
	HaloWidth float64
}
