package patrol

import (
	"slices"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// Risk says what stands for a street's crime when the cars are aimed.
type Risk string

// The values of Risk.
const (
	// RiskReports is the weight of the street's own reports.
	RiskReports Risk = "reports"
	// RiskForecast is the weight to be expected there.
	RiskForecast Risk = "forecast"
)

// ForecastSummary says how a forecast did, and whether the cars are aimed by it.
type ForecastSummary struct {
	Used bool `json:"used"`
	crime.Fit
}

// ForecastOffer is a sentence with both figures where a forecast that is not in use did clearly better
// than the reports alone. Otherwise it is empty.
func (v *Survey) ForecastOffer() string {
	if v.City == nil || v.City.Forecast != nil || v.Joined == nil || v.Joined.Forecast == nil || !v.Joined.Forecast.Fit.Gains {
		return ""
	}
	return v.Joined.Forecast.Fit.String()
}

func (c *City) risk(id street.ID) crime.Weight {
	if c.Forecast != nil {
		return c.Crime[id].Forecast
	}
	return c.Crime[id].Weight
}

// hasCrime goes by reports and priority alone, since a forecast expects a little crime nearly everywhere.
func (c *City) hasCrime(id street.ID) bool {
	return float64(c.Crime[id].Weight)+c.Network.Streets[id].Priority > 0
}

func (c *City) useForecast(joined *crime.Joined) {
	if joined.Forecast == nil {
		c.Warnings = append(c.Warnings, noForecast(joined.NoForecast))
		return
	}
	c.Crime, c.Forecast = slices.Clone(c.Crime), new(joined.Forecast.Fit)
	for id, weight := range joined.Forecast.Expected {
		c.Crime[id].Forecast = weight
	}
}

// keepForecast settles what becomes of the forecast in a project's saved tallies, if they hold one.
func (c *City) keepForecast(saved *crime.Fit, risk Risk) {
	switch {
	case risk == RiskForecast && saved == nil:
		c.Warnings = append(c.Warnings, noForecast("the project holds none and its reports are not at hand"))
	case risk == RiskForecast:
		c.Forecast = saved
	case saved != nil:
		c.Crime = slices.Clone(c.Crime)
		for id := range c.Crime {
			c.Crime[id].Forecast = 0
		}
	}
}

func noForecast(why string) source.Warning {
	return source.Warning{Text: "No forecast could be made, since " + why + ". The reports are used as they are"}
}

// ReportWarnings are those of Warnings that are about the report files, if these have been read.
func (v *Survey) ReportWarnings() []source.Warning {
	if v.Joined == nil {
		return nil
	}
	if lack := noForecast(v.Joined.NoForecast); v.City != nil && slices.Contains(texts(v.City.Warnings), lack.Text) {
		return append([]source.Warning{lack}, v.Joined.Warnings...)
	}
	return v.Joined.Warnings
}

func (c *City) forecastSummary() *ForecastSummary {
	if c.Forecast == nil {
		return nil
	}
	return &ForecastSummary{true, *c.Forecast}
}
