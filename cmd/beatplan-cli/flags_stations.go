package main

import (
	"slices"
	"strings"
	"unicode"

	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
)

// cutAddress reads "ADDRESS[,NAME]". It reports false for what is meant as coordinates.
func cutAddress(text string) (address, name string, ok bool) {
	address, name, _ = strings.Cut(text, ",")
	address = strings.TrimSpace(address)
	return address, strings.TrimSpace(name), strings.ContainsFunc(address, unicode.IsLetter) && strings.ContainsAny(address, " &/@")
}

// setStations leaves the stations that are given by address for placeStations to place.
func setStations(s *patrol.Settings, given []string) error {
	s.Stations = nil
	for _, text := range given {
		var station patrol.Station
		var err error
		if _, name, ok := cutAddress(text); ok {
			station.Name = name
		} else if station.At, station.Name, err = parsePlace(text); err != nil {
			return err
		}
		s.Stations = append(s.Stations, station)
	}
	return nil
}

// placeStations looks up the stations that are given by address, once all flags have been applied.
func (f *settingFlags) placeStations(shifts []*patrol.Project) error {
	i := slices.IndexFunc(f.settings, func(s *setting) bool { return s.name == "station" })
	if i < 0 {
		return nil
	}
	var index *gazetteer.Index
	for n, text := range f.settings[i].given {
		address, _, ok := cutAddress(text)
		if !ok {
			continue
		}
		if index == nil {
			var err error
			if index, err = f.streetsAlone(shifts[0]); err != nil {
				return err
			}
		}
		found, err := index.Place(address)
		if err != nil {
			return flagFault("station", printable(err.Error()), "Give a fuller address, a crossing such as \"Elm St & Oak St\", or LAT,LON")
		}
		say(f.cmd.ErrOrStderr(), "Station %d is at %s (%s): %.5f,%.5f", n+1, printable(found.Name), printable(found.Note), found.At.Lat(), found.At.Lon())
		for _, shift := range shifts {
			shift.Settings.Stations[n].At = found.At
		}
	}
	return nil
}

// streetsAlone indexes a project's streets, and reads none of its other files.
func (f *settingFlags) streetsAlone(project *patrol.Project) (*gazetteer.Index, error) {
	s := patrol.Defaults()
	if s.Streets = project.Settings.Clone().Streets; s.Streets.File.Path == "" {
		return nil, flagFault("roads", "it is missing", "Give the file of road centerlines, in which addresses are looked up")
	}
	earlier := project.Survey
	if f.changed("roads") {
		earlier = nil
	}
	survey, err := patrol.Prepare(f.cmd.Context(), s, earlier, nil)
	if err != nil {
		return nil, err
	}
	return gazetteer.New(survey.City.Network), nil
}
