package solver

import (
	"fmt"
	"math"
	"strconv"
)

// number is an entry of a delay or a ban in a file. Anything else there is read as NaN, so that the
// fault can be named by its place in the list, and null never passes for 0.
type number float64

func (n *number) UnmarshalJSON(data []byte) error {
	value, err := strconv.ParseFloat(string(data), 64)
	if err != nil {
		value = math.NaN()
	}
	*n = number(value)
	return nil
}

func (c *checker) arc(n number) Arc {
	if !(n >= 0 && n <= math.MaxInt32) || n != number(Arc(n)) {
		c.fail("", "holds something that is no arc; give twice an edge's number, plus 1 in reverse")
		return 0
	}
	return Arc(n)
}

func readTurns[T Delay | Penalty](c *checker, field string, rows [][]number) (turns []T) {
	c.list = field
	for i, row := range rows {
		if c.index = i; len(row) != 3 || math.IsNaN(float64(row[2])) {
			c.fail("", fmt.Sprintf("is not three numbers (it has %d entries); write [arc, arc, seconds]", len(row)))
			return nil
		}
		turns = append(turns, T{From: c.arc(row[0]), To: c.arc(row[1]), Time: Seconds(row[2])})
	}
	return turns
}

func readBans(c *checker, rows [][]number) (bans []Ban) {
	c.list = "bans"
	for i, row := range rows {
		c.index = i
		ban := make(Ban, len(row))
		for j, n := range row {
			ban[j] = c.arc(n)
		}
		bans = append(bans, ban)
	}
	return bans
}

func writeTurns[T Delay | Penalty](turns []T) [][]number {
	rows := make([][]number, len(turns))
	for i, turn := range turns {
		d := Delay(turn)
		rows[i] = []number{number(d.From), number(d.To), number(d.Time)}
	}
	return rows
}

func writeBans(bans []Ban) [][]number {
	rows := make([][]number, len(bans))
	for i, ban := range bans {
		for _, a := range ban {
			rows[i] = append(rows[i], number(a))
		}
	}
	return rows
}
