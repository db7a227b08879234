package render

import "beatplan/geo/render/internal/palette"

var (
	rgb   = palette.RGB
	black = rgb(0x000000)
	white = rgb(0xffffff)
)

// A theme is a Style's colours. Sizes in this package are in screen pixels, and are multiplied by
// pixel when drawn.
type theme struct {
	pixel float64

	ground, panel, ink, quietInk Colour
	// A street is a line of its edge colour from afar, and close up has its fill inside that.
	edge, fill [ranks]Colour
	// plainEdge and plainFill replace those of large roads where colour means something else.
	plainEdge, plainFill Colour
	oneWay               Colour

	accent, beat, report           Colour
	covered, excluded, notDrivable Colour
	// A missed street is white beads on its colour, and an unreachable one its colour on a dark band.
	// No car is as pale as the beads or as dark as the band, which holds in grey and for any eyes.
	missed, unreachable, unreachableBand Colour
	crimeRamp, passRamp                  [shades]Colour
	tint                                 float64
}

var themes = map[Style]*theme{
	Light: {
		pixel:  1,
		ground: rgb(0xf4f2ed), panel: white, ink: rgb(0x22262b), quietInk: rgb(0x555a61),
		edge:      [ranks]Colour{rgb(0xdedbd3), rgb(0xd9d5cc), rgb(0xc6c2b9), rgb(0xdcb185), rgb(0xc9b27e), rgb(0xd39d68)},
		fill:      [ranks]Colour{{}, rgb(0xfbfaf8), white, rgb(0xfbdcb4), rgb(0xfff3cc), rgb(0xf9cf9a)},
		plainEdge: rgb(0xbab6ad), plainFill: white, oneWay: rgb(0x7c828c),
		accent: rgb(0x0a66e8), beat: rgb(0x262838), report: rgb(0xb3123a),
		covered: rgb(0x86bdb6), missed: palette.Red,
		unreachable: palette.Yellow, unreachableBand: rgb(0x16140a),
		excluded: rgb(0x6a35c2), notDrivable: rgb(0x5d6672),
		crimeRamp: [shades]Colour{rgb(0xf5cf75), rgb(0xf7a043), rgb(0xe8622c), rgb(0xbd1f36), rgb(0x64104a)},
		passRamp:  [shades]Colour{rgb(0x9ed3c0), rgb(0x4db3c4), rgb(0x2580b8), rgb(0x26489c), rgb(0x1b1650)},
		tint:      0.2,
	},
	Dark: {
		pixel:  1,
		ground: rgb(0x181b20), panel: rgb(0x262a31), ink: rgb(0xeef0f3), quietInk: rgb(0xb4bac4),
		edge:      [ranks]Colour{rgb(0x2a2e35), rgb(0x2c3138), rgb(0x40464f), rgb(0x655842), rgb(0x62615a), rgb(0x7d6a48)},
		fill:      [ranks]Colour{{}, rgb(0x272b32), rgb(0x343941), rgb(0x51473a), rgb(0x4b4b48), rgb(0x66573d)},
		plainEdge: rgb(0x4b525c), plainFill: rgb(0x3b414a), oneWay: rgb(0x949ca8),
		accent: rgb(0x5cb0ff), beat: rgb(0xe4e6f8), report: rgb(0xff7a8f),
		covered: rgb(0x2c5f5b), missed: rgb(0xff2d3f),
		unreachable: palette.Yellow, unreachableBand: black,
		excluded: rgb(0xb591ff), notDrivable: rgb(0x9aa5b4),
		crimeRamp: [shades]Colour{rgb(0x66336b), rgb(0xa83a68), rgb(0xe3574c), rgb(0xfb9a35), rgb(0xfbe98a)},
		passRamp:  [shades]Colour{rgb(0x37508c), rgb(0x2a7fa6), rgb(0x2eb0a5), rgb(0x82d971), rgb(0xf2ee6b)},
		tint:      0.2,
	},
	Print: {
		pixel:  0.75,
		ground: white, panel: white, ink: black, quietInk: rgb(0x3c3c3c),
		edge:      [ranks]Colour{rgb(0xcfcfcf), rgb(0xc8c8c8), rgb(0xb0b0b0), rgb(0x9c9c9c), rgb(0x9c9c9c), rgb(0x8c8c8c)},
		fill:      [ranks]Colour{{}, white, white, rgb(0xf0f0f0), rgb(0xf0f0f0), rgb(0xe2e2e2)},
		plainEdge: rgb(0x9c9c9c), plainFill: rgb(0xf0f0f0), oneWay: rgb(0x707070),
		accent: black, beat: rgb(0x33365e), report: rgb(0xb3123a),
		covered: rgb(0x9cc9c3), missed: palette.Red,
		unreachable: palette.Yellow, unreachableBand: black,
		excluded: rgb(0x55289f), notDrivable: rgb(0x5d6672),
		crimeRamp: [shades]Colour{rgb(0xf5cf75), rgb(0xf7a043), rgb(0xe8622c), rgb(0xbd1f36), rgb(0x64104a)},
		passRamp:  [shades]Colour{rgb(0x9ed3c0), rgb(0x4db3c4), rgb(0x2580b8), rgb(0x26489c), rgb(0x1b1650)},
		tint:      0.2,
	},
}

func (s Style) theme() *theme {
	if t, known := themes[s]; known {
		return t
	}
	return themes[Light]
}

// Ground is the colour behind the streets.
func (s Style) Ground() Colour { return s.theme().ground }

// A ramp is a size at each level of detail from 11 to 19. See scene.level.
type ramp [9]float64

func (r ramp) at(level float64) float64 {
	position := min(max(level-11, 0), float64(len(r)-1))
	below := min(int(position), len(r)-2)
	return r[below] + (r[below+1]-r[below])*(position-float64(below))
}
