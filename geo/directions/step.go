// Package directions words a route as numbered steps that a driver can follow without a map.
//
// Between steps the driver stays on the street last named, round its bends, and straight across
// any short gap in its name. A step applies at the first place that fits its words.
package directions

import (
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/unit"
	"beatplan/solver"
)

// Turn is what the driver does at a step.
type Turn string

// The values of Turn. TurnRound goes back along the same street; a U-turn crosses to the other
// side of a divided one. OffMap follows a link that the analyst drew, and a Depart comes after it.
const (
	Depart     Turn = "depart"
	Straight   Turn = "straight"
	KeepLeft   Turn = "keep_left"
	KeepRight  Turn = "keep_right"
	BearLeft   Turn = "bear_left"
	BearRight  Turn = "bear_right"
	Left       Turn = "left"
	Right      Turn = "right"
	SharpLeft  Turn = "sharp_left"
	SharpRight Turn = "sharp_right"
	UTurnLeft  Turn = "u_turn_left"
	UTurnRight Turn = "u_turn_right"
	TurnRound  Turn = "turn_round"
	Roundabout Turn = "roundabout"
	OffMap     Turn = "off_map"
	Stop       Turn = "stop"
	PartEnd    Turn = "part_end"
	Arrive     Turn = "arrive"
)

// Step is one direction, and the drive from there to the next.
type Step struct {
	// Number counts from 1, as the sheets do: each lap of a loop has the same numbers. Line is the
	// number of the timetable's line.
	Number, Line int
	Turn         Turn
	// Action, Street and Note are the sentence, in that order: "Left onto", "Elm St", "(at Oak St)".
	// Street and Note may be empty.
	Action, Street, Note string
	// DeadEnd is set where the step drives to the end of its street and back, and its Note begins
	// "and back". The car then carries on as it was going, unless the next step begins with "Then".
	DeadEnd bool
	// Watch follows the sentence of a stop, "Watch for burglary, theft", or of a step that passes dead
	// ends that are not driven, "Look into Ash Ct". It may be empty.
	Watch string
	// Angle, at a roundabout, is how many degrees to the right the exit leads; to the left is negative.
	Angle float64
	// At is where the step begins.
	At orb.Point
	// First and End say that the step drives Route.Passes[First:End]. Stops and ends drive none.
	First, End int
	// Length is the distance to the next step, and Driven the distance from the start to this one.
	Length, Driven unit.Metres
	// Begins is the time since the car left, and Wait the length of a stop.
	Begins, Wait solver.Seconds
}

// Text is all of the step's words.
func (s Step) Text() string { return join(" ", s.Action, s.Street, s.Note, s.Watch) }

func join(between string, parts ...string) string {
	kept := make([]string, 0, len(parts))
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, between)
}
