package source

import (
	"strings"

	"beatplan/geo/source/internal/delimited"
)

// separators are in order of preference: a comma is the likeliest to turn up by chance.
const separators = "\t;|,"

func (r *reader) readDelimited(c content) (*rawTable, error) {
	text, notes := r.decode(c.data)
	separator, text := separatorOf(text)
	sheet := grid{reader: r}
	scanner := delimited.NewScanner(text, separator, r.limits.columns+1)
	for cells := scanner.Next(); cells != nil; cells = scanner.Next() {
		if err := sheet.add(scanner.Line, cells); err != nil {
			return nil, err
		}
	}
	d := &rawTable{Table: Table{format: csvFormat, RowWord: "line", Notes: notes}}
	return d, sheet.fill(d)
}

// separatorOf returns a text's separator, and the text without any line that states it.
func separatorOf(text string) (byte, string) {
	if separator, rest := statedSeparator(text); separator != 0 {
		return separator, rest
	}
	return findSeparator(text), text
}

// statedSeparator takes Excel's "sep=;" off the first line, and leaves that line empty.
func statedSeparator(text string) (byte, string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return 0, text
	}
	if line := strings.Trim(text[:end], `"`); len(line) >= 5 && line[4] <= '~' && strings.EqualFold(line[:4], "sep=") {
		return line[4], text[end:]
	}
	return 0, text
}

// findSeparator returns the separator that makes the best table of the first lines.
func findSeparator(text string) byte {
	const sampleBytes = 1 << 20
	text = text[:min(len(text), sampleBytes)]
	best, bestScore := byte(','), 0.0
	for _, separator := range []byte(separators) {
		sample := grid{reader: &reader{limits: standardLimits}}
		widths := map[int]int{}
		scanner := delimited.NewScanner(text, separator, standardLimits.columns)
		for cells := scanner.Next(); cells != nil && len(sample.rows) < sampleRows; cells = scanner.Next() {
			if sample.keep(scanner.Line, cells) {
				widths[len(cells)]++
			}
		}
		if score := tableScore(sample.rows, widths); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// tableScore is the share of rows with the commonest width, and more if there is a header.
func tableScore(rows []Row, widths map[int]int) float64 {
	commonest := 0
	for width, count := range widths {
		if width > 1 {
			commonest = max(commonest, count)
		}
	}
	if commonest == 0 {
		return 0
	}
	score := float64(commonest) / float64(len(rows))
	if start, found := findHeader(rows); found && filled(rows[start]) > 1 {
		score++
	}
	return score
}
