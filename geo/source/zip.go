package source

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/source/internal/charset"
	"beatplan/geo/unit"
)

// clutter matches the members that come with data but are not data.
var clutter = regexp.MustCompile(`(?i)(^|/)(__MACOSX/|\.[^/]*$|(read_?me|licen[cs]e|terms|metadata|disclaimer|thumbs\.db)[^/]*$)|` +
	`\.(shx|prj|cpg|cst|sbn|sbx|qix|qpj|qmd|qml|lyrx?|atx|ai[hn]|csvt|(shp|iso|aux)\.xml|gpkg-(wal|shm)|pdf|docx?|rtf|md|png|jpe?g|ini)$`)

// archive is a zip file's members, under their names in lower case.
type archive struct {
	reader  *reader
	members map[string]*zip.File
	// wrappers counts what lies around a member.
	wrappers int
}

func (r *reader) zipLayers(c content) ([]layer, error) {
	if err := r.checkWrappers(c); err != nil {
		return nil, err
	}
	// Package zip would list the members however many they are, so they are counted by their marks.
	if bytes.Count(c.data, []byte("PK\x01\x02")) > r.limits.members {
		return nil, pastLimit("it is past the limit of %s in an archive", unit.Count(r.limits.members, "file"))
	}
	zipped, err := zip.NewReader(bytes.NewReader(c.data), int64(len(c.data)))
	// Nothing is written to disk, so a member's path can do no harm.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("the zip archive is damaged or ends early")
	}
	a := archive{reader: r, members: map[string]*zip.File{}, wrappers: c.wrappers + 1}
	for _, member := range zipped.File {
		member.Name, _ = charset.Decode([]byte(strings.ReplaceAll(member.Name, `\`, "/")), nil)
		a.members[strings.ToLower(member.Name)] = member
	}
	switch {
	case a.members["xl/workbook.xml"] != nil:
		return r.workbookLayers(c, zipped)
	case a.members["xl/workbook.bin"] != nil:
		return nil, unsupported(foreign{"a binary Excel workbook", saveAsTable})
	case a.members["mimetype"] != nil, a.members["word/document.xml"] != nil, a.members["index/document.iwa"] != nil:
		return nil, unsupported(foreign{"an OpenDocument, Numbers or Word file", saveAsTable})
	}
	if picked := a.members[strings.ToLower(r.file.Layer)]; picked != nil {
		return a.layers(c.name, []*zip.File{picked})
	}
	return a.layers(c.name, zipped.File)
}

func (a archive) layers(within string, members []*zip.File) ([]layer, error) {
	members = slices.DeleteFunc(slices.Clone(members), a.isSideFile)
	if err := a.checkTotal(members); err != nil {
		return nil, err
	}
	var layers []layer
	var firstFault error
	for _, member := range members {
		found, err := a.memberLayers(path.Join(within, member.Name), member)
		// The user may have named another member than the one that is too large.
		if isPastLimit(err) && a.reader.file.Layer == "" {
			return nil, err
		}
		if err != nil {
			fault := *asInputError(err)
			fault.Place = strings.TrimSuffix(member.Name+", "+fault.Place, ", ")
			if firstFault == nil {
				firstFault = &fault
			}
			if _, other := errors.AsType[unfitError](err); !other {
				layers = append(layers, layer{name: path.Join(within, member.Name), read: func() (*rawTable, error) { return nil, err }})
			}
		}
		layers = append(layers, found...)
	}
	switch {
	case len(layers) > 0:
		return layers, nil
	case firstFault != nil:
		return nil, firstFault
	}
	return nil, &InputError{Fault: "the archive holds no data", Cure: a.reader.shape.formats()}
}

// isSideFile reports whether a member is read only along with another, if at all.
func (a archive) isSideFile(member *zip.File) bool {
	name := strings.ToLower(member.Name)
	return strings.HasSuffix(name, "/") || clutter.MatchString(name) ||
		strings.HasSuffix(name, ".dbf") && a.members[withExtension(name, ".shp")] != nil
}

// checkTotal refuses members that are too large together, before the first of them is unpacked.
func (a archive) checkTotal(members []*zip.File) error {
	room := uint64(a.reader.allowance - a.reader.unpacked)
	for _, member := range members {
		if strings.Contains(strings.ToLower(member.Name), ".gdb/") {
			continue
		}
		if member.UncompressedSize64 > room {
			return a.reader.unpacksTooFar()
		}
		room -= member.UncompressedSize64
	}
	return nil
}

func (a archive) memberLayers(name string, member *zip.File) ([]layer, error) {
	if strings.Contains(strings.ToLower(name), ".gdb/") {
		return nil, unsupported(geodatabase)
	}
	data, err := a.unpack(member)
	if err != nil {
		return nil, err
	}
	beside := func(extension string) ([]byte, error) {
		if other := a.members[withExtension(strings.ToLower(member.Name), extension)]; other != nil {
			return a.unpack(other)
		}
		return nil, nil
	}
	return a.reader.layers(content{name: name, data: data, wrappers: a.wrappers, beside: beside})
}

func (a archive) unpack(member *zip.File) ([]byte, error) {
	if member.Flags&1 != 0 {
		return nil, &InputError{Fault: "it is locked with a password", Cure: unpackFirst}
	}
	// Package zip holds a member to its stated size, so that can be refused unread.
	if err := a.reader.charge(member.UncompressedSize64); err != nil {
		return nil, err
	}
	// An open member holds nothing but memory, so it need not be closed.
	open := func() (io.Reader, error) { return member.Open() }
	opened, err := open()
	if err != nil {
		return nil, &InputError{Fault: fmt.Sprintf("it cannot be unpacked (%v)", err), Cure: unpackFirst}
	}
	data, err := a.reader.hold(stream{Reader: opened, size: int64(member.UncompressedSize64), rewind: open})
	if err != nil {
		return nil, unpackError(err)
	}
	return data, nil
}
