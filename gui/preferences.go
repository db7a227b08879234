package gui

import (
	"slices"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"beatplan/geo/render/basemap"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
	"beatplan/gui/internal/look"
)

const recentProjects = 6

// preferences are the user's own, whatever the project.
type preferences struct{ store fyne.Preferences }

func (p preferences) mode() look.Mode        { return look.Mode(p.store.String("theme")) }
func (p preferences) setMode(mode look.Mode) { p.store.SetString("theme", string(mode)) }

func (p preferences) units() unit.System {
	usual := unit.Kilometres
	if inCountry("US", "GB") {
		usual = unit.Miles
	}
	return unit.System(p.store.StringWithFallback("units", string(usual)))
}

func (p preferences) setUnits(units unit.System) { p.store.SetString("units", string(units)) }

// folder is where the user last opened or saved a file.
func (p preferences) folder() string          { return p.store.String("folder") }
func (p preferences) setFolder(folder string) { p.store.SetString("folder", folder) }

func (p preferences) recent() []string { return p.store.StringList("recent") }

func (p preferences) remember(path string) {
	p.forget(path)
	recent := append([]string{path}, p.recent()...)
	p.store.SetStringList("recent", recent[:min(len(recent), recentProjects)])
}

func (p preferences) forget(path string) {
	p.store.SetStringList("recent", slices.DeleteFunc(slices.Clone(p.recent()), func(other string) bool { return other == path }))
}

// usualPaper is for a project that has not been printed yet.
func usualPaper() sheet.Paper {
	if inCountry("US", "CA", "MX") || !strings.Contains(string(locale()), "-") {
		return sheet.Letter
	}
	return sheet.A4
}

func (p preferences) basemap() (settings basemap.Settings, on bool) {
	return basemap.Settings{URL: p.store.String("basemapURL"), Credit: p.store.String("basemapCredit")}, p.store.Bool("basemap")
}

func (p preferences) setBasemap(settings basemap.Settings, on bool) {
	p.store.SetString("basemapURL", settings.URL)
	p.store.SetString("basemapCredit", settings.Credit)
	p.store.SetBool("basemap", on)
}

var locale = sync.OnceValue(lang.SystemLocale)

func inCountry(codes ...string) bool {
	return slices.ContainsFunc(strings.Split(string(locale()), "-"), func(part string) bool { return slices.Contains(codes, part) })
}
