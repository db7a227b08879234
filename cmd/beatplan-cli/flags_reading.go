package main

import (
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
	f.addStreetFlags()
	f.addReportFlags()
	f.addPeriodFlags()
	f.addAreaFlags()
}

// fileFlags adds a flag that names one file, and those that say how to read it.
func (f *settingFlags) fileFlags(name, usage string, at field[source.File]) {
	f.list(name, "FILE", usage, func(s *patrol.Settings, paths []string) error {
		switch {
		case len(slices.Compact(slices.Clone(paths))) > 1:
			return errors.New("it takes one file. Merge them into one, or give only one")
		case paths[0] == "":
			return errNoFile
		}
		*at(s) = source.File{Path: paths[0]}
		return nil
	})
	f.fileOptions(name, func(s *patrol.Settings) []*source.File { return []*source.File{at(s)} })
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

func (f *settingFlags) addStreetFlags() {
	f.group("Streets")
	f.fileFlags("roads", "road centerlines: GeoJSON, Shapefile, GeoPackage or OpenStreetMap", func(s *patrol.Settings) *source.File { return &s.Streets.File })
	f.list("roads-column", "FIELD=COLUMN", "use this column, or - for none; the fields are "+joined(street.Fields()),
		func(s *patrol.Settings, given []string) (err error) {
			s.Streets.Read.Columns, err = parseColumns(s.Streets.Read.Columns, given, street.Fields())
			return err
		})
	choice(f, "speed-limits", "km|mi", "the unit of speed limits that state none", func(s *patrol.Settings) *unit.System { return &s.Streets.Read.SpeedUnit })
	number(f, "snap", "METRES", "line ends this close meet", func(s *patrol.Settings) *unit.Metres { return &s.Streets.Snap })
	yesNo(f, "join-crossings", "make a junction wherever lines cross", func(s *patrol.Settings) *bool { return &s.Streets.JoinCrossings })
	f.list("close", "LAT,LON", "close the street at this place; may be repeated", func(s *patrol.Settings, given []string) error {
		for _, text := range given {
			at, _, err := parsePlace(text)
			if err != nil {
				return err
			}
			s.Streets.Corrections = append(s.Streets.Corrections, street.Correction{At: at, Change: street.Close})
		}
		return nil
	})
	f.list("station", "LAT,LON[,NAME]", "where cars start; may be repeated", func(s *patrol.Settings, given []string) error {
		s.Stations = nil
		for _, text := range given {
			at, name, err := parsePlace(text)
			if err != nil {
				return err
			}
			s.Stations = append(s.Stations, patrol.Station{Name: name, At: at})
		}
		return nil
	})
}

func (f *settingFlags) addReportFlags() {
	f.group("Reports")
	f.list("crimes", "FILE", "crime reports: CSV, Excel or a file of points; may be repeated", func(s *patrol.Settings, paths []string) error {
		if slices.Contains(paths, "") {
			return errNoFile
		}
		s.Reports.Replace(paths...)
		return nil
	})
	f.fileOptions("crimes", func(s *patrol.Settings) (files []*source.File) {
		for i := range s.Reports.Files {
			files = append(files, &s.Reports.Files[i])
		}
		return files
	})
	f.list("crimes-column", "FIELD=COLUMN", "use this column, or - for none; the fields are "+joined(crime.Fields()),
		func(s *patrol.Settings, given []string) (err error) {
			s.Reports.Read.Columns, err = parseColumns(s.Reports.Read.Columns, given, crime.Fields())
			return err
		})
	choice(f, "date-order", "ORDER", "how to read 03/04/2025: "+joined([]crime.DateOrder{crime.DayFirst, crime.MonthFirst, crime.YearFirst}),
		func(s *patrol.Settings) *crime.DateOrder { return &s.Reports.Read.DateOrder })
	words(f, "time-zone", "NAME", "move times marked as UTC to this zone, such as America/Chicago or Local",
		func(s *patrol.Settings) *string { return &s.Reports.Read.TimeZone })
	choice(f, "rounding", "HOW", "how the agency rounds block numbers: "+joined([]crime.Rounding{crime.RoundDown, crime.RoundNearest}),
		func(s *patrol.Settings) *crime.Rounding { return &s.Reports.Join.Rounding })
	parsed(f, "join", "METRES", "a report further from every street is left out", func(text string) (unit.Metres, error) {
		within, err := parseNumber[unit.Metres](text)
		if err == nil && within <= 0 {
			err = errors.New("no report would be near enough. Give a distance above 0")
		}
		return within, err
	}, func(s *patrol.Settings) *unit.Metres { return &s.Reports.Join.Within })
	f.one("weights", "FILE", "", "offence types and their weights, as --save-weights writes them", func(s *patrol.Settings, path string) error {
		weights, err := crime.LoadWeights(f.cmd.Context(), source.File{Path: path})
		s.Reports.Join.Weights = weights
		return err
	})
	f.list("weight", "TYPE=N", "the weight of one offence type; may be repeated", setWeights)
	f.list("exclude", "LAT,LON[,METRES]", fmt.Sprintf("leave out the reports at a place, within %g m unless given; may be repeated", crime.DefaultExclusionRadius), addExclusions)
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

func (f *settingFlags) addPeriodFlags() {
	f.group("Reports that count")
	words(f, "from", "DATE", "the first day, such as 2025-01-01", func(s *patrol.Settings) *string { return &s.Reports.Join.Period.From })
	words(f, "to", "DATE", "the last day", func(s *patrol.Settings) *string { return &s.Reports.Join.Period.To })
	f.one("weekdays", "DAYS", "", "days of the week, such as mon-fri or fri,sat", func(s *patrol.Settings, text string) (err error) {
		s.Reports.Join.Period.Days, err = crime.ParseDays(text)
		return err
	})
	parsed(f, "hours", "FROM-TO", "hours of the day, such as 22:00-06:00", crime.ParseHours, func(s *patrol.Settings) *crime.Hours { return &s.Reports.Join.Period.Hours })
	number(f, "half-life", "DAYS", "older reports fade to half in this time", func(s *patrol.Settings) *crime.Days { return &s.Reports.Join.HalfLife })
}

func (f *settingFlags) addAreaFlags() {
	f.group("Areas")
	f.fileFlags("beats", "polygons: each beat gets its own car or cars", func(s *patrol.Settings) *source.File { return &s.Coverage.Beats })
	f.one("beats-column", "COLUMN", "", "the column that names the beats", func(s *patrol.Settings, column string) error {
		if s.Coverage.BeatColumn = column; s.Coverage.Beats.Path == "" {
			return noFileFor("beats")
		}
		return nil
	})
	f.fileFlags("area", "polygons: cover only the streets inside", func(s *patrol.Settings) *source.File { return &s.Coverage.AreaFile })
	f.list("box", "LAT,LON,LAT,LON", "cover only the streets between two corners; may be repeated", func(s *patrol.Settings, given []string) error {
		s.Coverage.Area = nil
		for _, text := range given {
			box, err := parseBox(text)
			if err != nil {
				return err
			}
			s.Coverage.Area = append(s.Coverage.Area, box)
		}
		return nil
	})
}
