package source

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/crs"
)

// System names a coordinate system.
type System struct {
	Code EPSG
	Name string
}

const giveCode = "Give the EPSG code of the file's coordinate system"

// ParseEPSG reads a known system's code, such as "2263" or "EPSG:2263".
func ParseEPSG(text string) (EPSG, error) {
	system, err := namedSystem(text)
	if err != nil {
		return 0, &InputError{Fault: err.Error(), Cure: "Give an EPSG code, such as 2263"}
	}
	return EPSG(system.Code), nil
}

// systemName takes codes alone, and in the URNs and URLs of GeoJSON files.
var systemName = regexp.MustCompile(`(?i)(?:^|(?:epsg|esri)(?:\.xml#|[:/ ]+(?:[\d.]+[:/])?))(\d{4,6})(?:[^\d.]|$)`)

func namedSystem(name string) (*crs.System, error) {
	name = trim(name)
	code := 0
	if key := Key(name); strings.HasSuffix(key, "crs84") || strings.HasSuffix(key, "crs84h") || key == "wgs84" {
		code = 4326
	} else if strings.HasSuffix(key, "crs83") {
		code = 4269
	} else if match := systemName.FindStringSubmatch(name); match != nil {
		code, _ = strconv.Atoi(match[1])
		name = "EPSG:" + match[1]
	}
	if system := crs.Lookup(code); system != nil {
		return system, nil
	}
	return nil, fmt.Errorf("the coordinate system %.80q is unknown", name)
}

// String words a system as "EPSG:2263 (NAD83 / New York Long Island (ftUS))".
func (s System) String() string {
	if s.Code >= crs.FirstEsriCode {
		return fmt.Sprintf("ESRI:%d (%s)", s.Code, strings.ReplaceAll(s.Name, "_", " "))
	}
	return fmt.Sprintf("EPSG:%d (%s)", s.Code, s.Name)
}

// FindSystems returns the systems whose code or name holds each word of the search.
func FindSystems(search string) []System { return named(crs.Find(search)) }

// Propose returns the systems that put most of the sample in or close to near, likeliest first.
// Of systems that give the same places it returns one.
func Propose(sample []orb.Point, near orb.Bound) []System {
	if near == (orb.Bound{}) {
		return nil
	}
	return named(crs.Propose(sample, near))
}

func named(found []*crs.System) []System {
	var systems []System
	for _, system := range found {
		systems = append(systems, System{Code: EPSG(system.Code), Name: system.Name})
	}
	return systems
}

// Undeclared is the error for projected coordinates in no declared system. It proposes systems
// if near, where the sample should lie, is not zero.
func Undeclared(file string, sample []orb.Point, near orb.Bound) *InputError {
	example := ""
	if len(sample) > 0 {
		p := sample[len(sample)/2]
		example = fmt.Sprintf(" (such as %.0f, %.0f)", p[0], p[1])
	}
	fault := &InputError{
		File:    file,
		Fault:   "its coordinates" + example + " are not longitude and latitude, and it does not say which system they are in",
		Cure:    giveCode + ", which its publisher can tell you",
		Systems: Propose(sample, near),
	}
	if len(fault.Systems) > 0 {
		names := make([]string, len(fault.Systems))
		for i, system := range fault.Systems {
			names[i] = system.String()
		}
		fault.Cure = giveCode + ". These put it in the right place: " + strings.Join(names, "; ")
	}
	return fault
}
