package patrol

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/patrol/internal/stops"
	"beatplan/geo/patrol/internal/workload"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
	"beatplan/solver/reach"
)

// crimeUrgency is how much missing all of a city's crime weighs, beside missing all its streets.
const crimeUrgency = 2

// task is a city and its settings as a problem for the solver.
type task struct {
	city     *City
	settings Settings
	problem  *solver.Problem
	// beatOf is each street's beat, and beatsOfCar the names of each car's; nil without beats.
	beatOf     []int
	beatsOfCar [][]string
	// reviewed is the latest day of the history that the task makes up for, or driven.Never.
	reviewed driven.Day
	// abort ends the run of PlanDays that the task belongs to.
	abort func(error)
	// bans are those of the network that hold in the shift, and trips keep to them.
	bans  []street.Ban
	trips *reach.Trips
}

// NewProblem returns what PlanDays solves. A car's limit includes the time for its stops.
func NewProblem(city *City, s Settings) (*solver.Problem, error) {
	t, err := newTask(city, s)
	if err != nil {
		return nil, err
	}
	return t.problem, nil
}

// LeastCars is how many cars the required streets would take if none were driven twice, with turning
// round at dead ends. Fewer cannot cover them, and a real plan takes a third to a half more.
func LeastCars(city *City, s Settings) int {
	limit := s.Fleet.limit(Car{Minutes: s.Fleet.Minutes})
	driving := limit - stops.Time(s.Fleet.Stops, limit)
	if !(driving > 0 && s.Fleet.Speed > 0) {
		return 0
	}
	edges := city.edges(s)
	return int(math.Ceil(float64((workload.RequiredTime(edges) + turningRound(city.Network, edges, s.Fleet.TurnTime)) / driving)))
}

func newTask(city *City, s Settings) (*task, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	switch {
	case city == nil:
		return nil, &source.InputError{File: "streets", Fault: "there are none", Cure: "Open a file of road centerlines"}
	case len(city.Network.Stations) != len(s.Stations):
		return nil, errors.New("the city was built for other stations")
	case s.Coverage.Cover == CoverCrime && city.Reports == nil:
		return nil, &source.InputError{File: "cover", Fault: "without reports no street has crime", Cure: "Add a report file, or cover all streets"}
	}
	problem := &solver.Problem{
		Name: city.Name, Nodes: len(city.Network.Nodes), Edges: city.edges(s),
		Decay: s.Benefit.Decay, Cooldown: s.Benefit.Cooldown, UTurns: solver.AtDeadEnds,
		TurnCost: s.Search.Turns, Territory: s.Search.Territory, Spacing: s.Search.Spacing,
	}
	t := &task{city: city, settings: s.Clone(), problem: problem}
	if len(city.Beats) > 0 {
		t.beatOf = s.Fleet.Territories.unbind(city.Network, city.BeatOfStreets())
	}
	t.makeUpForHistory()
	return t.withFleet(t.settings.Fleet)
}

// withFleet returns the same streets' task for another fleet.
func (t *task) withFleet(fleet Fleet) (*task, error) {
	next := t.withEdges(slices.Clone(t.problem.Edges))
	next.settings.Fleet, next.problem.Vehicles = fleet, nil
	next.setTurns()
	if !slices.ContainsFunc(next.problem.Edges, func(e solver.Edge) bool { return e.Benefit > 0 }) {
		fleet.Stops = 0 // there is no hot spot to set time aside for
	}
	nodes := t.city.Network.Stations
	roster := fleet.Roster(len(nodes))
	for _, car := range roster {
		vehicle := solver.Vehicle{
			Start: solver.NodeID(nodes[car.Station-1]), End: solver.NodeID(nodes[car.End-1]), Limit: fleet.limit(car), Stops: fleet.Stops,
		}
		if err := next.checkEnd(car, vehicle); err != nil {
			return nil, err
		}
		next.problem.Vehicles = append(next.problem.Vehicles, vehicle)
	}
	if err := next.shareBeats(roster); err != nil {
		return nil, err
	}
	if err := next.problem.Validate(); err != nil {
		return nil, &source.InputError{File: "benefit", Fault: err.Error(), Cure: "Give smaller weights, priorities or benefits"}
	}
	return next, nil
}

func (t *task) withEdges(edges []solver.Edge) *task {
	next, problem := *t, *t.problem
	problem.Edges, next.problem = edges, &problem
	return &next
}

// checkEnd makes sure that a car can reach the station where it must end.
func (t *task) checkEnd(car Car, vehicle solver.Vehicle) error {
	if vehicle.Start == vehicle.End {
		return nil
	}
	from, to := t.city.Stations[car.Station-1].Name, t.city.Stations[car.End-1].Name
	switch direct := slices.Min(t.trips.Through(vehicle.Start, vehicle.End)); {
	case direct == reach.Never:
		return &source.InputError{File: car.Name, Fault: fmt.Sprintf("no street leads from %s to %s", from, to), Cure: "Let it end where it starts"}
	case direct > workload.DrivingTime(vehicle):
		return &source.InputError{
			File:  car.Name,
			Fault: fmt.Sprintf("the drive from %s to %s takes %.1f minutes, and it has %.1f to drive in", from, to, direct/60, workload.DrivingTime(vehicle)/60),
			Cure:  "Give it more minutes, or let it end where it starts",
		}
	}
	return nil
}

// driving returns the problem that is searched, with the time for stops taken out of the limits.
func (t *task) driving() *solver.Problem {
	problem := *t.problem
	problem.Vehicles = slices.Clone(problem.Vehicles)
	for i, vehicle := range problem.Vehicles {
		problem.Vehicles[i].Limit, problem.Vehicles[i].Stops = workload.DrivingTime(vehicle), 0
	}
	return &problem
}

func (c *City) edges(s Settings) []solver.Edge {
	inside := c.inArea()
	required, _ := c.required(s.Coverage)
	edges := make([]solver.Edge, len(c.Network.Streets))
	requiredHeat := 0.0
	for id, st := range c.Network.Streets {
		heat := c.heat(street.ID(id))
		edge := solver.Edge{
			From: solver.NodeID(st.From), To: solver.NodeID(st.To), OneWay: st.OneWay, Time: driveTime(st, s.Fleet.Speed),
			Required: required[id],
		}
		leave, arrive := st.Headings()
		edge.Leave, edge.Arrive = solver.Degrees(rounded(leave, 1)), solver.Degrees(rounded(arrive, 1))
		if inside[id] {
			benefit := heat
			if st.TakesCrime() {
				benefit += s.Benefit.Base + s.Benefit.FieldScale*max(st.Value, 0)
			}
			edge.Benefit = solver.Benefit(rounded(benefit, 6))
		}
		if edge.Required {
			requiredHeat += heat
		}
		edges[id] = edge
	}
	if requiredHeat > 0 {
		secondsPerHeat := crimeUrgency * float64(workload.RequiredTime(edges)) / requiredHeat
		for id, edge := range edges {
			if edge.Required {
				edges[id].Urgency = rounded(secondsPerHeat*c.heat(street.ID(id))/float64(edge.Time), 4)
			}
		}
	}
	return edges
}

// heat is a street's crime, and the priority that the analyst gave it.
func (c *City) heat(id street.ID) float64 {
	return max(float64(c.risk(id))+c.Network.Streets[id].Priority, 0)
}

func driveTime(s street.Street, speed unit.KMH) solver.Seconds {
	if s.SpeedLimit > 0 {
		speed = min(speed, s.SpeedLimit)
	}
	if s.OffMap() {
		s.Length *= math.Sqrt2 // round two sides of a square, where the link cuts across
	}
	return solver.Seconds(max(rounded(3.6*float64(s.Length)/float64(speed), 3), 0.001))
}

// rounded keeps files short, and figures the same on every processor.
func rounded(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(value*scale) / scale
}
