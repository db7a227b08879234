package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

var errNoFile = errors.New("the file's name is empty. Give its path")

func noFileFor(flag string) error { return fmt.Errorf("there is no file for it. Give --%s too", flag) }

// addReadingFlags adds the flags that say which files are read, and how.
func (f *settingFlags) addReadingFlags() {
	f.group("Start from")
	f.toggle(&f.sample, "sample", "the bundled, fictional town, with its reports, stations and cars")
	f.path(&f.project, "project", "a saved project `FILE`; other flags change its settings for this run")
	f.name(&f.shift.pick, "shift", "the shift's name on the sheets; in a project with several shifts, the one to use")
	f.toggle(&f.allowNetwork, "allow-network", "read the files that the project names on network shares, now and from now on")
	f.addGroups(patrol.GroupStreets, patrol.GroupReports, patrol.GroupPeriod, patrol.GroupAreas)
}

func (f *settingFlags) readingFlags() customFlags {
	return customFlags{
		"roads": func(d patrol.Setting) {
			f.fileFlags(d, func(s *patrol.Settings) *source.File { return &s.Streets.File })
		},
		"roads-column": func(d patrol.Setting) {
			columnFlag(f, d, street.Fields(), func(s *patrol.Settings) *map[street.Field]string { return &s.Streets.Read.Columns })
		},
		"road-class": f.repeated(setRoadClasses),
		"close":      f.correctionFlags,
		"station":    f.repeated(setStations),
		"crimes":     f.reportFileFlags,
		"crimes-column": func(d patrol.Setting) {
			columnFlag(f, d, crime.Fields(), func(s *patrol.Settings) *crime.Columns { return &s.Reports.Read.Columns })
		},
		"join": f.checked(func(s *patrol.Settings) error {
			if s.Reports.Join.Within <= 0 {
				return errors.New("no report would be near enough. Give a distance above 0")
			}
			return nil
		}),
		"weight": func(d patrol.Setting) {
			f.one("weights", "FILE", "", "offence types and their weights, as --save-weights writes them", f.loadWeights)
			f.list(d.Key, d.Arg, d.Help, setWeights)
		},
		"exclude":  f.repeated(addExclusions),
		"only":     f.repeated(addFilter(func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Only })),
		"skip":     f.repeated(addFilter(func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Skip })),
		"weekdays": func(d patrol.Setting) { f.one(d.Key, d.Arg, "", d.Help, setWeekdays) },
		"hours": func(d patrol.Setting) {
			parsed(f, d, crime.ParseHours, func(s *patrol.Settings) *crime.Hours { return &s.Reports.Join.Period.Hours })
		},
		"beats": func(d patrol.Setting) {
			f.fileFlags(d, func(s *patrol.Settings) *source.File { return &s.Coverage.Beats })
		},
		"beats-column": f.checked(func(s *patrol.Settings) error {
			if s.Coverage.Beats.Path == "" {
				return noFileFor("beats")
			}
			return nil
		}),
		"area": func(d patrol.Setting) {
			f.fileFlags(d, func(s *patrol.Settings) *source.File { return &s.Coverage.AreaFile })
		},
		"box": f.repeated(setBoxes),
	}
}

// fileFlags adds a flag that names one file, and those that say how to read it.
func (f *settingFlags) fileFlags(d patrol.Setting, at field[source.File]) {
	f.list(d.Key, d.Arg, d.Help, func(s *patrol.Settings, paths []string) error {
		switch {
		case len(slices.Compact(slices.Clone(paths))) > 1:
			return errors.New("it takes one file. Merge them into one, or give only one")
		case paths[0] == "":
			return errNoFile
		}
		*at(s) = source.File{Path: paths[0]}
		return nil
	})
	f.fileOptions(d.Key, func(s *patrol.Settings) []*source.File { return []*source.File{at(s)} })
}

// fileOptions adds flags that are given once for all of a flag's files, or once for each.
func (f *settingFlags) fileOptions(name string, files func(*patrol.Settings) []*source.File) {
	option := func(suffix, kind, usage string, set func(*source.File, string) error) {
		f.list(name+"-"+suffix, kind, usage, func(s *patrol.Settings, given []string) error {
			targets := files(s)
			if len(targets) == 0 || targets[0].Path == "" {
				return noFileFor(name)
			}
			if len(given) != 1 && len(given) != len(targets) {
				return fmt.Errorf("it is given %d times for %s. Give it once, or once for each", len(given), unit.Count(len(targets), "file"))
			}
			for i, file := range targets {
				if err := set(file, given[i%len(given)]); err != nil {
					return err
				}
			}
			return nil
		})
	}
	option("layer", "NAME", "its layer or sheet, where it has several", func(file *source.File, text string) error {
		file.Layer = text
		return nil
	})
	option("crs", "EPSG", "its coordinate system, where it declares none", func(file *source.File, text string) (err error) {
		if file.CRS = 0; text != "" {
			file.CRS, err = source.ParseEPSG(text)
		}
		if fault, ok := errors.AsType[*source.InputError](err); ok {
			return flagFault(name+"-crs", fault.Fault, fault.Cure)
		}
		return err
	})
	option("encoding", "NAME", "its code page, such as windows-1250, where accents come out wrong", func(file *source.File, text string) error {
		file.Encoding = text
		return nil
	})
}

func (f *settingFlags) reportFileFlags(d patrol.Setting) {
	f.list(d.Key, d.Arg, d.Help, func(s *patrol.Settings, paths []string) error {
		if slices.Contains(paths, "") {
			return errNoFile
		}
		s.Reports.Replace(paths...)
		return nil
	})
	f.fileOptions(d.Key, func(s *patrol.Settings) (files []*source.File) {
		for i := range s.Reports.Files {
			files = append(files, &s.Reports.Files[i])
		}
		return files
	})
}

func columnFlag[F ~string, Columns ~map[F]string](f *settingFlags, d patrol.Setting, fields []F, at field[Columns]) {
	f.list(d.Key, d.Arg, d.Help+"; the fields are "+joined(fields), func(s *patrol.Settings, given []string) (err error) {
		*at(s), err = parseColumns(*at(s), given, fields)
		return err
	})
}

func setRoadClasses(s *patrol.Settings, given []string) error {
	treatments := map[string]street.Treatment{}
	maps.Copy(treatments, s.Streets.Read.Classes)
	for _, text := range given {
		cut := strings.LastIndex(text, "=")
		treatment := street.Treatment(strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text[cut+1:])), "-", "_"))
		if cut < 1 || !slices.Contains(street.Treatments(), treatment) {
			return fmt.Errorf("%q does not treat a class. Give VALUE=HOW or COLUMN:VALUE=HOW, where HOW is one of %s", text, joined(street.Treatments()))
		}
		// The flag overrules what a project has for the value, under any column.
		name := strings.TrimSpace(text[:cut])
		maps.DeleteFunc(treatments, func(key string, _ street.Treatment) bool {
			_, saved := s.Streets.Read.Classes[key]
			return strings.EqualFold(key, name) || saved && strings.HasSuffix(strings.ToLower(key), ":"+strings.ToLower(name))
		})
		treatments[name] = treatment
	}
	s.Streets.Read.Classes = treatments
	return nil
}

func (f *settingFlags) loadWeights(s *patrol.Settings, path string) (err error) {
	s.Reports.Join.Weights, err = crime.LoadWeights(f.cmd.Context(), source.File{Path: path})
	return err
}

func setWeights(s *patrol.Settings, given []string) error {
	weights := map[string]crime.Weight{}
	maps.Copy(weights, s.Reports.Join.Weights)
	for _, text := range given {
		cut := strings.LastIndex(text, "=")
		if cut < 1 {
			return fmt.Errorf("%q does not weigh a type. Give TYPE=N, such as Shoplifting=0.5", text)
		}
		weight, err := parseNumber[crime.Weight](text[cut+1:])
		if err != nil {
			return err
		}
		name := strings.TrimSpace(text[:cut])
		maps.DeleteFunc(weights, func(other string, _ crime.Weight) bool { return source.Key(other) == source.Key(name) })
		weights[name] = weight
	}
	s.Reports.Join.Weights = weights
	return nil
}

func addExclusions(s *patrol.Settings, given []string) error {
	for _, text := range given {
		at, rest, err := parsePlace(text)
		radius := unit.Metres(crime.DefaultExclusionRadius)
		if rest != "" {
			radius, err = parseNumber[unit.Metres](rest)
		}
		if err != nil {
			return err
		}
		s.Reports.Join.Exclusions = append(s.Reports.Join.Exclusions, crime.Exclusion{At: at, Radius: radius})
	}
	return nil
}

// addFilter replaces a project's values for each column that it names.
func addFilter(at field[crime.Filter]) func(*patrol.Settings, []string) error {
	return func(s *patrol.Settings, given []string) error {
		filter, spelling := crime.Filter{}, map[string]string{}
		for _, text := range given {
			heading, value, found := strings.Cut(text, "=")
			if heading = strings.TrimSpace(heading); !found || heading == "" {
				return fmt.Errorf("%q names no column and value. Give COLUMN=VALUE, such as Domestic=true", text)
			}
			heading = cmp.Or(spelling[source.Key(heading)], heading)
			spelling[source.Key(heading)], filter[heading] = heading, append(filter[heading], strings.TrimSpace(value))
		}
		for heading, values := range *at(s) {
			if spelling[source.Key(heading)] == "" {
				filter[heading] = values
			}
		}
		*at(s) = filter
		return nil
	}
}

func setWeekdays(s *patrol.Settings, text string) (err error) {
	s.Reports.Join.Period.Days, err = crime.ParseDays(text)
	return err
}

func setBoxes(s *patrol.Settings, given []string) error {
	s.Coverage.Area = nil
	for _, text := range given {
		box, err := parseBox(text)
		if err != nil {
			return err
		}
		s.Coverage.Area = append(s.Coverage.Area, box)
	}
	return nil
}
