package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// The chevrons of things that fold, and the shield of a station. They follow the theme.
var (
	Folded   = icon("folded", "M9.6 6.5 15.1 12 9.6 17.5 8.3 16.2 12.5 12 8.3 7.8Z")
	Unfolded = icon("unfolded", "M6.5 9.6 12 15.1 17.5 9.6 16.2 8.3 12 12.5 7.8 8.3Z")
	Station  = icon("station", "M12 2 20 5V11C20 16.5 16.5 20.3 12 22 7.5 20.3 4 16.5 4 11V5Z")
)

func icon(name, outline string) fyne.Resource {
	svg := `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="` + outline + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", []byte(svg)))
}
