package crime

// Weight is how much a report, or a street's reports together, should draw a patrol.
type Weight float64

// Tally is the crime on one street. It holds no single report, so it may be saved and printed.
type Tally struct {
	Weight Weight `json:"weight,omitempty"`
	// Reports is fractional where streets share a report on a corner, or a shift takes a part.
	Reports float64 `json:"reports,omitempty"`
	// Forecast is the weight to be expected. It is set only in a city that is planned by one.
	Forecast Weight `json:"forecast,omitempty"`
	// Kinds are the street's broad kinds of crime, such as "burglary", heaviest first. A kind is
	// named only where three separate reports are of it, and a sexual offence or the like never.
	Kinds []string `json:"kinds,omitempty"`
}
