package solver_test

import (
	"context"
	"fmt"
	"log"

	"beatplan/solver"
	"beatplan/solver/tabu"
)

// One car patrols a triangle of streets with a dead end at one corner.
func Example() {
	forward := func(e solver.EdgeID) solver.Arc { return solver.Step{Edge: e}.Arc() }
	problem := &solver.Problem{
		Nodes: 4, Decay: 0.5,
		Edges: []solver.Edge{
			{From: 0, To: 1, Time: 60, Benefit: 8, Required: true},
			{From: 1, To: 2, Time: 60, Required: true},
			{From: 2, To: 0, Time: 60, Required: true, OneWay: true},
			{From: 1, To: 3, Time: 20, Benefit: 2, Required: true}, // the dead end
		},
		Vehicles: []solver.Vehicle{{Start: 0, End: 0, Limit: 500}},
		// Turning round in the dead end takes 28 s.
		Delays: []solver.Delay{{From: forward(3), To: forward(3).Opposite(), Time: 28}},
		// A car may not go from edge 0 straight into edge 1.
		Bans: []solver.Ban{{forward(0), forward(1)}},
	}

	// With a number of iterations in place of a time, the search is repeatable.
	solution, err := tabu.Solve(context.Background(), problem, solver.Options{Seed: 1, Threads: 1, Iterations: 5000})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Evaluate(problem, solution.Routes)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("benefit %g in %g s, with %d edges uncovered\n", result.Benefit, result.Times[0], result.Uncovered)
	fmt.Println("passes of each edge:", result.Passes)
	// Output:
	// benefit 17.75 in 436 s, with 0 edges uncovered
	// passes of each edge: [3 1 1 4]
}
