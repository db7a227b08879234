package directions

import (
	"math"
	"slices"
	"strconv"
)

// The changes of heading, in degrees, at which one word gives way to the next.
const (
	straightUpTo = 25
	bearUpTo     = 55
	turnUpTo     = 130
	// aheadUpTo bounds the roads that a driver sees as leading on.
	aheadUpTo = 60
	// cornerFrom is where a bend between two streets, with no junction, is called a turn.
	cornerFrom = 45
)

// wording is a turn's verb, and the angles that a driver might take it to mean. These are wider
// than the angles that it is used for, because nobody judges a corner to the degree.
type wording struct {
	verb     string
	from, to float64
}

var wordings = map[Turn]wording{
	Straight:   {"Continue", -45, 45},
	KeepLeft:   {"Keep left", -aheadUpTo, aheadUpTo},
	KeepRight:  {"Keep right", -aheadUpTo, aheadUpTo},
	BearLeft:   {"Bear left", -80, -5},
	BearRight:  {"Bear right", 5, 80},
	Left:       {"Left", -150, -30},
	Right:      {"Right", 30, 150},
	SharpLeft:  {"Sharp left", -180, -100},
	SharpRight: {"Sharp right", 100, 180},
	UTurnLeft:  {"U-turn left", -180, -bearUpTo},
	UTurnRight: {"U-turn right", bearUpTo, 180},
}

// plainlyOn reports whether a driver who is told nothing would take the exit.
func (s scene) plainlyOn(taken exit) bool {
	if !s.junction {
		return true
	}
	bend := math.Abs(taken.angle)
	return bend <= aheadUpTo && !slices.ContainsFunc(s.exits, func(other exit) bool {
		margin := 10.0
		if other.label == taken.label {
			margin = 25
		}
		return other != taken && math.Abs(other.angle) <= bend+margin
	})
}

// turnInto names the turn into an exit. OtherSide says that it leads back along the same road.
func (s scene) turnInto(taken exit, otherSide bool) Turn {
	side := func(left, right Turn) Turn {
		if taken.angle < 0 {
			return left
		}
		return right
	}
	if keep, ok := s.forkInto(taken); ok {
		return keep
	}
	switch bend := math.Abs(taken.angle); {
	case bend <= straightUpTo, bend < cornerFrom && !s.junction:
		return Straight
	case bend <= bearUpTo:
		return side(BearLeft, BearRight)
	case otherSide:
		return side(UTurnLeft, UTurnRight)
	case bend <= turnUpTo:
		return side(Left, Right)
	default:
		return side(SharpLeft, SharpRight)
	}
}

// forkInto says which side to keep to, where the exit is an outer prong of a fork.
func (s scene) forkInto(taken exit) (Turn, bool) {
	ahead := s.ahead()
	if len(ahead) < 2 {
		return "", false
	}
	var keep Turn
	var beside exit
	switch taken {
	case ahead[0]:
		keep, beside = KeepLeft, ahead[1]
	case ahead[len(ahead)-1]:
		keep, beside = KeepRight, ahead[len(ahead)-2]
	default:
		return "", false
	}
	narrow := math.Abs(taken.angle-beside.angle) < straightUpTo
	even := math.Abs(math.Abs(taken.angle)-math.Abs(beside.angle)) < 15
	return keep, narrow || even || taken.label == beside.label
}

func (s scene) ahead() []exit {
	return s.where(func(e exit) bool { return math.Abs(e.angle) <= aheadUpTo })
}

// fitting lists the exits that a turn onto a street could mean, from left to right.
func (s scene) fitting(turn Turn, label string) []exit {
	switch ahead := s.ahead(); {
	case turn != KeepLeft && turn != KeepRight:
	case len(ahead) < 2:
		return nil
	case turn == KeepLeft:
		s.exits = ahead[:1]
	default:
		s.exits = ahead[len(ahead)-1:]
	}
	words := wordings[turn]
	return s.where(func(e exit) bool { return e.label == label && words.from <= e.angle && e.angle <= words.to })
}

// which tells the exit from others that the same words fit, or is "" if there are none.
func which(turn Turn, fitting []exit, taken exit) string {
	// The two sides of a divided road that crosses are met one after the other.
	crossing := len(fitting) == 2 && (turn == Left || turn == Right)
	switch i := slices.Index(fitting, taken); {
	case len(fitting) < 2:
		return ""
	case crossing && (i == 0) == (turn == Left):
		return "nearer road"
	case crossing:
		return "further road"
	case i == 0:
		return "left-hand road"
	case i == len(fitting)-1:
		return "right-hand road"
	default:
		return ordinal(i+1) + " road from the left"
	}
}

func ordinal(n int) string {
	ending := "th"
	if n%10 >= 1 && n%10 <= 3 && n%100/10 != 1 {
		ending = []string{"st", "nd", "rd"}[n%10-1]
	}
	return strconv.Itoa(n) + ending
}
