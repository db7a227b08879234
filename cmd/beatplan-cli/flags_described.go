package main

import (
	"fmt"
	"maps"

	"beatplan/geo/patrol"
)

// customFlags add the flags of the settings that need more than their description gives, by key.
type customFlags map[string]func(patrol.Setting)

// addGroups adds a flag for each setting in the groups, under their headings.
func (f *settingFlags) addGroups(groups ...patrol.Group) {
	custom := f.readingFlags()
	maps.Copy(custom, f.planningFlags())
	maps.Copy(custom, f.reviewFlags())
	for _, group := range groups {
		f.group(string(group))
		for _, d := range patrol.Descriptions() {
			switch add := custom[d.Key]; {
			case d.Group != group:
			case add != nil:
				add(d)
			case d.Kind == patrol.KindSwitch:
				f.one(d.Key, "bool", defaultText(d), d.Help, setter(d))
			case d.Kind != patrol.KindCustom:
				f.one(d.Key, d.Arg, defaultText(d), d.Help, setter(d))
			}
		}
	}
}

// defaultText is a setting's default as the help shows it: empty where it is zero.
func defaultText(d patrol.Setting) string {
	switch usual := patrol.Defaults(); d.Kind {
	case patrol.KindNumber, patrol.KindWhole:
		if value := d.Number(usual); value != 0 {
			return fmt.Sprint(value)
		}
	case patrol.KindSwitch:
		if d.On(usual) {
			return "true"
		}
	default:
		return d.Text(usual)
	}
	return ""
}

// setter parses a flag's text into the setting, as its kind asks.
func setter(d patrol.Setting) func(*patrol.Settings, string) error {
	return func(s *patrol.Settings, text string) error {
		switch d.Kind {
		case patrol.KindNumber:
			value, err := parseNumber[float64](text)
			d.SetNumber(s, value)
			return err
		case patrol.KindWhole:
			value, err := parseCount(text)
			d.SetNumber(s, float64(value))
			return err
		case patrol.KindSwitch:
			on, err := parseSwitch(text)
			d.SetOn(s, on)
			return err
		case patrol.KindChoice:
			text = folded(text)
		}
		d.SetText(s, text)
		return nil
	}
}

// checked returns what adds a setting's usual flag, with a further step after its value is set.
func (f *settingFlags) checked(then func(*patrol.Settings) error) func(patrol.Setting) {
	return func(d patrol.Setting) {
		f.one(d.Key, d.Arg, defaultText(d), d.Help, func(s *patrol.Settings, text string) error {
			if err := setter(d)(s, text); err != nil {
				return err
			}
			return then(s)
		})
	}
}

// repeated returns what adds a setting's flag that may be given several times.
func (f *settingFlags) repeated(apply func(*patrol.Settings, []string) error) func(patrol.Setting) {
	return func(d patrol.Setting) { f.list(d.Key, d.Arg, d.Help, apply) }
}
