package export

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
)

const shiftPrefix = "shift-"

// ShiftFolders returns the folder that Shifts writes to for each of the shifts so named: dir itself if
// there is only one, and otherwise a folder in it such as shift-nights.
func ShiftFolders(dir string, names []string) (folders []string) {
	if len(names) == 1 {
		return []string{dir}
	}
	const longest = 40
	for i, name := range names {
		words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) })
		letters, place := []rune(strings.Join(words, "-")), strconv.Itoa(i+1)
		folder := filepath.Join(dir, shiftPrefix+cmp.Or(string(letters[:min(len(letters), longest)]), place))
		for slices.Contains(folders, folder) {
			folder += "-" + place
		}
		folders = append(folders, folder)
	}
	return folders
}

// planFolders returns the folder of each plan of each shift.
func planFolders(dir string, shifts [][]*patrol.Plan) (folders []string) {
	names := make([]string, len(shifts))
	for i, plans := range shifts {
		if len(plans) > 0 {
			names[i] = plans[0].Shift
		}
	}
	for i, root := range ShiftFolders(dir, names) {
		for _, plan := range shifts[i] {
			folders = append(folders, folderOf(root, plan))
		}
	}
	return folders
}

// addAllSheets adds one file with the sheets of all the plans, day by day.
func addAllSheets(ctx context.Context, batch *atomicfile.Batch, dir string, plans []*patrol.Plan, options sheet.Options) error {
	sheets, err := sheet.Compose(ctx, patrol.ByDate(plans), options)
	if err != nil {
		return err
	}
	return batch.Add(inputs.Data, filepath.Join(dir, sheetsName), func(w io.Writer) error { return sheets.WritePDF(ctx, w, nil) })
}

// CheckShifts is CheckFolder for Shifts.
func CheckShifts(dir string, shifts []patrol.Settings) error {
	names := make([]string, len(shifts))
	for i, s := range shifts {
		names[i] = s.Shift.Name
	}
	for i, folder := range ShiftFolders(dir, names) {
		if err := CheckFolder(folder, shifts[i]); err != nil {
			return err
		}
	}
	if len(shifts) == 1 {
		return nil
	}
	return CheckFile(AllSheetsPath(dir), OtherContent)
}

// AllSheetsPath returns where Shifts writes the sheets of several shifts together.
func AllSheetsPath(dir string) string { return filepath.Join(dir, sheetsName) }
