package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// Tone is how good or bad a piece of news is.
type Tone int

// The values of Tone.
const (
	Neutral Tone = iota
	Good
	Caution
	Bad
)

var tones = [...]struct {
	importance widget.Importance
	ink, tint  fyne.ThemeColorName
	icon       func() fyne.Resource
}{
	Neutral: {widget.LowImportance, theme.ColorNamePrimary, look.InfoTint, theme.InfoIcon},
	Good:    {widget.SuccessImportance, theme.ColorNameSuccess, look.SuccessTint, theme.ConfirmIcon},
	Caution: {widget.WarningImportance, theme.ColorNameWarning, look.WarningTint, theme.WarningIcon},
	Bad:     {widget.DangerImportance, theme.ColorNameError, look.ErrorTint, theme.ErrorIcon},
}

func (t Tone) icon() fyne.Resource { return theme.NewColoredResource(tones[t].icon(), tones[t].ink) }
