package crime

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"golang.org/x/text/encoding/unicode"

	"beatplan/geo/source"
)

func TestColumnsAreFoundUnaided(t *testing.T) {
	for _, c := range []struct {
		name  string
		lines []string
		want  Columns
	}{
		{
			"the crime's date before the report's",
			[]string{"File Number,Date of Report,Updated On,Crime Date Time,Crime,Location", "16-1,4/14/2016,5/1/2016,4/13/2016 20:00,Theft,100 MAIN ST"},
			Columns{Case: "File Number", Reported: "Date of Report", Date: "Crime Date Time", Offence: "Crime", Address: "Location"},
		},
		{
			"words before a local code, and degrees before feet",
			[]string{"Crime,Description,Weapon,X Coordinate,Y Coordinate,LAT,LONG_", "31111,ROBBERY,FIREARM,890100,992700,45.1,-93.2"},
			Columns{Offence: "Description", Latitude: "LAT", Longitude: "LONG_"},
		},
		{
			"a category with its detail",
			[]string{"Category,Descript,Resolution,X,Y", "LARCENY,THEFT FROM AUTO,UNFOUNDED,-93.2,45.1"},
			Columns{Offence: "Category", Detail: "Descript", Status: "Resolution", Latitude: "Y", Longitude: "X"},
		},
		{
			"from and to in four columns",
			[]string{"CMPLNT_NUM,CMPLNT_FR_DT,CMPLNT_FR_TM,CMPLNT_TO_DT,CMPLNT_TO_TM,OFNS_DESC,Lat_Lon", `7,1/20/2020,22:00,1/21/2020,06:00,ROBBERY,"(45.1, -93.2)"`},
			Columns{
				Case: "CMPLNT_NUM", Date: "CMPLNT_FR_DT", Time: "CMPLNT_FR_TM", EndDate: "CMPLNT_TO_DT", EndTime: "CMPLNT_TO_TM",
				Offence: "OFNS_DESC", Coordinates: "Lat_Lon",
			},
		},
		{
			"a date and an address in pieces",
			[]string{"TYPE,YEAR,MONTH,DAY,HOUR,Street Number,Street Name,Cross Street", "Theft,2020,1,20,22,100,MAIN ST,OAK AVE"},
			Columns{Offence: "TYPE", Date: "YEAR + MONTH + DAY", Time: "HOUR", Address: "Street Number + Street Name", CrossStreet: "Cross Street"},
		},
		{
			"words under the heading of an id, and local time before UTC",
			[]string{"offense_id,offense_code,offense_type_id,datetime,date,time", "2024007,2305,theft-from-vehicle,2024-01-21 03:00:00+00,2024-01-20,22:00"},
			Columns{Offence: "offense_type_id", Date: "date", Time: "time"},
		},
		{
			"AM and PM apart, and an address with both directions",
			[]string{"Date,Time,AM/PM,House No,Dir,Street,Street Type,Suffix", "1/20/2020,7:30,PM,100,N,MAIN,ST,NW"},
			Columns{Date: "Date", Time: "Time + AM/PM", Address: "House No + Dir + Street + Street Type + Suffix"},
		},
		{
			"the offence before the call, and a span in numbered columns",
			[]string{"INCI_ID,Call Problem,Type of Incident,DATE_REPT,Date1,Date2", "7,BURGLARY,THEFT,1/23/2020,1/20/2020,1/21/2020"},
			Columns{Case: "INCI_ID", Offence: "Type of Incident", Reported: "DATE_REPT", Date: "Date1", EndDate: "Date2"},
		},
		{
			"nobody's home, however its heading is shortened",
			[]string{"Vict_Addr,Caller Address,victim_lat,victim_lon,Scene", "100 MAIN ST,100 MAIN ST,45.1234,-93.2345,200 OAK AVE"},
			Columns{Address: "Scene"},
		},
		{
			"Spanish",
			[]string{"Número de caso;Fecha;Hora;Delito;Dirección;Longitud;Latitud", "7;23/04/2019;12:30;Hurto;Calle Mayor 4;-75,56;6,25"},
			Columns{Case: "Número de caso", Date: "Fecha", Time: "Hora", Offence: "Delito", Address: "Dirección", Longitude: "Longitud", Latitude: "Latitud"},
		},
		{
			"no header",
			[]string{"1/20/06 0:00,3,BURGLARY,2404,-121.391,38.550", "1/21/06 0:10,5,PETTY THEFT,2204,-121.490,38.474"},
			Columns{Date: "Column 1", Offence: "Column 3", Longitude: "Column 5", Latitude: "Column 6"},
		},
		{
			"neither a kind of place nor the victim's home",
			[]string{"ID,location_type,Victim Address,latitude,longitude", "1,parking lot,100 MAIN ST,45.1,-93.2"},
			Columns{Latitude: "latitude", Longitude: "longitude"},
		},
	} {
		if got := mustRead(t, ReadOptions{}, csvFile(c.lines...)).Previews[0].Chosen; !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestColumnsCanBeOverridden(t *testing.T) {
	file := csvFile("Case,Offense,Final,Latitude,Longitude,Where", "1,Theft,Robbery,"+onMain+",200 Oak Ave", "1,Theft,Robbery,"+onMain+",200 Oak Ave")
	reports := mustRead(t, ReadOptions{Columns: Columns{Offence: "final", Case: NoColumn, Latitude: NoColumn, Longitude: NoColumn}}, file)
	wantWeights(t, mustJoin(t, reports, town(), JoinOptions{}), 0, 4)
	if p := reports.Previews[0]; p.Total != 2 || p.Rows[1][2] != "Robbery" || p.Headings[2] != p.Chosen[Offence] {
		t.Errorf("preview: %+v", p)
	}

	// A heading need only be in one of the files.
	reports = mustRead(t, ReadOptions{Columns: Columns{Offence: "Final"}}, csvFile(header, "Theft,"+onOak), file)
	wantWeights(t, mustJoin(t, reports, town(), JoinOptions{}), 2, 1)

	for pattern, options := range map[string]ReadOptions{
		`no column "Kind".*"Final"`: {Columns: Columns{Offence: "Kind"}},
		`no field "colour"`:         {Columns: Columns{"colour": "Final"}},
		"date order":                {DateOrder: "mmdd"},
		"time zone":                 {TimeZone: "Central"},
	} {
		_, err := Read(t.Context(), []source.File{file}, options)
		_ = wantFault(t, err, pattern)
	}
}

func TestCoordinatesInEveryForm(t *testing.T) {
	lat, lon, _ := strings.Cut(onMain, ",")
	mercator := project.WGS84.ToMercator(ground.Globe(orb.Point{50, 5}))
	inMercator := func(lines ...string) source.File {
		file := csvFile(lines...)
		file.CRS = 3857
		return file
	}
	exported, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		"Incidents, March;;\r\n;;\r\nOffense;Latitude;Longitude\r\nRobbery;" + strings.ReplaceAll(lat+";"+lon, ".", ",") + "\r\n")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name    string
		file    source.File
		warning string
	}{
		{"swapped", csvFile("Offense,Longitude,Latitude", "Robbery,"+onMain), "swapped in 1 report"},
		{"without the minus sign", csvFile(header, "Robbery,"+lat+","+lon[1:]), "minus sign"},
		{"in one cell", csvFile("Offense,Location", `Robbery,"(`+onMain+`)"`), ""},
		{"in one cell, longitude first", csvFile("Offense,Location", `Robbery,"`+lon+" "+lat+`"`), "swapped"},
		{"projected", inMercator("Offense,X,Y", fmt.Sprintf("Robbery,%f,%f", mercator[0], mercator[1])), ""},
		{"projected and swapped", inMercator("Offense,Y,X", fmt.Sprintf("Robbery,%f,%f", mercator[0], mercator[1])), "swapped"},
		{"degrees in spite of a given system", inMercator(header, "Robbery,"+onMain), ""},
		{"from a spreadsheet", source.File{Path: "march.csv", Data: []byte(exported)}, ""},
		{"as points", csvFile(`{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"offense": "Robbery"},
			"geometry": {"type": "Point", "coordinates": [` + lon + "," + lat + `]}}]}`), ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			joined := mustJoin(t, mustRead(t, ReadOptions{}, c.file), town(), JoinOptions{})
			wantWeights(t, joined, 2, 0)
			if c.warning != "" {
				wantWarning(t, joined, c.warning)
			}
		})
	}
}

func TestSwapIsSeenWithoutStreets(t *testing.T) {
	joined := mustJoin(t, mustRead(t, ReadOptions{}, csvFile(header, "Theft,-93.2,45")), nil, JoinOptions{})
	if got := joined.Points(); !slices.Equal(got, []orb.Point{{-93.2, 45}}) {
		t.Errorf("got %v", got)
	}
}

func TestAnUndeclaredSystemIsProposedAndNotGuessed(t *testing.T) {
	mercator := project.WGS84.ToMercator(ground.Globe(orb.Point{50, 5}))
	file := csvFile("Offense,XCoord,YCoord", "Theft,0,0", fmt.Sprintf("Theft,%f,%f", mercator[0], mercator[1]))
	_, err := Join(t.Context(), mustRead(t, ReadOptions{}, file), nil, JoinOptions{Near: town().Bound()})
	_ = wantFault(t, err, "3857")
	for _, file.CRS = range []source.EPSG{0, 32615} {
		_, err := Join(t.Context(), mustRead(t, ReadOptions{}, file), town(), JoinOptions{})
		if fault := wantFault(t, err, "3857"); len(fault.Systems) == 0 || fault.Systems[0].Code != 3857 {
			t.Errorf("with system %d, proposed %v", file.CRS, fault.Systems)
		}
	}
}

func FuzzReadAndJoin(f *testing.F) {
	f.Add([]byte("Case,Date,Time,Offense,Latitude,Longitude,Address\n1,1/2/2020,2200,Theft," + onMain + ",100 Main St\n"))
	f.Add([]byte("1/20/06 0:00;BURGLARY;Main St & Oak Ave\n"))
	network := town()
	f.Fuzz(func(t *testing.T, data []byte) {
		reports, err := Read(t.Context(), []source.File{{Path: "reports.csv", Data: append([]byte{}, data...)}}, ReadOptions{})
		if err != nil {
			return
		}
		for _, options := range []JoinOptions{{}, {HalfLife: 30, Period: Period{Hours: Hours{22 * 60, 6 * 60}}}} {
			if _, err := Join(t.Context(), reports, network, options); err == nil {
				mustJoin(t, reports, network, options)
			}
		}
	})
}
