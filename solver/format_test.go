package solver_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"beatplan/solver"
)

const leanProblem = `{"format": "beatplan-problem/1", "nodes": 2,
"vehicles": [{"start": 1, "limit": 60}],
"edges": [{"from": 0, "to": 1, "time": 14.4}]}`

func TestReadProblemFillsInDefaultsInAnyUnicodeEncoding(t *testing.T) {
	want := &solver.Problem{
		Nodes: 2, Decay: 1, Vehicles: []solver.Vehicle{{Start: 1, End: 1, Limit: 60}},
		Edges: []solver.Edge{{To: 1, Time: 14.4, Required: true}},
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(leanProblem)
	for _, text := range []string{leanProblem, "\ufeff" + leanProblem, wide} {
		if got, err := solver.ReadProblem(strings.NewReader(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

func TestAMalformedProblemNamesItsField(t *testing.T) {
	for _, c := range []struct{ old, new, field string }{
		{"problem/1", "problem/2", "format"},
		{`"nodes": 2`, `"nodes": 2.5`, "nodes"},
		{`"nodes": 2`, `"nodes": 2000000000`, "nodes"},
		{`"nodes": 2`, `"nodes": 2, "decay": 1.5`, "decay"},
		{`"nodes": 2`, `"nodes": 2, "cooldown": -1`, "cooldown"},
		{`"nodes": 2`, `"nodes": 2, "uturns": "never"`, "uturns"},
		{`{"start": 1, "limit": 60}`, ``, "vehicles"},
		{`"start": 1`, `"start": 2`, "vehicles[0].start"},
		{`, "limit": 60`, ``, "vehicles[0].limit"},
		{`"to": 1`, `"to": -1`, "edges[0].to"},
		{`14.4`, `-3`, "edges[0].time"},
		{`14.4`, `"soon"`, "edges.time"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1, 5], [0, 2, 5]]`, "delays[1]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 0, 5]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0.5, 1, 5]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1, -5]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1, null]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1, "5"]]`, "delays[0]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [[0, 1, 5], [0, 1, 4]]`, "delays[1]"},
		{`"nodes": 2`, `"nodes": 2, "delays": [0, 1, 5]`, "delays"},
		{`"nodes": 2`, `"nodes": 2, "bans": [[0]]`, "bans[0]"},
		{`"nodes": 2`, `"nodes": 2, "bans": [[0, 1], [0, 1, 1]]`, "bans[1]"},
		{`"nodes": 2`, `"nodes": 2, "bans": [[-1, 0]]`, "bans[0]"},
		{`"nodes": 2`, `"nodes": 2, "bans": [[0, 4294967297]]`, "bans[0]"},
		{`"nodes": 2`, `"nodes": 2, "penalties": [[0, 0, 5]]`, "penalties[0]"},
		{`"edges"`, `"streets"`, "edges"},
		{`"limit": 60}`, `"limit": 60`, "line 2, column 38"},
	} {
		_, err := solver.ReadProblem(strings.NewReader(strings.Replace(leanProblem, c.old, c.new, 1)))
		if fault, ok := errors.AsType[*solver.FieldError](err); !ok || fault.Field != c.field {
			t.Errorf("with %s: got %v, want a fault in %s", c.new, err, c.field)
		}
	}
}

func TestSolutionFormat(t *testing.T) {
	got, err := json.Marshal(solver.Solution{Benefit: 3, Routes: []solver.Route{{}, {Steps: []solver.Step{{Edge: 1, Wait: 600}}}}})
	want := `{"format":"beatplan-solution/1","benefit":3,"routes":[{"steps":[]},{"steps":[{"edge":1,"reverse":false,"wait":600}]}]}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func FuzzReadProblem(f *testing.F) {
	full := lollipop()
	full.TurnCost, full.Territory, full.UTurns = 5, 1, solver.Anywhere
	full.Edges[0].Leave, full.Edges[0].Zone, full.Vehicles[0].End = 90, 1, 2
	full.Delays, full.Bans = []solver.Delay{{From: 0, To: 2, Time: 5.5}}, []solver.Ban{{0, 6}, {0, 2, 4}}
	full.Penalties = []solver.Penalty{{From: 6, To: 7, Time: 1800}}
	text, _ := json.Marshal(full)
	f.Add(text)
	f.Add([]byte(leanProblem))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := solver.ReadProblem(bytes.NewReader(data))
		if err != nil {
			return
		}
		written, err := json.Marshal(p)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := solver.ReadProblem(bytes.NewReader(written)); err != nil || !reflect.DeepEqual(again, p) {
			t.Fatalf("%s reads back as %+v, %v", written, again, err)
		}
	})
}

func TestAnOversizedProblemIsRefusedBeforeItIsDecoded(t *testing.T) {
	text := `{"name": "\\", "edges": [` + strings.Repeat("{},", 2_000_000) + `{}]}`
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := solver.ReadProblem(strings.NewReader(text))
	runtime.ReadMemStats(&after)
	if fault, ok := errors.AsType[*solver.FieldError](err); !ok || fault.Field != "file" || after.TotalAlloc-before.TotalAlloc > 8*uint64(len(text)) {
		t.Errorf("got %v, having allocated %d bytes", err, after.TotalAlloc-before.TotalAlloc)
	}
}
