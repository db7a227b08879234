package directions

import (
	"fmt"
	"math"
	"time"

	"beatplan/geo/patrol"
	"beatplan/solver"
)

// Clock words a moment of a shift: as the time of day if the plan has a start, else as time out.
func Clock(plan *patrol.Plan, since solver.Seconds) string {
	minutes := int(math.Round(float64(since) / 60))
	if plan.Start == nil {
		return fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
	}
	minutes += int(*plan.Start / time.Minute)
	return fmt.Sprintf("%02d:%02d", minutes/60%24, minutes%60)
}
