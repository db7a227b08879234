package directions

import (
	"math"
	"slices"
	"strings"

	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

const edgeOfMap = "Edge of the map: turn round where it is safe"

func (w *writer) turnRound(here scene) {
	step := Step{Turn: TurnRound, Action: "At the end, turn round"}
	switch last := w.passes[w.next-1]; {
	case w.ends.EdgeOfMap[here.node]:
		step.Action = edgeOfMap
	case len(here.exits) > 0:
		where, _ := w.place(w.leg, TurnRound, "", anywhere)
		step.Action, step.Note = "Turn round", note(where)
	case len(w.arms[here.node]) > 1:
		step.Note = note(w.corner(last), "no entry ahead")
	case w.ends.Barrier[here.node]:
		step.Note = note("at the barrier")
	case w.street(last.Street).Class == street.Main, w.street(last.Street).Class == street.Motorway:
		step.Note = note("the road may run on")
	}
	w.begin(step, w.labels[w.passes[w.next].Street])
	w.drive(1)
}

// joinDeadEnds makes one step of the three that lead into a dead end, turn round and leave it.
// The last stays, after "Then", unless the car just carries on along the street that it came by.
func (w *writer) joinDeadEnds() {
	var joined []Step
	// atMouth is set where the car has come out of a dead end, and not yet been told which way to go.
	atMouth := false
	for i := 0; i < len(w.steps); i++ {
		step, then := w.steps[i], atMouth
		if atMouth = w.entersDeadEnd(i); atMouth {
			step.DeadEnd, step.Action, step.Note = true, wordings[step.Turn].verb+" into", w.deadEndNote(step, w.steps[i+1])
			last := i + 1
			if !then && w.carriesOn(i) {
				last, atMouth = i+2, false
			}
			step.End, step.Length = w.steps[last].End, w.steps[last+1].Driven-step.Driven
			i = last
		}
		if then {
			step.Action = "Then " + strings.ToLower(step.Action[:1]) + step.Action[1:]
		}
		step.Number = len(joined) + 1
		joined = append(joined, step)
	}
	w.steps = joined
}

// isPlainTurn reports whether a step turns straight into the street that it names.
func isPlainTurn(step Step) bool {
	_, worded := wordings[step.Turn]
	return worded && step.Turn != UTurnLeft && step.Turn != UTurnRight
}

// entersDeadEnd reports whether a step leads to an end at which the next turns round, to come all
// the way back and drive on.
func (w *writer) entersDeadEnd(i int) bool {
	if i+2 >= len(w.steps) || !isPlainTurn(w.steps[i]) || w.steps[i+1].Turn != TurnRound || w.steps[i+2].First == w.steps[i+2].End {
		return false
	}
	in, out := w.passes[w.steps[i].First:w.steps[i].End], w.passes[w.steps[i+1].First:w.steps[i+1].End]
	end := w.reaching(wayOf(in[len(in)-1]))
	if len(in) != len(out) || len(end.exits) > 0 || w.ends.EdgeOfMap[end.node] {
		return false
	}
	for k, pass := range slices.Backward(out) {
		if wayOf(pass) != wayOf(in[len(in)-1-k]).back() {
			return false
		}
	}
	return true
}

// carriesOn reports whether the car leaves the dead end of a step by the road that it would have
// stayed on, had it not turned in.
func (w *writer) carriesOn(i int) bool {
	here, onward := w.reaching(wayOf(w.passes[w.steps[i].First-1])), w.steps[i+2]
	taken, ok := here.find(wayOf(w.passes[onward.First]))
	return ok && isPlainTurn(onward) && taken.label == w.held[i-1] && here.plainlyOn(taken)
}

// deadEndNote adds to a step's note how the end is known, where the street may seem to run on.
func (w *writer) deadEndNote(in, out Step) string {
	var end string
	switch last := w.passes[in.End-1]; {
	case w.ends.Barrier[w.head(wayOf(last))]:
		end = "turn at the barrier"
	case out.Note != "" || w.ends.NothingAhead[w.head(wayOf(last))]:
		end = "turn after " + roughly(in.Length)
	}
	return join(" ", "and back", note(strings.Trim(in.Note, "()"), end))
}

// addLookIns has each step name the dead ends whose corners it reaches.
func (w *writer) addLookIns(lookIns []patrol.LookIn) {
	for i, step := range w.steps {
		var names []string
		for ; len(lookIns) > 0 && lookIns[0].Pass < step.End; lookIns = lookIns[1:] {
			if name := w.Name(lookIns[0].Street); !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		if len(names) > 0 {
			w.steps[i].Watch = "Look into " + prose.List(names, "and")
		}
	}
}

func roughly(length unit.Metres) string {
	return unit.Both(unit.Metres(5 * max(math.Round(float64(length)/5), 1)))
}
