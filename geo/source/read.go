package source

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"

	"beatplan/geo/internal/crs"
	"beatplan/geo/source/internal/charset"
)

// Read returns the one layer of a file that holds the shape, with all its rows, whatever their
// own geometry. A fault in the file is an *InputError.
func Read(ctx context.Context, file File, shape Shape) (*Table, error) {
	return read(ctx, file, shape, standardLimits)
}

// reader holds what one call of Read needs in every format.
type reader struct {
	ctx    context.Context
	file   File
	shape  Shape
	limits limits
	// takesGPX is set for a vehicle log.
	takesGPX bool
	// page is File.Encoding, or nil.
	page encoding.Encoding
	// allowance is how many bytes may be unpacked, and unpacked is how many were.
	allowance, unpacked int64
}

// rawTable is a table whose geometries are still in the file's own coordinates.
type rawTable struct {
	Table
	system *crs.System
	// systemErr says why the declared system is of no use. File.CRS makes up for that.
	systemErr error
}

func (d *rawTable) note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

func (d *rawTable) addLabel(column, code, label string) {
	if d.Labels == nil {
		d.Labels = map[string]map[string]string{}
	}
	if d.Labels[column] == nil {
		d.Labels[column] = map[string]string{}
	}
	d.Labels[column][trim(code)] = trim(strings.ToValidUTF8(label, "\ufffd"))
}

func read(ctx context.Context, file File, shape Shape, limits limits) (*Table, error) {
	return (&reader{ctx: ctx, file: file, shape: shape, limits: limits}).run()
}

func (r *reader) run() (*Table, error) {
	table, err := r.table()
	if r.ctx.Err() != nil {
		return nil, r.ctx.Err()
	}
	if err != nil {
		fault := asInputError(err)
		if fault.File == "" {
			fault.File = r.file.Path
		}
		return nil, fault
	}
	return table, nil
}

func (r *reader) table() (*Table, error) {
	if r.file.Encoding != "" {
		if r.page = charset.Named(r.file.Encoding); r.page == nil {
			return nil, &InputError{Fault: fmt.Sprintf("the encoding %q is unknown", r.file.Encoding),
				Cure: "Give a name such as windows-1250 or shift_jis"}
		}
	}
	whole, err := r.open()
	if err != nil {
		return nil, err
	}
	r.allowance = r.limits.unpackAllowance(len(whole.data))
	layers, err := r.layers(whole)
	if err != nil {
		return nil, err
	}
	d, err := r.choose(layers)
	if err != nil {
		return nil, err
	}
	if err := r.project(d); err != nil {
		return nil, err
	}
	return &d.Table, nil
}

// asInputError takes any failure of a parser for damage to the file.
func asInputError(err error) *InputError {
	if fault, ok := errors.AsType[*InputError](err); ok {
		return fault
	}
	return &InputError{Fault: err.Error(), Cure: fetchAgain}
}

const fetchAgain = "Download or export it again"

// proceed is called for each row, so that reading stops on cancellation and at the limits.
func (r *reader) proceed(rows, columns int) error {
	if rows%1024 == 0 && r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	return r.limits.checkTable(rows, columns)
}

// decode returns data as text, with a note if that took a guess.
func (r *reader) decode(data []byte) (text string, notes []string) {
	text, guess := charset.Decode(data, r.page)
	if guess != nil {
		notes = []string{guessNote(guess.Name, fmt.Sprintf("line %d", guess.Line), guess.Example)}
	}
	return text, notes
}

func guessNote(page, place, example string) string {
	return fmt.Sprintf("The text is not Unicode, and was read as %s: %s has %.40q. If that is misspelt, save the file as UTF-8",
		page, place, example)
}
