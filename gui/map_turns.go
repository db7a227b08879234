package gui

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/gui/internal/mapview"
)

// turnItems offers to correct the turns, or open the barrier, at each end of a street of the network.
func (c *corrections) turnItems(id street.ID) (items []*fyne.MenuItem) {
	network := c.doc.City().Network
	s := &network.Streets[id]
	for _, arc := range []street.Arc{{Street: id}, {Street: id, Reverse: true}} {
		tail, head := s.From, s.To
		if arc.Reverse {
			tail, head = head, tail
		}
		at, end := network.Nodes[head], compass(network.Nodes[tail], network.Nodes[head])+" end"
		if slices.Contains(network.Barriers, at) {
			items = append(items, fyne.NewMenuItem("Open the barrier at its "+end, func() {
				c.add(street.Correction{Change: street.OpenBarrier, At: at, Street: s.Name})
			}))
			continue
		}
		var turns []*fyne.MenuItem
		for _, turn := range network.TurnsAt(head) {
			// A car at a dead end has no choice, and the far end of a link shows no real turns.
			if turn.From == arc && (turn.To.Street != id || len(turn.Bans) > 0) && !network.Streets[turn.To.Street].OffMap() {
				turns = append(turns, c.turnItem(network, turn))
			}
		}
		if len(turns) > 0 {
			items = append(items, &fyne.MenuItem{Label: "Turns at its " + end, ChildMenu: fyne.NewMenu("", turns...)})
		}
	}
	return items
}

// turnItem bans a turn that is allowed, or allows one that is not and says why that is.
func (c *corrections) turnItem(network *street.Network, turn street.JunctionTurn) *fyne.MenuItem {
	words := turnWords(turn.Angle) + " " + streetName(&network.Streets[turn.To.Street])
	change, label := street.BanTurn, "Ban "+words
	if why := whyNotTurned(turn); why != "" {
		change, label = street.AllowTurn, "Allow "+words+" ("+why+")"
	}
	made := network.CorrectTurn(turn.Turn, change)
	made.Street = streetName(&network.Streets[turn.From.Street]) + ", " + words
	sameTurn := func(earlier street.Correction) bool { return earlier.At == made.At && earlier.Towards == made.Towards }
	onlyMine := len(turn.Bans) == 1 && turn.Bans[0].Corrected && !turn.Hairpin
	return fyne.NewMenuItem(label, func() {
		c.pane.layers |= render.Bans
		c.doc.Edit(uncapitalised(changeNames[change].action), func(s *patrol.Settings) {
			all := &s.Streets.Corrections
			lifts := onlyMine && slices.ContainsFunc(*all, sameTurn)
			if *all = slices.DeleteFunc(*all, sameTurn); !lifts {
				*all = append(*all, made)
			}
		})
	})
}

func turnWords(angle float64) string {
	side := "right"
	if angle < 0 {
		side = "left"
	}
	switch bend := math.Abs(angle); {
	case bend <= 25:
		return "straight on into"
	case bend <= 55:
		return "bearing " + side + " into"
	case bend <= 150:
		return side + " into"
	}
	return "a U-turn into"
}

// whyNotTurned is empty for a turn that routes may make.
func whyNotTurned(turn street.JunctionTurn) string {
	if len(turn.Bans) == 0 {
		if turn.Hairpin {
			return "a hairpin"
		}
		return ""
	}
	switch ban := slices.MinFunc(turn.Bans, func(a, b street.Ban) int { return len(a.Path) - len(b.Path) }); {
	case len(ban.Path) > 2:
		return "banned straight after another turn"
	case ban.Corrected:
		return "banned by you"
	case ban.During != "":
		return "banned " + ban.During
	case ban.Except != "":
		return "banned except " + ban.Except
	}
	return "banned in the street file"
}

// pickTurn corrects a turn between any two streets, also across a divided road or into one that is cut off.
func (c *corrections) pickTurn(change street.Change) {
	c.pane.layers |= render.Bans
	c.pane.ask(mapview.PickPair, request{prompt: "Click the street just before the turn, then just after it.", onPair: func(from, to mapview.Spot) {
		c.add(street.Correction{Change: change, At: from.At, Towards: to.At, Street: streetName(from.Street) + " into " + streetName(to.Street)})
	}})
}
