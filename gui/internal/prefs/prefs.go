// Package prefs keeps the choices that are the user's own, whatever the project.
package prefs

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

// Prefs reads and writes one user's preferences.
type Prefs struct{ store fyne.Preferences }

// New returns the preferences in a store.
func New(store fyne.Preferences) Prefs { return Prefs{store} }

// Mode is light or dark.
func (p Prefs) Mode() look.Mode { return look.Mode(p.store.String("theme")) }

// SetMode changes Mode.
func (p Prefs) SetMode(mode look.Mode) { p.store.SetString("theme", string(mode)) }

// Units are those of the user's country, until they choose.
func (p Prefs) Units() unit.System {
	usual := unit.Kilometres
	if inCountry("US", "GB") {
		usual = unit.Miles
	}
	return unit.System(p.store.StringWithFallback("units", string(usual)))
}

// SetUnits changes Units.
func (p Prefs) SetUnits(units unit.System) { p.store.SetString("units", string(units)) }

// Folder is where the user last opened or saved a file.
func (p Prefs) Folder() string { return p.store.String("folder") }

// SetFolder changes Folder.
func (p Prefs) SetFolder(folder string) { p.store.SetString("folder", folder) }

// Recent lists the paths of projects, the latest first.
func (p Prefs) Recent() []string { return p.store.StringList("recent") }

// Remember puts a project first in Recent.
func (p Prefs) Remember(path string) {
	p.Forget(path)
	recent := append([]string{path}, p.Recent()...)
	p.store.SetStringList("recent", recent[:min(len(recent), recentProjects)])
}

// Forget takes a project out of Recent.
func (p Prefs) Forget(path string) {
	p.store.SetStringList("recent", slices.DeleteFunc(slices.Clone(p.Recent()), func(other string) bool { return other == path }))
}

// Basemap is the tile server, and whether the user has turned it on.
func (p Prefs) Basemap() (settings basemap.Settings, on bool) {
	return basemap.Settings{URL: p.store.String("basemapURL"), Credit: p.store.String("basemapCredit")}, p.store.Bool("basemap")
}

// SetBasemap changes Basemap.
func (p Prefs) SetBasemap(settings basemap.Settings, on bool) {
	p.store.SetString("basemapURL", settings.URL)
	p.store.SetString("basemapCredit", settings.Credit)
	p.store.SetBool("basemap", on)
}

// UsualPaper is that of the user's country, for a project that has not been printed yet.
func UsualPaper() sheet.Paper {
	if inCountry("US", "CA", "MX") || !strings.Contains(string(locale()), "-") {
		return sheet.Letter
	}
	return sheet.A4
}

var locale = sync.OnceValue(lang.SystemLocale)

func inCountry(codes ...string) bool {
	return slices.ContainsFunc(strings.Split(string(locale()), "-"), func(part string) bool { return slices.Contains(codes, part) })
}
