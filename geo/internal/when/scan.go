package when

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"beatplan/geo/internal/words"
)

// longestText bounds the work spent on a cell that holds something else.
const longestText = 120

// A part is one of a date's numbers, or a month's name.
type part struct {
	value int
	// digits is 0 for a name.
	digits int
}

// A stamp is a date, a time of day or both, as written: the order of its parts is still open.
type stamp struct {
	parts    [3]part
	count    int
	clock    Moment
	hasClock bool
	// utc is set where the text marks its time as UTC.
	utc bool
}

// A scanner reads one stamp, or the two of a from–to span.
type scanner struct {
	text   string
	at     int
	stamps [2]stamp
	last   int
}

var (
	monthNumbers = numberMonths(
		"january jan enero ene janvier janv januar janeiro",
		"february feb febrero fevrier fevr februar fevereiro fev",
		"march mar marzo mars marz marco",
		"april apr abril abr avril avr",
		"may mayo mai maio",
		"june jun junio juin juni junho",
		"july jul julio juillet juil juli julho",
		"august aug agosto ago aout",
		"september sep sept septiembre setiembre septembre setembro set",
		"october oct octubre octobre oktober okt outubro out",
		"november nov noviembre novembre novembro",
		"december dec diciembre dic decembre dezember dez dezembro") //nolint:misspell // French
	fillers = words.SetOf(`t st nd rd th of at on to from between and thru through until h hr hrs hours uhr approx about
		de del a al las le 年 月 日
		mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun sunday
		lunes martes miercoles jueves viernes sabado domingo
		lundi mardi mercredi jeudi vendredi samedi dimanche
		est edt cst cdt mst mdt pst pdt akst akdt hst ast adt bst cet cest`)
)

func numberMonths(spellings ...string) map[string]int {
	numbers := map[string]int{}
	for i, names := range spellings {
		for name := range strings.FieldsSeq(names) {
			numbers[name] = i + 1
		}
	}
	return numbers
}

// scan returns the stamps in text; the second is empty unless the text is a span.
func scan(text string) (stamps [2]stamp, ok bool) {
	if text == "" || len(text) > longestText {
		return stamps, false
	}
	if lone, ok := scanSerial(text); ok {
		return [2]stamp{lone}, true
	}
	s := scanner{text: text}
	for ok = true; ok && s.at < len(text); {
		r, size := utf8.DecodeRuneInString(text[s.at:])
		switch {
		case isDigit(text[s.at]):
			ok = s.number()
		case unicode.IsLetter(r):
			ok = s.word()
		default:
			s.at += size
		}
	}
	return s.stamps, ok && s.stamps[0] != stamp{}
}

func (s *scanner) number() bool {
	n := s.digits()
	now := &s.stamps[s.last]
	afterDate := now.count == 3 && !now.hasClock
	switch {
	case n.digits <= 2 && (s.before(":") || s.before("hH") || afterDate && s.before(".") && !s.dottedDate()):
		return s.clock(n.value)
	case n.digits <= 2 && s.meridiem(false) != 0:
		return s.setClock(n.value, 0, 0)
	case now.count == 3 && (n.digits == 3 || n.digits == 4) && (!s.before("-/.") || s.militarySpan()):
		return s.setClock(n.value/100, n.value%100, 0)
	case afterDate && n.digits == 6:
		return s.setClock(n.value/10000, n.value/100%100, n.value%100)
	case n.digits == 8:
		parts := packedDate(n.value)
		return s.add(parts[0]) && s.add(parts[1]) && s.add(parts[2])
	}
	return n.digits <= 4 && s.add(n)
}

// dottedDate tells the rest of 14.04.2016 from the rest of the time 14.30.
func (s *scanner) dottedDate() bool {
	ahead := *s
	ahead.at++
	ahead.digits()
	if !ahead.before(".") {
		return false
	}
	ahead.at++
	return ahead.digits().digits == 4
}

// militarySpan tells the rest of 2000-2130 from the rest of 2016-04-14.
func (s *scanner) militarySpan() bool {
	ahead := *s
	ahead.at++
	return ahead.digits().digits > 2
}

func (s *scanner) word() bool {
	start := s.at
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !unicode.IsLetter(r) {
			break
		}
		s.at += size
	}
	word := s.text[start:s.at]
	if word == "T" {
		return true
	}
	switch word = words.Key(word); word {
	case "z", "utc", "gmt":
		s.stamps[s.last].utc = word != "gmt"
		s.offset(true)
		return true
	case "noon":
		return s.setClock(12, 0, 0)
	case "midnight":
		return s.setClock(0, 0, 0)
	}
	if month := monthNumbers[word]; month > 0 {
		return s.add(part{value: month})
	}
	// Words after a whole date and time name its zone, or are a remark.
	if now := s.stamps[s.last]; now.count == 3 && now.hasClock && !strings.ContainsAny(s.text[s.at:], "0123456789") && !fillers[word] {
		s.at = len(s.text)
		return true
	}
	return fillers[word]
}

func (s *scanner) add(p part) bool {
	if s.stamps[s.last].count == 3 && !s.next() {
		return false
	}
	now := &s.stamps[s.last]
	now.parts[now.count] = p
	now.count++
	return true
}

func (s *scanner) next() bool {
	if s.last == 1 {
		return false
	}
	s.last++
	return true
}

func (s *scanner) digits() (n part) {
	for ; s.at < len(s.text) && isDigit(s.text[s.at]); s.at++ {
		if n.digits++; n.digits <= 9 {
			n.value = n.value*10 + int(s.text[s.at]-'0')
		}
	}
	return n
}

// before reports whether one of the separators comes next, and then a digit.
func (s *scanner) before(separators string) bool {
	return s.at+1 < len(s.text) && isDigit(s.text[s.at+1]) && strings.IndexByte(separators, s.text[s.at]) >= 0
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
