package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"beatplan/geo/patrol"
)

// sideFiles are what both plan and inspect can write about the reports.
type sideFiles struct{ leftOut, weights string }

func (s *sideFiles) addTo(f *settingFlags) {
	f.path(&s.leftOut, "left-out", "write the report rows that are not used, with the reasons, to this CSV `FILE`")
	f.path(&s.weights, "save-weights", "write each offence type with its count and weight to this CSV `FILE`")
}

func (s *sideFiles) check(settings patrol.Settings, made string) error {
	targets := map[string]string{"left-out": s.leftOut, "save-weights": s.weights}
	for _, flag := range slices.Sorted(maps.Keys(targets)) {
		if targets[flag] != "" && len(settings.Reports.Files) == 0 {
			return flagFault(flag, "there are no reports", "Give --crimes too")
		}
	}
	return checkTargets(settings, targets, made)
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

// checkTargets checks the files, by flag, that will be written. Their folders must exist, or be the
// one that will be made.
func checkTargets(s patrol.Settings, targets map[string]string, made string) error {
	inputs := []string{s.Streets.File.Path, s.Coverage.Beats.Path, s.Coverage.AreaFile.Path}
	for _, file := range s.Reports.Files {
		inputs = append(inputs, file.Path)
	}
	for _, flag := range slices.Sorted(maps.Keys(targets)) {
		if path := targets[flag]; path != "" {
			if err := checkTarget(flag, path, made, inputs); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkTarget refuses, before any long work, a file that cannot be written or that is an input.
func checkTarget(flag, path, made string, inputs []string) error {
	folder := filepath.Dir(path)
	if info, err := os.Stat(folder); (err != nil || !info.IsDir()) && (made == "" || folder != filepath.Clean(made)) {
		return flagFault(flag, "there is no folder "+folder, "Make it, or name another")
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return flagFault(flag, path+" is a folder", "Name a file")
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, path) }) {
		return flagFault(flag, path+" is an input, and would be lost", "Name another file")
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
