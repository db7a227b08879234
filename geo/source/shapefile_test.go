package source

import (
	"strings"
	"testing"
)

const shapefileShown = "name|width|paved\nPeña St|7.5|2020-03-04 LINESTRING(-93.2 45,-93.1 45)\n" +
	"Oak Ave|9| MULTILINESTRING((1 2,3 4),(5 6,7 8))\nPlanned Rd||"

func shapefileParts() files {
	return files{"a.shp": testdata("streets.shp"), "a.shx": testdata("streets.shx"), "a.DBF": testdata("streets.dbf"), "a.prj": testdata("streets.prj")}
}

func TestShapefile(t *testing.T) {
	parts := shapefileParts()
	wantTable(t, inMemory(parts.zipped()), Lines, shapefileShown)
	for name := range parts {
		wantTable(t, File{Path: parts.write(t, name)}, Lines, shapefileShown)
	}
	delete(parts, "a.shx")
	wantTable(t, inMemory(parts.zipped()), Lines, shapefileShown)

	parts["a.cpg"] = "ANSI 1250\r\n"
	wantTable(t, inMemory(parts.zipped()), Lines, strings.Replace(shapefileShown, "ñ", "ń", 1))

	delete(parts, "a.DBF")
	wantNote(t, mustRead(t, inMemory(parts.zipped()), Lines), "no .dbf file")
}

func TestADeletedRecordTakesItsShapeWithIt(t *testing.T) {
	parts := shapefileParts()
	parts["a.DBF"] = strings.Replace(parts["a.DBF"], " Pe", "*Pe", 1)
	lines := strings.Split(shapefileShown, "\n")
	wantNote(t, wantTable(t, inMemory(parts.zipped()), Lines, lines[0]+"\n"+lines[2]+"\n"+lines[3]), "1 feature marked as deleted")
}

func TestADBFAloneIsATable(t *testing.T) {
	wantTable(t, inMemory(testdata("streets.dbf")), Points, "name|width|paved\nPeña St|7.5|2020-03-04\nOak Ave|9|\nPlanned Rd||")
}

func TestShapefileFaults(t *testing.T) {
	sound := shapefileParts()
	for says, change := range map[string]files{
		"input: the file ends early":                {"a.shp": sound["a.shp"][:150]},
		"its .dbf file: the file ends early":        {"a.DBF": sound["a.DBF"][:200]},
		"3 shapes, but its .dbf file has 2 records": {"a.DBF": sound["a.DBF"][:4] + "\x02" + sound["a.DBF"][5:]},
		"coordinate system is damaged":              {"a.prj": "PROJCS["},
	} {
		parts := shapefileParts()
		for name, data := range change {
			parts[name] = data
		}
		wantFault(t, inMemory(parts.zipped()), Lines, says)
	}
}
