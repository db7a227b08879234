package export

import (
	"io"
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/internal/safecsv"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// writeDirections writes a row for each step of each car, in the units of the sheets.
func writeDirections(w io.Writer, plan *patrol.Plan, timetables []directions.Timetable, units unit.System) error {
	unitName, unitLength := "km", unit.Metres(1000)
	if units == unit.Miles {
		unitName, unitLength = "mi", unit.MetresPerMile
	}
	figure := func(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }
	rows := [][]string{{
		"car", "car_name", "step", "turn", "street", "direction", "leg_" + unitName, "trip_" + unitName,
		"time", "elapsed_minutes", "stop_minutes", "latitude", "longitude", "line", "part",
	}}
	for car, route := range plan.Routes {
		for _, step := range timetables[car].Steps() {
			rows = append(rows, []string{
				strconv.Itoa(car + 1), route.Car, strconv.Itoa(step.Number), string(step.Turn), step.Street, step.Text(),
				figure(float64(step.Length/unitLength), 3), figure(float64(step.Driven/unitLength), 3),
				directions.Clock(plan, step.Begins), figure(float64(step.Begins/60), 1), figure(float64(step.Wait/60), 1),
				figure(step.At.Lat(), 6), figure(step.At.Lon(), 6), strconv.Itoa(step.Line), timetables[car][step.Line-1].Name,
			})
		}
	}
	return safecsv.Write(w, slices.Values(rows))
}
