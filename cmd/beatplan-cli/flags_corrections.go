package main

import (
	"fmt"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// correctionFlags adds a flag for each correction that can be made without a map.
func (f *settingFlags) correctionFlags(d patrol.Setting) {
	add := func(name, arg, help string, change street.Change, parse func(string) (street.Correction, error)) {
		f.list(name, arg, help, func(s *patrol.Settings, given []string) error {
			for _, text := range given {
				c, err := parse(text)
				if err != nil {
					return err
				}
				c.Change = change
				s.Streets.Corrections = append(s.Streets.Corrections, c)
			}
			return nil
		})
	}
	const twoPlaces, turn = "LAT,LON,LAT,LON", " the turn from the street at the first place into that at the second; may be repeated"
	add(d.Key, d.Arg, d.Help, street.Close, parseCorrection)
	add("allow-turn", twoPlaces, "allow"+turn, street.AllowTurn, parseTurn)
	add("ban-turn", twoPlaces, "ban"+turn, street.BanTurn, parseTurn)
	add("open-barrier", "LAT,LON", "let cars through the barrier at this place; may be repeated", street.OpenBarrier, parseCorrection)
	add("link", twoPlaces, "let cars drive between these two places on streets, where the file has no road; may be repeated", street.Link, parseLink)
	add("one-way-link", twoPlaces, "as --link, but only from the first place to the second", street.OneWayLink, parseLink)
}

func parseCorrection(text string) (street.Correction, error) {
	at, _, err := parsePlace(text)
	return street.Correction{At: at}, err
}

func parseTurn(text string) (street.Correction, error) {
	return parseTwoPlaces(text, "a turn. Give a place on the street before it and one on the street after it")
}

func parseLink(text string) (street.Correction, error) {
	return parseTwoPlaces(text, "a link. Give the places where it begins and ends")
}

func parseTwoPlaces(text, wanted string) (street.Correction, error) {
	from, rest, err := parsePlace(text)
	to, rest, secondErr := parsePlace(rest)
	if err != nil || secondErr != nil || rest != "" {
		return street.Correction{}, fmt.Errorf("%q is not %s, as LAT,LON,LAT,LON", text, wanted)
	}
	return street.Correction{At: from, Towards: to}, nil
}
