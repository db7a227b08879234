package patrol

import (
	"slices"

	"beatplan/geo/internal/osmcredit"
)

// creditOpenStreetMap finds the credit that the first release did not save. A plan may be older than
// the project's street file, and then only the name of its own file tells.
func (f *projectFile) creditOpenStreetMap() {
	credited := ""
	if f.Streets != nil {
		lines, path := f.Streets.Value, f.Streets.From.File.Path
		if lines.Attribution != "" || osmcredit.InFileName(path) || osmcredit.InTable(lines.Header, slices.Values(lines.Preview)) {
			lines.Attribution, credited = osmcredit.Full, baseName(path)
		}
	}
	credit := func(network networkIndex) { f.Networks[network].Summary.Attribution = osmcredit.Full }
	if credited != "" && f.Network != nil {
		credit(f.Network.Value)
	}
	for _, plan := range f.Plans {
		if path := plan.Settings.Streets.File.Path; osmcredit.InFileName(path) || credited != "" && baseName(path) == credited {
			credit(f.Cities[plan.City].Network)
		}
	}
}
