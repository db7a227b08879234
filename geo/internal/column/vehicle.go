package column

import (
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

// Words in the headings of a vehicle log.
const (
	vehicleWords = "unit unitid unitno vehicle veh* car carid carno truck cruiser squad patrol callsign sign vin plate " +
		"unidad vehiculo patrulla placa unite voiture"
	deviceWords = "device asset tracker imei radio modem esn serial fleet track trip equipment resource apparatus driver officer"
	// traitWords head something about a vehicle that does not tell it from others.
	traitWords = "type status state speed heading direction class make model year group odometer mileage fuel battery " +
		"count event activity address location point segment seg tipo estado velocidad"
)

// FindInLog is Find for a vehicle log. It settles the roles of place and time, and returns the column
// that names the vehicle, or -1.
func FindInLog(table *source.Table, chosen Choice) (choice Choice, vehicle int) {
	f := newFinder(table, chosen)
	f.findCoordinates()
	if chosen[Date] == nil {
		f.findDate()
		// What would rule out a report's date, such as "last update", is the usual name of a fix's.
		f.pick(Date, func(c *column) float64 { share := c.share(when.IsDate); return points(share >= 0.5, share) })
	}
	if chosen[Time] == nil {
		f.findTime(Time, Date)
	}
	if chosen[Date] == nil && chosen[Time] == nil {
		f.preferExactStamp()
	}
	if c := f.best(vehicleScore); c != nil {
		return f.choice, c.index
	}
	return f.choice, -1
}

func vehicleScore(c *column) float64 {
	const enough = 20
	if len(c.cells) == 0 || c.says(traitWords) || c.share(when.IsClock) > 0.5 || c.share(when.IsDate) > 0.5 && !c.says(vehicleWords) {
		return 0
	}
	switch repeats := c.variety() < 0.9; {
	case c.says(vehicleWords) && (repeats || len(c.cells) < enough || len(c.cells) > sampleSize/2):
		return 3 + 1/float64(len(c.words))
	case !repeats:
		return 0
	case c.says(deviceWords):
		return 2 + 1/float64(len(c.words))
	case c.is("id name label nombre nom"):
		return 1
	}
	// Without headings, it is the first column of words that repeat.
	return points(c.key == "" && c.variety() < 0.3 && c.share(isNumber) < 0.5, 0.5)
}
