// Package look is the window's theme: its colours in light and dark, and its sizes.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Mode chooses between light and dark. The empty value follows the system.
type Mode string

// The values of Mode.
const (
	System Mode = ""
	Light  Mode = "light"
	Dark   Mode = "dark"
)

// The colours that Fyne has no name for.
const (
	// Band is the background of headings and bars, a shade off the panel's own.
	Band fyne.ThemeColorName = "band"
	// The tints are the backgrounds of notices.
	InfoTint    fyne.ThemeColorName = "infoTint"
	SuccessTint fyne.ThemeColorName = "successTint"
	WarningTint fyne.ThemeColorName = "warningTint"
	ErrorTint   fyne.ThemeColorName = "errorTint"
)

// InnerPadding is the margin that Fyne's widgets keep around their text.
const InnerPadding = 6

// colours gives each colour in light and in dark, as 0xRRGGBBAA.
var colours = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xffffffff, 0x1e2228ff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x1e2228ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x282d35ff},
	theme.ColorNameHeaderBackground:    {0xf1f3f6ff, 0x282d35ff},
	theme.ColorNameForeground:          {0x1b2430ff, 0xe8ebf0ff},
	theme.ColorNameDisabled:            {0x66707dff, 0x98a2b0ff},
	theme.ColorNamePlaceHolder:         {0x7b8491ff, 0x8590a0ff},
	theme.ColorNameButton:              {0xe6eaf0ff, 0x353c47ff},
	theme.ColorNameDisabledButton:      {0xf1f3f6ff, 0x262b32ff},
	theme.ColorNameInputBackground:     {0xebeef3ff, 0x323944ff},
	theme.ColorNameInputBorder:         {0xb4bcc8ff, 0x566070ff},
	theme.ColorNameSeparator:           {0xdde1e7ff, 0x373e49ff},
	theme.ColorNamePrimary:             {0x1d5bbfff, 0x74a9ffff},
	theme.ColorNameHyperlink:           {0x1d5bbfff, 0x74a9ffff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0d1726ff},
	theme.ColorNameFocus:               {0x1d5bbf33, 0x74a9ff44},
	theme.ColorNameSelection:           {0x1d5bbf2b, 0x74a9ff3a},
	theme.ColorNameShadow:              {0x10182850, 0x00000090},
	theme.ColorNameSuccess:             {0x17753cff, 0x62cf8bff},
	theme.ColorNameForegroundOnSuccess: {0xffffffff, 0x0d1726ff},
	theme.ColorNameWarning:             {0x9a5b00ff, 0xf0b852ff},
	theme.ColorNameForegroundOnWarning: {0xffffffff, 0x0d1726ff},
	theme.ColorNameError:               {0xbe2626ff, 0xff8b85ff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x0d1726ff},
	Band:                               {0xf4f6f9ff, 0x262b33ff},
	InfoTint:                           {0xe7effcff, 0x223450ff},
	SuccessTint:                        {0xe4f5eaff, 0x1d3a2aff},
	WarningTint:                        {0xfff3d9ff, 0x42351bff},
	ErrorTint:                          {0xfde9e8ff, 0x472626ff},
}

// sizes are a little tighter than Fyne's, so that the four steps fit a small laptop.
var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:            13,
	theme.SizeNameCaptionText:     12,
	theme.SizeNameSubHeadingText:  16,
	theme.SizeNameHeadingText:     26,
	theme.SizeNameInnerPadding:    InnerPadding,
	theme.SizeNameLineSpacing:     3,
	theme.SizeNameInlineIcon:      18,
	theme.SizeNameScrollBarSmall:  5,
	theme.SizeNameModalBlurRadius: 0, // a blur is slow without a graphics card
}

type beatplanTheme struct {
	fyne.Theme
	mode Mode
}

// Theme returns the window's theme.
func Theme(mode Mode) fyne.Theme { return beatplanTheme{theme.DefaultTheme(), mode} }

func (t beatplanTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.mode {
	case Light:
		variant = theme.VariantLight
	case Dark:
		variant = theme.VariantDark
	}
	pair, ours := colours[name]
	if !ours {
		return t.Theme.Color(name, variant)
	}
	c := pair[0]
	if variant == theme.VariantDark {
		c = pair[1]
	}
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

func (t beatplanTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ours := sizes[name]; ours {
		return size
	}
	return t.Theme.Size(name)
}
