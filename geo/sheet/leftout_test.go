package sheet

import (
	"testing"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/street"
)

func TestSheetsSayWhatIsLeftOutAndWhereAStreetIsMissed(t *testing.T) {
	plan := *patroltest.Plan(t)
	city, network := *plan.City, *plan.City.Network
	network.Omitted = []street.Omitted{{Street: network.Streets[0], Reason: street.Unreachable}}
	plan.City, city.Network = &city, &network
	const leftOut = "Left out: 1 block that no car can reach"
	checkHas(t, read(compose(t, Options{Form: Overview}, &plan), 0), "Complete within reach.", leftOut)
	checkHas(t, read(compose(t, Options{Form: Index}, &plan), 0), leftOut)

	hot := city.Hottest()[0].Street
	plan.Missed = []street.ID{hot}
	checkHas(t, read(compose(t, Options{Form: Overview}, &plan), 0), leftOut, network.Streets[hot].Name+" between")
}
