package forecast

// Mix is each source's part in a forecast. The parts add up to 1.
type Mix [sourceCount]float64

// Shares gives the parts of a street's own reports in the shift, of those at all hours, and of other streets'.
func (m Mix) Shares() (shift, allHours, neighbours float64) {
	return m[ownShift], m[ownAllHours] + m[ownCount], m[near] + m[far] + m[even]
}

// grown returns the mix for more reports than it was fitted on. A street's own count for more as they
// grow in number, while the rate that they are shrunk towards stays as it was.
func (m Mix) grown(fitted, added int) Mix {
	for own := range ownCount + 1 {
		m[own] *= float64(fitted+added) / float64(fitted)
	}
	normalise(m[:])
	return m
}

// fit finds, by expectation-maximisation, the mix under which the later reports in the shift are likeliest.
func fit(earlier *sources, later []Report) Mix {
	const rounds = 100
	// prior is the reports that each source starts with, so that a few cannot rule one out.
	const prior = 1
	weights, reports := inShift(len(earlier[ownShift]), later)
	normalise(weights)
	var hit []int
	for id, weight := range weights {
		if weight > 0 {
			hit = append(hit, id)
		}
	}
	var mix Mix
	for i := range mix {
		mix[i] = 1 / float64(len(mix))
	}
	for range rounds {
		var next Mix
		for _, id := range hit {
			var parts Mix
			for i := range parts {
				parts[i] = mix[i] * earlier[i][id]
			}
			normalise(parts[:])
			for i, part := range parts {
				next[i] += reports * weights[id] * part
			}
		}
		for i := range next {
			next[i] += prior
		}
		normalise(next[:])
		mix = next
	}
	return mix
}

// inShift adds up each street's weight in the shift, unfaded, and the number of reports.
func inShift(streets int, reports []Report) (weights []float64, count float64) {
	weights = make([]float64, streets)
	for _, r := range reports {
		count += r.InShift
		for _, part := range r.Parts {
			weights[part.Street] += r.Weight * r.InShift * part.Share
		}
	}
	return weights, count
}
