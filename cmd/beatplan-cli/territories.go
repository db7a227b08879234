package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// territoryFlags keep, change and write a fleet's territories.
type territoryFlags struct {
	keep  bool
	gifts []string
	file  string
}

func (t *territoryFlags) addTo(f *settingFlags) {
	f.group("Kept territories")
	f.toggle(&t.keep, "keep-territories", "keep the plan's territories in --save-project, as the beats of its later plans")
	f.cmd.Flags().StringArrayVar(&t.gifts, "give", nil,
		"give a car the blocks between two corners, or inside three or more, as `CAR,LAT,LON,LAT,LON`; may be repeated")
	f.file("give")
	f.path(&t.file, "save-territories", "write the kept territories, or else the plan's, to this GeoJSON `FILE`")
}

func (t *territoryFlags) check(saveProject string, shifts int) error {
	const several, pick = "each shift has its own territories", "Pick one with --shift"
	switch {
	case t.keep && saveProject == "":
		return flagFault("keep-territories", "there is nowhere to keep them", "Give --save-project too")
	case shifts > 1 && len(t.gifts) > 0:
		return flagFault("give", several, pick)
	case shifts > 1 && t.file != "":
		return flagFault("save-territories", several, pick)
	}
	return nil
}

func (t *territoryFlags) target() target {
	return target{"save-territories", t.file, export.OtherContent}
}

// give changes the kept territories as the flags say.
func (t *territoryFlags) give(ctx context.Context, project *patrol.Project, show *display) error {
	if len(t.gifts) == 0 {
		return nil
	}
	fleet, city := &project.Settings.Fleet, project.Survey.City
	if !fleet.Territories.Kept() {
		return flagFault("give", "no territories are kept", "Give a --project that was saved with --keep-territories")
	}
	roster := fleet.Roster(len(project.Settings.Stations))
	for _, text := range t.gifts {
		car, outline, err := parseGift(text, roster)
		if err != nil {
			return flagFault("give", err.Error(), "")
		}
		blocks := city.StreetsIn(outline)
		if len(blocks) == 0 {
			return flagFault("give", fmt.Sprintf("no block has its middle inside %q", text), "Check the corners, each with its latitude first")
		}
		fleet.Territories = fleet.Territories.Give(city, blocks, car)
		say(show.w, "Gave %s to %s", unit.Count(len(blocks), "block"), printable(roster[car-1].Name))
	}
	return prepareAgain(ctx, project)
}

// settle keeps the territories of the first day's plan, if that is asked for.
func (t *territoryFlags) settle(ctx context.Context, project *patrol.Project, show *display) error {
	if !t.keep {
		return nil
	}
	project.Settings.Fleet.KeepTerritories(project.Plans[0].Territories())
	show.tell("Each car keeps its territory in later plans of the saved project")
	return prepareAgain(ctx, project)
}

func prepareAgain(ctx context.Context, project *patrol.Project) (err error) {
	project.Survey, err = patrol.Prepare(ctx, project.Settings, project.Survey, nil)
	return err
}

func dropTerritories(s *patrol.Settings, text string) error {
	drop, err := strconv.ParseBool(text)
	if err != nil {
		return fmt.Errorf("%q is neither true nor false", text)
	}
	if drop && s.Fleet.Territories.Kept() {
		s.Fleet.KeepTerritories(patrol.Territories{})
	}
	return nil
}

// parseGift reads a car's name or number, and then corners. It counts cars from 1.
func parseGift(text string, roster []patrol.Car) (car int, outline orb.Polygon, err error) {
	name, corners, _ := strings.Cut(text, ",")
	name = strings.TrimSpace(name)
	if car = 1 + slices.IndexFunc(roster, func(c patrol.Car) bool { return strings.EqualFold(c.Name, name) }); car == 0 {
		car, _ = strconv.Atoi(name)
	}
	if car < 1 || car > len(roster) {
		return 0, nil, fmt.Errorf("there is no car %q. Begin with a car's name, or its number from 1 to %d", name, len(roster))
	}
	if strings.Count(corners, ",") < 4 {
		outline, err = parseBox(corners)
		return car, outline, err
	}
	var ring orb.Ring
	for corners != "" {
		var corner orb.Point
		if corner, corners, err = parsePlace(corners); err != nil {
			return 0, nil, err
		}
		ring = append(ring, corner)
	}
	return car, orb.Polygon{append(ring, ring[0])}, nil
}

// save writes the file of territories, if one is asked for.
func (t *territoryFlags) save(project *patrol.Project) error {
	if t.file == "" {
		return nil
	}
	s, plan := project.Settings, project.Plans[0]
	if !s.Fleet.Territories.Kept() {
		s.Fleet.Territories = plan.Territories()
	}
	return export.Territories(t.file, s, plan.City.Network)
}
