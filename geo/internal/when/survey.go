package when

// A Survey goes through a file's rows to find their Format. The zero value is ready for use.
type Survey struct {
	readings [YearFirst + 1]reading
	// twoWays is the first date that is another day if day and month change places.
	twoWays                   string
	dates, clocks, utc        int
	times, timesThatAreNoHour int
	timesInUTC                int
}

// A reading is how the dates fare in one Order.
type reading struct {
	fit         int
	first, last Moment
	// proof is the first date that fits this order and not its rival.
	proof string
}

// Finding is the outcome of a Survey.
type Finding struct {
	Format
	// Ambiguous, if set, is a date whose order no row of the file settles.
	Ambiguous string
	// Mixed, if set, are two dates of which one needs the month first and the other the day.
	Mixed [2]string
	// UTC is set where most times are marked as UTC.
	UTC bool
}

// Add takes in one row.
func (s *Survey) Add(cells Cells) {
	if clocks, ok := scanClocks(cells.Time); ok {
		if s.times++; clocks[0].utc {
			s.timesInUTC++
		}
		if _, ok := isHour(cells.Time); !ok {
			s.timesThatAreNoHour++
		}
	}
	stamps, ok := scan(cells.Date)
	if !ok {
		return
	}
	s.dates++
	if stamps[0].clock != 0 {
		s.clocks++
	}
	if stamps[0].utc {
		s.utc++
	}
	s.addDate(stamps[0], cells.Date)
	s.addDate(stamps[1], cells.Date)
	if ends, ok := scan(cells.EndDate); ok {
		s.addDate(ends[0], cells.EndDate)
	}
}

// AddEvidence takes in a date from another column of the file, which may settle the order.
func (s *Survey) AddEvidence(date string) {
	if stamps, ok := scan(date); ok {
		s.addDate(stamps[0], date)
	}
}

func (s *Survey) addDate(date stamp, text string) {
	if date.count < 3 || date.parts[0].digits == 4 {
		return
	}
	var days [YearFirst + 1]Moment
	var fits [YearFirst + 1]bool
	for order := range YearFirst + 1 {
		days[order], _, fits[order] = date.days(order)
		if r := &s.readings[order]; fits[order] {
			if r.fit++; r.fit == 1 {
				r.first, r.last = days[order], days[order]
			}
			r.first, r.last = min(r.first, days[order]), max(r.last, days[order])
		}
	}
	switch {
	case fits[MonthFirst] && fits[DayFirst]:
		if s.twoWays == "" && days[MonthFirst] != days[DayFirst] {
			s.twoWays = text
		}
	case fits[MonthFirst] && s.readings[MonthFirst].proof == "":
		s.readings[MonthFirst].proof = text
	case fits[DayFirst] && s.readings[DayFirst].proof == "":
		s.readings[DayFirst].proof = text
	}
}

// Finding takes the order in which most dates exist and, of equals, the one that puts them
// closest together, since an export covers one stretch of time.
func (s *Survey) Finding() Finding {
	found := Finding{UTC: 2*s.utc > s.dates && s.clocks > 0 && s.times == 0 || 2*s.timesInUTC > s.times}
	found.Midnights = s.clocks == 0
	found.BareHours = s.timesThatAreNoHour == 0
	for order, r := range s.readings {
		best := s.readings[found.Order]
		if r.fit > best.fit || r.fit == best.fit && r.last-r.first < best.last-best.first {
			found.Order = Order(order)
		}
	}
	month, day := s.readings[MonthFirst], s.readings[DayFirst]
	switch {
	case found.Order == YearFirst:
		if max(month.fit, day.fit) == s.readings[YearFirst].fit {
			found.Ambiguous = max(s.twoWays, month.proof, day.proof)
		}
	case month.proof == "" && day.proof == "":
		found.Ambiguous = s.twoWays
	case month.proof != "" && day.proof != "":
		found.Mixed = [2]string{month.proof, day.proof}
	}
	return found
}
