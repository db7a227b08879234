package address

// Style is how a file writes house numbers.
type Style struct {
	// Rounded is set where a plain 1200 stands for a block, and not for one house.
	Rounded bool
	// Nearest is set where block 1200 is 1150 to 1249, and not 1200 to 1299.
	Nearest bool
}

// numbers is a range of house numbers, with both its ends.
type numbers struct{ low, high int }

func roundedDown(number int) numbers { return numbers{number / 100 * 100, number/100*100 + 99} }

func roundedToNearest(number int) numbers { return numbers{number - 50, number + 49} }

// readings returns the house numbers that a site may mean, the likeliest first.
func (style Style) readings(s site) []numbers {
	switch {
	case s.precision == plain && (!style.Rounded || s.number%100 != 0):
		// Ranges often stop at the last house that stood when they were drawn.
		return []numbers{{s.number, s.number}, {s.number - 10, s.number + 10}, roundedDown(s.number)}
	case style.Nearest && s.precision != masked && s.number%100 == 0:
		return []numbers{roundedToNearest(s.number)}
	}
	return []numbers{roundedDown(s.number)}
}

// Evidence is what a file's different addresses say about its Style.
type Evidence struct {
	// Numbered counts the addresses with a house number, and Hundreds those that end in 00.
	Numbered, Hundreds int
	// OnlyDown and OnlyNearest count the hundreds that exist under just one way of rounding. A
	// street that ends at 80 has a block 100 only if numbers are rounded to the nearest hundred.
	OnlyDown, OnlyNearest int
}

// Weigh adds one address to the evidence.
func (b *Book) Weigh(text string, e *Evidence) {
	s := parseSite(streetPart(text))
	if s.precision == noNumber || s.precision == masked {
		return
	}
	e.Numbered++
	if s.number%100 != 0 {
		return
	}
	e.Hundreds++
	groups := b.candidates(s.street)
	_, down := b.placeNumbers(groups, roundedDown(s.number))
	_, nearest := b.placeNumbers(groups, roundedToNearest(s.number))
	switch {
	case down != UnknownNumber && nearest == UnknownNumber:
		e.OnlyDown++
	case down == UnknownNumber && nearest != UnknownNumber:
		e.OnlyNearest++
	}
}

// Style is the style that the evidence shows. Rounding down is the custom, and any centerline file
// lacks a few blocks, so it takes clear evidence to decide for the nearest hundred.
func (e Evidence) Style() Style {
	const fewestCases, leastShare, leastLead = 5, 0.08, 2
	rounded := 2*e.Hundreds > e.Numbered
	return Style{
		Rounded: rounded,
		Nearest: rounded && e.OnlyNearest >= fewestCases && e.OnlyNearest > leastLead*e.OnlyDown &&
			float64(e.OnlyNearest) >= leastShare*float64(e.Hundreds),
	}
}
