package review

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"time"

	"beatplan/geo/patrol"
	"beatplan/geo/review/internal/fictional"
	"beatplan/geo/source"
)

// FictionalLog makes up the log of the ten days that end with a plan's, for the sample town. Its cars
// drive the plan each day until a call takes them away, which happens sooner as the days go by.
func FictionalLog(plan *patrol.Plan) source.File {
	const days = 10
	rng, log := rand.New(rand.NewPCG(1, 0)), bytes.NewBufferString(fictional.Header)
	for ago := days - 1; ago >= 0; ago-- {
		for car, route := range plan.Routes {
			share := min(0.5+0.1*float64((car*3)%4)+0.025*float64(ago), 0.97) + 0.03*rng.Float64()
			fictional.Drive{
				Unit: "Fictional " + strconv.Itoa(car+1), Leaves: plan.Date.AddDate(0, 0, -ago).Add(leaves(plan)),
				Passes: route.Passes[:int(share*float64(len(route.Passes)))], Every: 15 * time.Second, Noise: 6,
			}.Write(log, plan.City, rng)
		}
	}
	return source.File{Path: "fictional-log.csv", Data: log.Bytes()}
}

func leaves(plan *patrol.Plan) time.Duration {
	if plan.Start != nil {
		return *plan.Start
	}
	return 8 * time.Hour
}
