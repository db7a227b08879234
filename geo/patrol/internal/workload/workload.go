// Package workload measures the driving that a problem asks for, and what its vehicles can do.
package workload

import (
	"slices"

	"beatplan/geo/patrol/internal/stops"
	"beatplan/solver"
	"beatplan/solver/reach"
)

// RequiredTime is how long driving each required edge once takes.
func RequiredTime(edges []solver.Edge) (total solver.Seconds) {
	for _, edge := range edges {
		if edge.Required {
			total += edge.Time
		}
	}
	return total
}

// DrivingTime is a vehicle's limit without the time that is set aside for its stops.
func DrivingTime(v solver.Vehicle) solver.Seconds { return v.Limit - stops.Time(v.Stops, v.Limit) }

// ShortestTrips returns, for each of so many edges, the shortest route over it that any of the
// vehicles has time for, or reach.Never.
func ShortestTrips(trips *reach.Trips, edges int, vehicles []solver.Vehicle) []solver.Seconds {
	shortest := slices.Repeat([]solver.Seconds{reach.Never}, edges)
	for _, v := range vehicles {
		limit := DrivingTime(v) + solver.Slack
		for id, trip := range trips.Through(v.Start, v.End) {
			if trip <= limit {
				shortest[id] = min(shortest[id], trip)
			}
		}
	}
	return shortest
}
