package document

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// ReadError is why the survey does not hold all that the settings ask for.
type ReadError struct {
	Err error
	// Setting is the one to mend. File is nil unless the error names a file.
	Setting patrol.Setting
	File    FileField
	// Cause names the change that brought the error about, if one did.
	Cause string
}

// FileField is a place in the settings that names a file.
type FileField func(*patrol.Settings) *source.File

// StreetFile is the FileField of the centerlines.
func StreetFile(s *patrol.Settings) *source.File { return &s.Streets.File }

// ReportFile is the FileField of one of the report files.
func ReportFile(i int) FileField {
	return func(s *patrol.Settings) *source.File { return &s.Reports.Files[i] }
}

// ReadError is nil if the last reading succeeded.
func (d *Document) ReadError() *ReadError { return d.readError }

// setReadError reports whether the error is a new one.
func (d *Document) setReadError(err error) (fresh bool) {
	old := d.readError
	if d.readError = nil; err == nil {
		return false
	}
	d.readError = &ReadError{Err: err, Cause: d.Undoes()}
	d.readError.Setting, d.readError.File = d.locate(err)
	if fresh = old == nil || old.Err.Error() != err.Error(); !fresh {
		d.readError.Cause = old.Cause
	}
	return fresh
}

// locate finds the setting that an error is about, and its file if the error names one.
func (d *Document) locate(err error) (patrol.Setting, FileField) {
	built := d.survey.City != nil
	files := []FileField{
		func(s *patrol.Settings) *source.File { return &s.Coverage.Beats },
		func(s *patrol.Settings) *source.File { return &s.Coverage.AreaFile },
	}
	if !built { // or else the streets are sound, even if they share a file with the beats
		files = slices.Insert(files, 0, StreetFile)
	}
	fault, _ := errors.AsType[*source.InputError](err)
	named := func(file FileField) bool {
		path := file(&d.settings).Path
		return fault != nil && path != "" && (strings.HasPrefix(fault.File, path) || strings.HasPrefix(fault.File, filepath.Base(path)))
	}
	if i := slices.IndexFunc(files, named); i >= 0 {
		setting, _ := patrol.Describe(files[i])
		return setting, files[i]
	}
	for i := range d.settings.Reports.Files {
		if named(ReportFile(i)) {
			return patrol.Setting{Group: patrol.GroupReports}, ReportFile(i)
		}
	}
	if settings := d.settings.AtFault(err); len(settings) > 0 {
		return settings[0], nil
	}
	if d.HasReports() && (built || !d.HasStreets()) {
		return patrol.Setting{Group: patrol.GroupReports}, nil
	}
	return patrol.Setting{Group: patrol.GroupStreets}, nil
}
