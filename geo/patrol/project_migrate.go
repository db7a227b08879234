package patrol

import (
	"encoding/json"
	"regexp"
	"slices"

	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/source"
	"beatplan/solver"
)

// Every saved copy of the settings, or of a part of them, is decoded over absentSettings. So a setting
// that a file lacks means what the release that wrote the file did.

// savedSettings are Settings in a file.
type savedSettings Settings

func (s *savedSettings) UnmarshalJSON(text []byte) error {
	*s = savedSettings(absentSettings())
	return json.Unmarshal(text, (*Settings)(s))
}

func (r *tallyRecipe) UnmarshalJSON(text []byte) error {
	*r = tallyRecipe(absentSettings().Reports)
	return json.Unmarshal(text, (*ReportSettings)(r))
}

func (r *streetFile) UnmarshalJSON(text []byte) error {
	type plain streetFile
	*r = absentSettings().streetFile()
	return json.Unmarshal(text, (*plain)(r))
}

func (r *networkRecipe) UnmarshalJSON(text []byte) error {
	type plain networkRecipe
	*r = absentSettings().networkRecipe()
	return json.Unmarshal(text, (*plain)(r))
}

// upgrade brings a sound file of an earlier version up to date.
func (f *projectFile) upgrade(version int) {
	if version < 2 {
		f.creditOpenStreetMap()
		f.removeFolders()
		f.removeSingleReports()
		f.warnOfUnreadBans()
		f.keepSearchTime()
	}
}

// keepSearchTime writes out what version 1 meant by a search without limits.
func (f *projectFile) keepSearchTime() {
	if search := &f.Settings.Search; search.Time == 0 && search.Iterations == 0 {
		search.Time = solver.DefaultTime
	}
}

// removeSingleReports clears what version 1 told of single reports. Its warnings about them may quote
// any cell, so only those that are known to be about streets and areas stay.
func (f *projectFile) removeSingleReports() {
	var notes []string
	for _, shapes := range f.polygons() {
		notes = append(notes, shapes.Notes...)
	}
	for i := range f.Cities {
		city := &f.Cities[i].City
		aboutStreets := texts(f.Networks[f.Cities[i].Network].Warnings)
		city.Warnings = slices.DeleteFunc(city.Warnings, func(w source.Warning) bool {
			return len(w.Places) == 0 && !slices.Contains(aboutStreets, w.Text) && !slices.Contains(notes, w.Text)
		})
		if city.Reports != nil {
			city.Reports = new(city.Reports.Public())
		}
		for id, tally := range city.Crime {
			city.Crime[id] = tally.Public()
		}
	}
}

// removeFolders leaves only the names of files in version 1's warnings.
func (f *projectFile) removeFolders() {
	var paths []string
	var lists [][]source.Warning
	if f.Streets != nil {
		paths, lists = append(paths, f.Streets.Value.Name), append(lists, f.Streets.Value.Warnings)
	}
	for _, file := range f.files() {
		paths = append(paths, file.Path)
	}
	for _, plan := range f.Plans {
		for _, file := range (*Settings)(&plan.Settings).files() {
			paths = append(paths, file.Path)
		}
	}
	clean := projectfile.FolderRemover(paths)
	for _, network := range f.Networks {
		lists = append(lists, network.Warnings)
	}
	for _, city := range f.Cities {
		lists = append(lists, city.Warnings)
	}
	for _, warnings := range lists {
		for i := range warnings {
			warnings[i].Text = clean(warnings[i].Text)
		}
	}
	for _, shapes := range f.polygons() {
		for i, note := range shapes.Notes {
			shapes.Notes[i] = clean(note)
		}
	}
	if f.Streets != nil {
		f.Streets.Value.Name = clean(f.Streets.Value.Name)
	}
}

func (f *projectFile) polygons() (all []areas.Polygons) {
	for _, shapes := range []*saved[areas.File, areas.Polygons]{f.Beats, f.Area} {
		if shapes != nil {
			all = append(all, shapes.Value)
		}
	}
	return all
}

// creditOpenStreetMap finds the credit that the first release did not save. A plan may be older than
// the project's street file, and then only the name of its own file tells.
func (f *projectFile) creditOpenStreetMap() {
	credited := ""
	if f.Streets != nil {
		lines, path := f.Streets.Value, f.Streets.From.File.Path
		if lines.Attribution != "" || osmcredit.InFileName(path) || osmcredit.InTable(lines.Header, slices.Values(lines.Preview)) {
			lines.Attribution, credited = osmcredit.Full, projectfile.BaseName(path)
		}
	}
	credit := func(network networkIndex) { f.Networks[network].Summary.Attribution = osmcredit.Full }
	if credited != "" && f.Network != nil {
		credit(f.Network.Value)
	}
	for _, plan := range f.Plans {
		if path := plan.Settings.Streets.File.Path; osmcredit.InFileName(path) || credited != "" && projectfile.BaseName(path) == credited {
			credit(f.Cities[plan.City].Network)
		}
	}
}

var osmFileName = regexp.MustCompile(`(?i)\.(osm|pbf)(\.(bz2|gz|zip))?$`)

// warnOfUnreadBans says that version 1 kept an OpenStreetMap file's streets without its bans and barriers.
func (f *projectFile) warnOfUnreadBans() {
	if f.Streets == nil || !osmFileName.MatchString(f.Streets.From.File.Path) {
		return
	}
	warning := source.Warning{Text: "This project holds its streets without their turn bans and barriers. Open the street file again to plan round them"}
	f.Streets.Value.Warnings = append(f.Streets.Value.Warnings, warning)
	if f.Network != nil {
		network := f.Networks[f.Network.Value]
		network.Warnings = append(network.Warnings, warning)
	}
}
