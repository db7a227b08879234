package xlsx

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// readStyles tells of each of the cells' styles whether it shows a date or a time.
func readStyles(ctx context.Context, part *zip.File) (isDate []bool, err error) {
	codes, list := map[int]string{}, ""
	err = eachElement(ctx, part, func(e xml.StartElement, in *scanner) error {
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch {
		case in.depth == 2:
			list = e.Name.Local
		case list == "numFmts":
			codes[id] = attribute(e, "formatCode")
		case list == "cellXfs" && e.Name.Local == "xf":
			isDate = append(isDate, isDateFormat(id, codes[id]))
		}
		return nil
	})
	return isDate, err
}

var formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|\[[^\]]*\]|[\\_*].|general`)

func isDateFormat(id int, code string) bool {
	if code != "" {
		return strings.ContainsAny(formatLiterals.ReplaceAllString(code, ""), "ymdhsYMDHS")
	}
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
}

// number words a cell's number in full, or as a date. What a cell shows may be rounded, or have day
// and month in either order.
func (b *Book) number(text string, style int) string {
	const lastDay, excelDigits, longestPlain = 2_958_465, 15, 1e21
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil:
		return text
	case style >= 0 && style < len(b.isDate) && b.isDate[style] && value >= 0 && value <= lastDay:
		return b.date(value)
	case !strings.ContainsAny(text, ".eE") || math.Abs(value) >= longestPlain:
		return text
	}
	// The last digits of 45.100000000000001 come from binary, and Excel never shows them.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', excelDigits, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func (b *Book) date(days float64) string {
	const secondsPerDay = 24 * 60 * 60
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds := int64(math.Round(days * secondsPerDay))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case seconds < secondsPerDay:
		return moment.Format(time.TimeOnly)
	case seconds%secondsPerDay == 0:
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
