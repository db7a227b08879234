package main

import (
	"errors"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

func (f *settingFlags) reviewFlags() customFlags {
	return customFlags{
		"forget-history": func(d patrol.Setting) {
			f.one(d.Key, "bool", "", d.Help, func(s *patrol.Settings, text string) error {
				forget, err := parseSwitch(text)
				if forget {
					s.Review.History = driven.History{}
				}
				return err
			})
		},
		"gps-column": func(d patrol.Setting) {
			columnFlag(f, d, driven.Fields(), func(s *patrol.Settings) *map[driven.Field]string { return &s.Review.Logs.Columns })
			f.one("gps-layer", "NAME", "", "the logs' layer or sheet, where they have several", func(s *patrol.Settings, text string) error {
				s.Review.Logs.Layer = text
				return nil
			})
			f.one("gps-crs", "EPSG", "", "their coordinate system, where they declare none", setLogSystem)
		},
	}
}

func setLogSystem(s *patrol.Settings, text string) (err error) {
	if s.Review.Logs.CRS = 0; text != "" {
		s.Review.Logs.CRS, err = source.ParseEPSG(text)
	}
	if fault, ok := errors.AsType[*source.InputError](err); ok {
		return flagFault("gps-crs", fault.Fault, fault.Cure)
	}
	return err
}
