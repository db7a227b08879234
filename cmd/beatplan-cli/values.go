package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// field finds one setting among the settings.
type field[T any] func(*patrol.Settings) *T

// parsed adds a flag that parses its text into one setting. The help shows the setting's default.
func parsed[T comparable](f *settingFlags, d patrol.Setting, parse func(string) (T, error), at field[T]) {
	var none T
	fallback := ""
	if value := *at(new(patrol.Defaults())); value != none {
		fallback = fmt.Sprint(value)
	}
	f.one(d.Key, d.Arg, fallback, d.Help, func(s *patrol.Settings, text string) (err error) {
		*at(s), err = parse(text)
		return err
	})
}

// choice adds a flag that takes one of some words, in either case.
func choice[T ~string](f *settingFlags, d patrol.Setting, at field[T]) {
	parsed(f, d, func(text string) (T, error) { return T(folded(text)), nil }, at)
}

func folded(word string) string { return strings.ToLower(strings.TrimSpace(word)) }

func parseSwitch(text string) (bool, error) {
	value, err := strconv.ParseBool(text)
	if err != nil {
		return false, fmt.Errorf("%q is neither true nor false. Give the flag alone", text)
	}
	return value, nil
}

func parseNumber[T ~float64](text string) (T, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a number. Give one such as 25 or 0.5", text)
	}
	return T(value), nil
}

func parseCount(text string) (int, error) {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number. Give one such as 3", text)
	}
	return value, nil
}

func parseSeed(text string) (uint64, error) {
	value, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a seed. Give a whole number from 0 up", text)
	}
	return value, nil
}

// parseTime reads a length of time; a bare number is seconds.
func parseTime(text string) (time.Duration, error) {
	length, err := time.ParseDuration(text)
	if err != nil {
		length, err = time.ParseDuration(text + "s")
	}
	if err != nil || length <= 0 {
		return 0, fmt.Errorf("%q is not a length of time above zero. Give one such as 10s, 2m or 500ms", text)
	}
	return length, nil
}

// parsePlace reads "LAT,LON", and returns what follows a second comma.
func parsePlace(text string) (at orb.Point, rest string, err error) {
	parts := append(strings.SplitN(text, ",", 3), "", "")
	lat, latErr := parseNumber[float64](parts[0])
	lon, lonErr := parseNumber[float64](parts[1])
	if latErr != nil || lonErr != nil || math.Abs(lat) > 90 || math.Abs(lon) > 180 {
		return at, "", fmt.Errorf("%q is not a place. Give latitude and then longitude in degrees, such as 42.367,-71.086", text)
	}
	return orb.Point{lon, lat}, strings.TrimSpace(parts[2]), nil
}

// parseBox reads two opposite corners.
func parseBox(text string) (orb.Polygon, error) {
	first, rest, err := parsePlace(text)
	second, rest, secondErr := parsePlace(rest)
	if err != nil || secondErr != nil || rest != "" || first.Lat() == second.Lat() || first.Lon() == second.Lon() {
		return nil, fmt.Errorf("%q is not a box. Give two opposite corners as LAT,LON,LAT,LON, such as 42.36,-71.11,42.38,-71.08", text)
	}
	return first.Bound().Extend(second).ToPolygon(), nil
}

// parseCar reads a car such as "Adam 12,station=2,end=1,minutes=90,beat=4R".
func parseCar(text string, stations []patrol.Station) (car patrol.Car, err error) {
	for i, part := range strings.Split(text, ",") {
		key, value, keyed := strings.Cut(part, "=")
		if !keyed && i == 0 {
			key, value = "name", part
		}
		switch value = strings.TrimSpace(value); folded(key) {
		case "name":
			car.Name = value
		case "beat":
			car.Beat = value
		case "station":
			car.Station, err = findStation(value, stations)
		case "end":
			car.End, err = findStation(value, stations)
		case "minutes":
			if car.Minutes, err = parseNumber[unit.Minutes](value); err == nil && car.Minutes <= 0 {
				err = errors.New("a car needs more than 0 minutes. Leave it out instead")
			}
		default:
			err = fmt.Errorf("%q is no detail of a car. Give NAME,station=N,end=N,minutes=M,beat=B, or any of these", part)
		}
		if err != nil {
			return car, err
		}
	}
	return car, nil
}

// findStation returns the number of the station that has this name or number.
func findStation(text string, stations []patrol.Station) (int, error) {
	if i := slices.IndexFunc(stations, func(s patrol.Station) bool { return s.Name != "" && strings.EqualFold(s.Name, text) }); i >= 0 {
		return i + 1, nil
	}
	if n, err := strconv.Atoi(text); err == nil && n >= 1 && n <= len(stations) {
		return n, nil
	}
	return 0, fmt.Errorf("there is no station %q. Give a station's name, or its place among the --station flags, from 1", text)
}

// parseColumns adds choices such as "name=FULLNAME" to the columns.
func parseColumns[F ~string](columns map[F]string, given []string, fields []F) (map[F]string, error) {
	if columns == nil {
		columns = map[F]string{}
	}
	for _, text := range given {
		name, column, ok := strings.Cut(text, "=")
		field := F(strings.ReplaceAll(folded(name), "-", "_"))
		if !ok || !slices.Contains(fields, field) {
			return nil, fmt.Errorf("%q does not choose a column. Give FIELD=COLUMN, where FIELD is one of %s", text, joined(fields))
		}
		columns[field] = strings.TrimSpace(column)
	}
	return columns, nil
}

func joined[T ~string](choices []T) string {
	texts := make([]string, len(choices))
	for i, choice := range choices {
		texts[i] = string(choice)
	}
	return strings.Join(texts, ", ")
}
