package street

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

const levelWords = `z|zlev|zlevel|zlvl|level|lev|lvl|elev|elevation|zelev|grade|gradeseparation|gradesep|layer|height|niveau`

// These match a heading with its filler dropped: F_ZLEV, FROM_LEVEL_CODE, NodeLevelT, startGradeSeparation.
var (
	fromLevelHeading = endHeading("f|fr|frm|from|start|begin|beg|ref")
	toLevelHeading   = endHeading("t|to|end|nref")
	levelHeading     = regexp.MustCompile(`^(?:road|rd|street|draw|rel|vertical)?(?:` + levelWords + `)$|possol|rapportausol|siltaalik`)
	levelFiller      = regexp.MustCompile(`node|code$|cod?$|cd$|ation$`)
	structureHeading = regexp.MustCompile(`^(?:is|on|in)?(bridge|tunnel|overpass|underpass|viaduct)(?:flag|ind|yn)?$`)
	// gradeWords alone may as well head a slope or the height of a sign.
	gradeWords = words.SetOf("grade height z")
)

func endHeading(ends string) *regexp.Regexp {
	return regexp.MustCompile(fmt.Sprintf(`^(?:(?:%s)(?:%s|gradesepar)|(?:%[2]s)(?:%[1]s))$`, ends, levelWords))
}

func levelNumber(cell string) (int, bool) {
	if len(cell) == 1 && cell >= "A" && cell <= "Z" {
		return int(cell[0]), true
	}
	n, err := strconv.Atoi(plain(cell))
	return n, err == nil
}

// groundIn returns the level of the ground. In a column that has no 0 it is the commonest value.
func (p *profile) groundIn(column int) int {
	values := p.tally(column)
	if p.filled(column) <= 0.5 || values.count(func(cell string) bool { return plain(cell) == "0" }) > 0 {
		return 0
	}
	ground, _ := levelNumber(values.byFrequency()[0])
	return ground
}

// levelsIn reads a column of levels, in numbers or letters, as steps above the ground. It returns
// nil for heights in metres, and for a drawing's layers.
func (p *profile) levelsIn(column, ground int) map[string]int {
	const highest = 13
	values := p.tally(column)
	if len(values) == 0 {
		return nil
	}
	levels := map[string]int{}
	for cell := range values {
		// Some files give -9 to whatever has no level.
		if n, ok := levelNumber(cell); ok && n != -9 && max(n-ground, ground-n) <= highest {
			levels[cell] = n - ground
		}
	}
	raised := values.count(func(cell string) bool { return levels[cell] != 0 })
	known := values.share(func(cell string) bool { _, ok := levels[cell]; return ok || plain(cell) == "-9" || plain(cell) == "" })
	if known < 0.9 || 2*raised > len(p.table.Rows) && len(p.table.Rows) > 20 {
		return nil
	}
	return levels
}

func (p *profile) levelColumn(heading *regexp.Regexp) int {
	for column := range p.table.Columns {
		named := heading.MatchString(p.heading(column)) || heading.MatchString(levelFiller.ReplaceAllString(p.heading(column), ""))
		if named && !gradeWords[p.heading(column)] && p.levelsIn(column, p.groundIn(column)) != nil {
			return column
		}
	}
	return absent
}

func (r *reader) findLevel() int {
	if r.tags.highway != absent {
		return r.table.Column("layer")
	}
	column := r.levelColumn(levelHeading)
	// With no 0 and no word of bridges, these are ranks, or the numbers of a drawing's layers.
	if column != absent && len(r.structureColumns()) == 0 && r.filled(column) > 0.5 && r.tally(column)["0"] == 0 {
		return absent
	}
	return column
}

// findEndLevel returns the column for one end of each line, if the other end has one too.
func (p *profile) findEndLevel(end, otherEnd *regexp.Regexp) int {
	if p.levelColumn(otherEnd) == absent {
		return absent
	}
	return p.levelColumn(end)
}

// structureColumns returns the level that a yes means in each column such as BRIDGE or is_tunnel.
func (p *profile) structureColumns() []structureColumn {
	var found []structureColumn
	for _, level := range []int{1, -1} {
		for column := range p.table.Columns {
			if match := structureHeading.FindStringSubmatch(p.heading(column)); match != nil && kindOf(match[1]).level == level {
				found = append(found, structureColumn{column, level})
			}
		}
	}
	return found
}

type structureColumn struct{ column, level int }

// levels holds what each value means in the columns of levels.
type levels struct {
	whole, from, to map[string]int
	structures      []structureColumn
}

func (r *reader) readLevels() {
	whole, from, to := r.columns[FieldLevel], r.columns[FieldFromLevel], r.columns[FieldToLevel]
	ground := r.groundIn(from)
	if from == absent {
		ground = r.groundIn(to)
	}
	r.levels = levels{whole: r.levelsIn(whole, r.groundIn(whole)), from: r.levelsIn(from, ground), to: r.levelsIn(to, ground)}
	if r.options.Columns[FieldLevel] != NoColumn {
		r.levels.structures = r.structureColumns()
	}
	if r.tags.highway != absent && r.options.Columns[FieldLevel] == "" {
		// In OpenStreetMap the ground is 0, even in a file of nothing but bridges.
		r.levels.whole = map[string]int{}
		for cell := range r.tally(r.columns[FieldLevel]) {
			if layer, err := strconv.Atoi(plain(cell)); err == nil && layer >= -5 && layer <= 5 {
				r.levels.whole[cell] = layer
			}
		}
	}
	for i, field := range []Field{FieldLevel, FieldFromLevel, FieldToLevel} {
		if read := []map[string]int{r.levels.whole, r.levels.from, r.levels.to}[i]; read == nil && r.columns[field] != absent {
			r.remark(fmt.Sprintf("the column %s does not hold levels such as 0, 1 and -1, and is not used", r.table.Columns[r.columns[field]]))
			r.columns[field] = absent
		}
	}
}

// level returns how high a row's line runs, and the levels of its two ends.
func (r *reader) level(row source.Row) (whole int, ends [2]int) {
	ends = [2]int{r.levels.from[r.cell(row, FieldFromLevel)], r.levels.to[r.cell(row, FieldToLevel)]}
	if whole = r.levels.whole[r.cell(row, FieldLevel)]; whole != 0 {
		return whole, ends
	}
	for _, s := range r.levels.structures {
		if cell := row.Cell(s.column); !source.Missing(cell) && !noWords[plain(cell)] && !strings.EqualFold(cell, "building_passage") {
			return s.level, ends
		}
	}
	if ends[0] != 0 {
		return ends[0], ends
	}
	return ends[1], ends
}

// checkEndLevels forgets the levels of ends if they disagree with the drawing. Where just two lines
// meet, one carries on from the other, so their levels there must be the same.
func (r *reader) checkEndLevels(lines []readLine) {
	if r.columns[FieldFromLevel] == absent && r.columns[FieldToLevel] == absent {
		return
	}
	meeting := map[orb.Point][]int{}
	for i := range lines {
		line := lines[i].Line
		for end, at := range [2]orb.Point{line[0], line[len(line)-1]} {
			meeting[at] = append(meeting[at], lines[i].EndLevels[end])
		}
	}
	agree, differ := 0, 0
	for _, levels := range meeting {
		if len(levels) == 2 && levels[0] != levels[1] {
			differ++
		} else if len(levels) == 2 && levels[0] != 0 {
			agree++
		}
	}
	if differ < fewestWitnesses || differ <= agree {
		return
	}
	for i := range lines {
		lines[i].EndLevels = [2]int{}
	}
	r.remark("the levels given for the ends of lines mostly differ where one line carries on from another, so they are not used. Check the bridges on the map")
}
