package solver

// Solution holds one route for each vehicle of its problem.
type Solution struct {
	Benefit Benefit `json:"benefit"`
	// Bound is a proved upper limit on the benefit of any solution that is as complete.
	Bound  *Benefit `json:"bound,omitempty"`
	Routes []Route  `json:"routes"`
	// EndedEarly is set if the search had too little time for a problem of this size.
	EndedEarly bool `json:"ended_early,omitempty"`
}

// Route is the walk of one vehicle.
type Route struct {
	Steps []Step `json:"steps"`
	// Parts, if the route is built from circuits, lists the step at which each of its parts but the
	// first begins. Parts that drive the same arcs are laps of one circuit.
	Parts []int `json:"parts,omitempty"`
}

// Step is one pass of an edge.
type Step struct {
	Edge    EdgeID `json:"edge"`
	Reverse bool   `json:"reverse"`
	// Wait is the time stopped after the edge.
	Wait Seconds `json:"wait,omitempty"`
}
