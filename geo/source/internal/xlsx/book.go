// Package xlsx reads the cells of an Excel workbook as a stream. It gives what a cell holds, not what
// it shows, and reports any damage: a sheet never just ends early.
package xlsx

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strings"
)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet

	date1904 bool
	shared   sharedStrings
	// isDate tells of each style whether it shows a date or a time.
	isDate []bool
}

// Sheet is one sheet of cells.
type Sheet struct {
	Name   string
	Hidden bool
	// Size is the length of its XML.
	Size uint64

	part *zip.File
}

// Open reads all of a workbook but its sheets. Parts holds the archive's members under their names in lower case.
func Open(ctx context.Context, parts map[string]*zip.File) (*Book, error) {
	b := &Book{}
	byID, byType := map[string]*zip.File{}, map[string]*zip.File{"sharedStrings": parts["xl/sharedstrings.xml"], "styles": parts["xl/styles.xml"]}
	charts := map[string]bool{}
	err := eachElement(ctx, parts["xl/_rels/workbook.xml.rels"], func(e xml.StartElement, _ *scanner) error {
		target, kind := strings.ToLower(attribute(e, "Target")), path.Base(attribute(e, "Type"))
		if !path.IsAbs(target) {
			target = "/xl/" + target
		}
		if part := parts[path.Clean(target)[1:]]; part != nil {
			byID[attribute(e, "Id")], byType[kind] = part, part
		}
		charts[attribute(e, "Id")] = kind == "chartsheet"
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = eachElement(ctx, parts["xl/workbook.xml"], func(e xml.StartElement, _ *scanner) error {
		switch id := attribute(e, "id"); {
		case e.Name.Local == "workbookPr":
			b.date1904 = b.date1904 || isTrue(attribute(e, "date1904"))
		case e.Name.Local != "sheet" || charts[id]:
		case len(b.Sheets) > len(parts):
			return errors.New("it lists more sheets than it holds")
		default:
			sheet := Sheet{Name: attribute(e, "name"), Hidden: strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden"), part: byID[id]}
			if sheet.part != nil {
				sheet.Size = sheet.part.UncompressedSize64
			}
			b.Sheets = append(b.Sheets, sheet)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if b.isDate, err = readStyles(ctx, byType["styles"]); err != nil {
		return nil, err
	}
	return b, b.shared.read(ctx, byType["sharedStrings"])
}

// sharedStrings holds the texts that cells refer to by number, end to end to save room.
type sharedStrings struct {
	text strings.Builder
	ends []uint32
}

func (s *sharedStrings) read(ctx context.Context, part *zip.File) error {
	return eachElement(ctx, part, func(e xml.StartElement, in *scanner) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := in.text()
		s.text.WriteString(text)
		s.ends = append(s.ends, uint32(s.text.Len())) //nolint:gosec // The caller bounds the archive's size.
		return err
	})
}

func (s *sharedStrings) at(i int) (string, error) {
	switch {
	case i < 0 || i >= len(s.ends):
		return "", fmt.Errorf("a cell refers to text number %d, which the workbook lacks", i)
	case i == 0:
		return s.text.String()[:s.ends[0]], nil
	}
	return s.text.String()[s.ends[i-1]:s.ends[i]], nil
}
