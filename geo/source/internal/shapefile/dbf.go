package shapefile

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

const (
	dbfHeaderSize = 32
	fieldSize     = 32
)

// Field is a column of a dBASE table.
type Field struct {
	Name         string
	kind         byte
	start, width int
}

// Numeric reports whether the field holds numbers.
func (f Field) Numeric() bool { return f.kind == 'N' || f.kind == 'F' }

// Table is a dBASE table. Its text is in the file's own encoding.
type Table struct {
	Fields []Field
	Count  int
	// CodePage is the one that the header names, or "".
	CodePage string

	records string
	size    int
}

// codePages leaves out the ids that programs write whatever the text is in.
var codePages = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x26: "866", 0x4d: "936", 0x4e: "949", 0x4f: "950", 0x64: "852",
	0x65: "866", 0x7c: "874", 0x7d: "1255", 0x7e: "1256", 0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253", 0xcc: "1257",
}

// IsTable reports whether data starts as a .dbf file does.
func IsTable(data []byte) bool {
	return len(data) > dbfHeaderSize+fieldSize && strings.IndexByte("\x03\x30\x83\x8b", data[0]) >= 0 &&
		data[2] <= 12 && data[3] <= 31 && data[7] == 0 && data[dbfHeaderSize+11] >= 'A' && data[dbfHeaderSize+11] <= 'Z'
}

// ReadTable reads a .dbf file.
func ReadTable(data []byte) (*Table, error) {
	if len(data) < dbfHeaderSize {
		return nil, ErrEndsEarly
	}
	start := int(little.Uint16(data[8:]))
	t := &Table{Count: int(little.Uint32(data[4:])), size: int(little.Uint16(data[10:])), CodePage: codePages[data[29]]}
	if start+t.Count*t.size > len(data) {
		return nil, ErrEndsEarly
	}
	offset := 1 // Each record starts with its deletion mark.
	for at := dbfHeaderSize; at+fieldSize <= start && data[at] != '\r'; at += fieldSize {
		name, _, _ := strings.Cut(string(data[at:at+11]), "\x00")
		field := Field{Name: name, kind: data[at+11], start: offset, width: int(data[at+16])}
		t.Fields, offset = append(t.Fields, field), offset+field.width
	}
	if offset > t.size {
		return nil, errors.New("its header is damaged")
	}
	t.records = string(data[start : start+t.Count*t.size])
	return t, nil
}

// Deleted reports whether a record is marked as deleted.
func (t *Table) Deleted(record int) bool { return t.records[record*t.size] == '*' }

// Value returns a cell as text, with dates as 2006-01-02.
func (t *Table) Value(record int, f Field) string {
	raw := t.records[record*t.size+f.start:][:f.width]
	switch {
	case f.kind == 'I' && f.width == 4:
		return strconv.Itoa(int(int32(little.Uint32([]byte(raw)))))
	case (f.kind == 'B' || f.kind == 'O') && f.width == 8:
		return strconv.FormatFloat(math.Float64frombits(little.Uint64([]byte(raw))), 'f', -1, 64)
	}
	text, _, _ := strings.Cut(raw, "\x00")
	switch text = strings.Trim(text, " "); {
	case text == "", f.kind == 'M', f.Numeric() && text[0] == '*', f.kind == 'D' && text == "00000000", f.kind == 'L' && text == "?":
		return ""
	case f.kind == 'D' && len(text) == 8:
		return text[:4] + "-" + text[4:6] + "-" + text[6:]
	case f.kind == 'L':
		return strconv.FormatBool(strings.ContainsAny(text, "TtYy"))
	}
	return text
}
