package source

import (
	"bytes"
	"regexp"
	"strings"

	"beatplan/geo/source/internal/charset"
	"beatplan/geo/source/internal/osmfile"
	"beatplan/geo/source/internal/shapefile"
)

// foreign is a format that we recognise only to say what to do about it.
type foreign struct{ name, cure string }

const (
	saveAsTable = "Save it as .xlsx or CSV"
	exportAsMap = "Download or export it as GeoJSON, Shapefile or GeoPackage"
	unpackFirst = "Unpack it, and open the file inside"
)

var (
	geodatabase = foreign{"an Esri file geodatabase", exportAsMap}

	foreignSignatures = map[string]foreign{
		"\xd0\xcf\x11\xe0":    {"an old or password-protected Office file", saveAsTable + ", without a password"},
		"%PDF-":               {"a PDF", "Ask for the same data as a spreadsheet"},
		"7z\xbc\xaf":          {"a 7-Zip archive", unpackFirst},
		"Rar!\x1a":            {"a RAR archive", unpackFirst},
		"\xfd7zXZ":            {"an xz archive", unpackFirst},
		"\x28\xb5\x2f\xfd":    {"a Zstandard archive", unpackFirst},
		"PAR1\x15":            {"a Parquet file", "Export it as CSV or GeoPackage"},
		"fgb\x03":             {"a FlatGeobuf file", exportAsMap},
		"\x89PNG":             {"a picture", exportAsMap},
		"\xff\xd8\xff":        {"a picture", exportAsMap},
		"version https://git": {"a Git LFS pointer", "Download the file that it stands for"},
	}
)

func unsupported(f foreign) error {
	return unfitError{&InputError{Fault: "it is " + f.name + ", which Beatplan cannot read", Cure: f.cure}}
}

// layers recognises content by its first bytes, and lists what can be read from it.
func (r *reader) layers(c content) ([]layer, error) {
	single := func(read func(content) (*rawTable, error)) ([]layer, error) {
		return []layer{{name: c.name, read: func() (*rawTable, error) { return read(c) }}}, nil
	}
	switch {
	case isGzip(c.data), isBzip2(c.data):
		return r.compressedLayers(c)
	case isZip(c.data):
		return r.zipLayers(c)
	case hasPrefix(c.data, sqliteSignature):
		return r.packageLayers(c)
	case shapefile.IsShapes(c.data):
		return single(r.readShapefile)
	case shapefile.IsTable(c.data):
		return single(r.readDBF)
	case osmfile.IsPBF(c.data):
		return single(r.readPBF)
	case isTar(c.data):
		return nil, unsupported(foreign{"a tar archive", unpackFirst})
	}
	for signature, format := range foreignSignatures {
		if hasPrefix(c.data, signature) {
			return nil, unsupported(format)
		}
	}
	switch head := textHead(c.data); {
	case head == "" && len(c.data) <= headSize:
		return nil, &InputError{Fault: "it is empty", Cure: fetchAgain}
	case isBinary(head):
		return nil, unfitError{&InputError{Fault: "it is in no format that Beatplan reads", Cure: r.shape.formats()}}
	case isJSON(head):
		return single(r.readJSON)
	case strings.HasPrefix(head, "<") && xmlRoot(head) == "osm":
		return single(r.readOSMXML)
	case r.takesGPX && strings.HasPrefix(head, "<") && xmlRoot(head) == "gpx":
		return single(r.readGPX)
	case strings.HasPrefix(head, "<") && xmlRoot(head) != "":
		return nil, unsupported(r.foreignXML(xmlRoot(head)))
	case strings.HasPrefix(head, "PROJCS["), strings.HasPrefix(head, "GEOGCS["):
		return nil, unfitError{&InputError{Fault: "it is only the .prj file of a Shapefile", Cure: keepTogether}}
	}
	return single(r.readDelimited)
}

// headSize is how many bytes show what kind of text a file is.
const headSize = 4096

func textHead(data []byte) string {
	head, _ := charset.Decode(data[:min(len(data), headSize)], nil)
	return trim(head)
}

// isPacked reports whether data is in a binary format that may have text near its start.
func isPacked(data []byte) bool {
	return isGzip(data) || isBzip2(data) || isZip(data) || isTar(data) || hasPrefix(data, sqliteSignature) || osmfile.IsPBF(data)
}

func isGzip(data []byte) bool { return hasPrefix(data, "\x1f\x8b") }

func isZip(data []byte) bool { return hasPrefix(data, "PK\x03\x04") || hasPrefix(data, "PK\x05\x06") }

func isBzip2(data []byte) bool {
	return hasPrefix(data, "BZh") && len(data) >= 10 &&
		(bytes.Equal(data[4:10], []byte("1AY&SY")) || data[4] == 0x17)
}

func isTar(data []byte) bool {
	mark := data[min(len(data), 257):]
	return hasPrefix(mark, "ustar\x00") || hasPrefix(mark, "ustar  \x00")
}

var firstTag = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<![^-][^>]*>)*<(?:\w+:)?(\w+)`)

// xmlRoot returns the name of the outermost element in lower case, or "".
func xmlRoot(head string) string {
	if match := firstTag.FindStringSubmatch(head); match != nil {
		return strings.ToLower(match[1])
	}
	return ""
}

func (r *reader) foreignXML(root string) foreign {
	switch root {
	case "html", "head", "meta", "body", "div", "table":
		return foreign{"a web page", "Download the data itself, or open the page in a spreadsheet and save it as .xlsx"}
	case "kml", "gpx":
		return foreign{"a " + strings.ToUpper(root) + " file", exportAsMap}
	case "workbook":
		return foreign{"an XML spreadsheet", saveAsTable}
	}
	return foreign{"XML other than OpenStreetMap's", r.shape.formats()}
}

func isBinary(head string) bool {
	controls := 0
	for i := range len(head) {
		if c := head[i]; c < ' ' && c != '\t' && c != '\n' && c != '\r' {
			controls++
		}
	}
	return controls > 2+len(head)/50
}

// isJSON tells JSON from a table that starts with "[Case No]" or a "{GUID}".
func isJSON(head string) bool {
	if head == "" || !strings.ContainsRune("{[/", rune(head[0])) {
		return false
	}
	rest := trim(head[1:])
	switch head[0] {
	case '{':
		return rest == "" || strings.ContainsRune(`"'}/`, rune(rest[0]))
	case '[':
		return rest == "" || strings.ContainsRune(`{[]"`, rune(rest[0]))
	}
	return (strings.HasPrefix(head, "//") || strings.HasPrefix(head, "/*")) && strings.Contains(head, "{")
}
