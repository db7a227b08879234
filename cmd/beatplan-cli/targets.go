package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// sideFiles are what both plan and inspect can write about the reports.
type sideFiles struct{ leftOut, weights string }

func (s *sideFiles) addTo(f *settingFlags) {
	f.path(&s.leftOut, "left-out", "write the report rows that are not used, with the reasons, to this CSV `FILE`")
	f.path(&s.weights, "save-weights", "write each offence type with its count and weight to this CSV `FILE`")
}

// check is checkTargets for these files and a command's others.
func (s *sideFiles) check(settings patrol.Settings, out string, others ...target) error {
	own := []target{{"left-out", s.leftOut, export.OtherContent}, {"save-weights", s.weights, export.WeightsContent}}
	for _, t := range own {
		if t.path != "" && len(settings.Reports.Files) == 0 {
			return flagFault(t.flag, "there are no reports", "Give --crimes too")
		}
	}
	return checkTargets(out, append(others, own...)...)
}

func (s *sideFiles) save(survey *patrol.Survey) error {
	if s.leftOut != "" {
		if err := survey.SaveLeftOut(s.leftOut); err != nil {
			return err
		}
	}
	if s.weights != "" {
		return survey.SaveWeights(s.weights)
	}
	return nil
}

// target is a file that a flag has written. Its path is empty where the flag is not given.
type target struct {
	flag, path string
	content    export.Content
}

// check refuses, before any long work, a file that cannot be written or that is an input. Its folder
// must exist, or be the one that will be made.
func (t target) check(made string) error {
	if t.path == "" {
		return nil
	}
	folder := filepath.Dir(t.path)
	if info, err := os.Stat(folder); (err != nil || !info.IsDir()) && (made == "" || folder != filepath.Clean(made)) {
		return flagFault(t.flag, "there is no folder "+folder, "Make it, or name another")
	}
	if info, err := os.Stat(t.path); err == nil && info.IsDir() {
		return flagFault(t.flag, t.path+" is a folder", "Name a file")
	}
	return ofFlag(t.flag, export.CheckFile(t.path, t.content))
}

// checkTargets checks each of a command's files, and that none would replace another of them or one
// of those in the folder out, which may be empty.
func checkTargets(out string, targets ...target) error {
	const cure = "Give it a name of its own"
	flags := map[string]string{}
	for _, t := range targets {
		if t.path == "" {
			continue
		}
		path := resolved(t.path)
		// The path may lead through the folder that is yet to be made.
		if err := cmp.Or(t.check(out), ofFlag(t.flag, export.CheckFile(path, t.content))); err != nil {
			return err
		}
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			continue // A pipe or a device takes one after another.
		}
		// Many drives ignore letter case.
		path = strings.ToLower(path)
		if other, taken := flags[path]; taken {
			return flagFault(t.flag, t.path+" is also the file of --"+other, cure)
		}
		if inside, err := filepath.Rel(strings.ToLower(resolved(out)), path); err == nil && out != "" && export.IsOwnName(inside) {
			return flagFault(t.flag, t.path+" is also one of the files of --out", cure)
		}
		flags[path] = t.flag
	}
	return nil
}

// resolved returns the full path without links, as far as its folders exist.
func resolved(path string) string {
	if existing, err := filepath.EvalSymlinks(path); err == nil {
		path = existing
	} else if folder, name := filepath.Split(strings.TrimRight(path, `/\`)); name != "" {
		return filepath.Join(resolved(cmp.Or(folder, ".")), name)
	}
	full, _ := filepath.Abs(path) // Without a working folder no relative path can be written either.
	return cmp.Or(full, path)
}

// ofFlag restates a fault in a file as one of the flag that names the file.
func ofFlag(flag string, err error) error {
	if fault, ok := errors.AsType[*source.InputError](err); ok {
		return flagFault(flag, fault.File+": "+fault.Fault, fault.Cure)
	}
	return err
}

// checkOut refuses an --out that can be no folder.
func checkOut(dir string) error {
	if dir == "" {
		return flagFault("out", "it is missing", "Name the folder to write to, such as --out plan")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return flagFault("out", dir+" is a file", "Name a folder")
	}
	return nil
}
