package patrol

import (
	"slices"

	"beatplan/geo/internal/inputs"
	"beatplan/geo/internal/netpath"
	"beatplan/geo/patrol/internal/projectfile"
)

// ProjectExtension ends the name of a project's file.
const ProjectExtension = projectfile.Extension

// Project is an analyst's work, as one file holds it: the streets, the settings and corrections,
// each street's crime and the plans. It holds no single report.
type Project struct {
	Settings Settings
	// Survey may be nil. Passed to Prepare, an opened project's stands in for all the files.
	Survey *Survey
	Plans  []*Plan
	// Later are the shifts after the first, if there are several. Of their settings only those that are
	// PerShift count. Shifts and JoinShifts are the easy way to them.
	Later []Project
}

// Save replaces the file at path, whole or not at all. The network shares of files that the user
// chose are remembered as agreed to, so that a scheduled job can read them.
func (p Project) Save(path string) error {
	p.Settings.protectFiles()
	file := newProjectFile(p)
	if err := projectfile.Write(path, file); err != nil {
		return err
	}
	_ = projectfile.Agree(file.files()) // otherwise the user is asked when the project is opened
	return nil
}

// OpenProject reads a project, and none of the files that it names. A file that is missing, damaged
// or from a later version is a *source.InputError. Files on a network share that this user has not
// agreed to are not even looked at: see Settings.WithheldShares.
func OpenProject(path string) (*Project, error) {
	file := &projectFile{savedShift: savedShift{Settings: savedSettings(absentSettings())}}
	version, err := projectfile.Read(path, file, &file.Format)
	if err != nil {
		return nil, err
	}
	if err := file.check(); err != nil {
		return nil, projectfile.Damaged(path, err)
	}
	file.upgrade(version)
	locator := projectfile.NewLocator(path)
	for _, named := range file.files() {
		*named = locator.Locate(*named)
	}
	project, err := file.project()
	if err != nil {
		return nil, projectfile.Damaged(path, err)
	}
	project.Settings.protectFiles()
	return project, nil
}

// WithheldShares lists the network shares, such as \\host\share, that an opened project names and that
// this user has not agreed to. Until AllowShares is called, their files count as missing.
func (s Settings) WithheldShares() (shares []string) {
	for _, file := range s.files() {
		if share := netpath.Share(file.Path); file.Withheld && share != "" && !slices.Contains(shares, share) {
			shares = append(shares, share)
		}
	}
	return shares
}

// AllowShares lets the files on the WithheldShares be read, and remembers that for all of this user's
// projects. An error means only that it could not be remembered.
func (s *Settings) AllowShares() error {
	for _, file := range s.files() {
		file.Withheld = file.Withheld && netpath.Share(file.Path) == ""
	}
	return projectfile.Agree(s.files())
}

// protectFiles keeps every output from replacing a file that the settings name, whether or not it is read.
func (s Settings) protectFiles() {
	for _, file := range s.files() {
		switch {
		case file.Withheld:
			inputs.AddUnseen(file.Path)
		case file.Data == nil:
			inputs.Add(file.Path, inputs.Data)
		}
	}
}
