package gpslog

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

var (
	start = time.Date(2026, 3, 4, 8, 0, 7, 0, time.UTC)
	city  = Options{City: orb.Bound{Min: orb.Point{-71.2, 42.3}, Max: orb.Point{-71, 42.4}}}
)

// A row is one of two cars, 3 km apart, each with ten fixes.
type row struct {
	car      int
	at       time.Time
	lat, lon float64
}

func (r row) stamp() string { return r.at.Format(time.DateTime) }

func rows() (all []row) {
	for i := range 20 {
		all = append(all, row{i%2 + 1, start.Add(time.Duration(i/2*15) * time.Second), 42.35 + 0.001*float64(i/2), -71.1 + 0.04*float64(i%2)})
	}
	return all
}

func table(header string, line func(row) string) string {
	text := header + "\n"
	for _, r := range rows() {
		text += line(r) + "\n"
	}
	return text
}

func plain(r row) string { return fmt.Sprintf("Car %d,%s,%f,%f", r.car, r.stamp(), r.lat, r.lon) }

func gpx() string {
	text := `<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><time>2030-01-01T00:00:00Z</time></metadata>`
	for car := 1; car <= 2; car++ {
		text += "<trk><name>ACTIVE LOG</name><trkseg>"
		for _, r := range rows() {
			if r.car == car {
				text += fmt.Sprintf("<trkpt lon='%f' lat='%f'><ele>3</ele>\n<time>%s</time><extensions><x:time>9</x:time></extensions></trkpt>", r.lon, r.lat, r.at.Format(time.RFC3339))
			}
		}
		text += "</trkseg></trk>"
	}
	return text + "</gpx>"
}

func read(t testing.TB, options Options, texts ...string) (*Log, error) {
	var files []source.File
	for _, text := range texts {
		files = append(files, source.File{Path: "log.txt", Data: []byte(text)})
	}
	return Read(t.Context(), files, options, func(float64) {})
}

func TestEveryFormGivesTheSameTracks(t *testing.T) {
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	if _, err := zipper.Write([]byte(gpx())); err != nil || zipper.Close() != nil {
		t.Fatal(err)
	}
	backwards := strings.Split(strings.TrimSpace(table("", plain)), "\n")
	slices.Reverse(backwards)
	options := city
	options.Planned = []driven.Day{driven.DayOf(start)}
	for name, text := range map[string]string{
		"plain": table("Unit,Timestamp,Latitude,Longitude", plain), "no header": strings.TrimSpace(table("", plain)),
		"GPX": gpx(), "GPX, compressed": zipped.String(),
		"unsorted":        "Unit,Timestamp,Latitude,Longitude\n" + strings.Join(backwards, "\n"),
		"swapped":         table("Unit,Timestamp,Longitude,Latitude", plain),
		"a last update":   table("Call Sign,Last Updated,Lat,Lng", plain),
		"a loose heading": table("name,when,y,x", plain),
		"traits before the vehicle": table("id,Unit Type,Vehicle Status,VehicleID,GPS Time,lat,lon", func(r row) string {
			return fmt.Sprintf("%d,patrol,free,%d,%s,%f,%f", r.at.Unix()*2+int64(r.car), 100+r.car, r.stamp(), r.lat, r.lon)
		}),
		"Unix time, one cell for the place": table("device_id,timestamp,position", func(r row) string {
			return fmt.Sprintf("%d,%d,POINT (%f %f)", r.car, r.at.UnixMilli(), r.lon, r.lat)
		}),
		"day first, in two columns": table("Unidad;Fecha;Hora;Latitud;Longitud", func(r row) string {
			return strings.ReplaceAll(fmt.Sprintf("P%d;%s;%f;%f", r.car, r.at.Format("02/01/2006;15:04:05"), r.lat, r.lon), ".", ",")
		}),
		"month first": table("Vehicle,Date/Time,Lat,Long", func(r row) string {
			return fmt.Sprintf("%d,%s,%f,%f", r.car, r.at.Format("1/2/2006 3:04:05 PM"), r.lat, r.lon)
		}),
	} {
		t.Run(name, func(t *testing.T) {
			log, err := read(t, options, text)
			if err != nil {
				t.Fatal(err)
			}
			if log.Rows != 20 || len(log.Tracks) != 2 || len(log.Tracks[0].Fixes) != 10 || len(log.Tracks[1].Fixes) != 10 {
				t.Fatalf("got %+v", log)
			}
			slices.SortFunc(log.Tracks, func(a, b *Track) int { return cmp.Compare(a.Fixes[0].At.Lon(), b.Fixes[0].At.Lon()) })
			for i, r := range rows() {
				if fix := log.Tracks[r.car-1].Fixes[i/2]; fix.Time != when.At(r.at) || plane.Distance(fix.At, orb.Point{r.lon, r.lat}) > 1 {
					t.Fatalf("got %v, want %v", fix, r)
				}
			}
			twice, err := read(t, options, text, text)
			if err != nil || len(twice.Tracks) != 2 || twice.Duplicate != 20 {
				t.Errorf("given twice: %+v, %v", twice, err)
			}
		})
	}
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	log, err := read(t, city, table("Unit,Timestamp,Latitude,Longitude", plain)+plain(rows()[0])+"\n"+
		"Car 1,2026-03-04 09:00:00,0,0\nCar 1,2026-03-04 09:00:01,,\nCar 1,soon,42.35,-71.1\nCar 1,2026-03-04,42.35,-71.1\n,2026-03-04 09:00:02,42.35,-71.1\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := [...]int{log.Rows, log.Duplicate, log.NoPlace, log.NoTime, log.Unreadable}; got != [...]int{26, 1, 2, 2, 1} {
		t.Errorf("rows, duplicates, without a place, without a time and unreadable: %v", got)
	}
}

func TestTimesInUTCAreMovedOrWarnedOf(t *testing.T) {
	options := city
	options.Zone = time.FixedZone("", -9*3600)
	moved, err := read(t, options, gpx())
	if track := moved.Tracks[0]; err != nil || track.Local(track.Fixes[0].Time).Time().Format(time.DateTime) != "2026-03-03 23:00:07" || moved.Warnings != nil {
		t.Errorf("with a zone: %+v, %v", moved, err)
	}
	if left, err := read(t, city, gpx()); err != nil || len(left.Warnings) != 1 || !strings.Contains(left.Warnings[0].Public, "UTC") {
		t.Errorf("without: %+v, %v", left, err)
	}
}

func TestWhatCannotBeReadRightIsRefused(t *testing.T) {
	with := func(header, format string) string {
		return table(header, func(r row) string { return fmt.Sprintf(format, r.car, r.stamp(), r.lat, r.lon) })
	}
	for text, want := range map[string]string{
		with("Time,Lat,Lon", "%[2]s,%[3]f,%[4]f"):                 "no column of vehicles",
		with("Unit,Time,Lat,Lon", "Patrol,%[2]s,%[3]f,%[4]f"):     `the same "Unit" jump about`,
		with("Unit,Lat,Lon", "%[1]d,%[3]f,%[4]f"):                 "no column of dates",
		with("Unit,Time", "%[1]d,%[2]s"):                          "no coordinates",
		with("Unit,Time,Lat,Lon", "%[1]d,%[2]s,-%[3]f,12.5"):      "no fix lies near the streets",
		with("Unit,Time,X,Y", "%[1]d,%[2]s,760000,2955000"):       "coordinate system",
		with("Unit,Date,Lat,Lon", "%[1]d,2026-03-04,%[3]f,%[4]f"): "lacks a date or a time of day",
		"Unit,Time,Lat,Lon\n1,03/04/2026 08:00:01,42.35,-71.1\n":  "whether the day or the month comes first",
		gpx()[:600]: "line",
		`<gpx><rte><rtept lat="42.35" lon="-71.1"/></rte></gpx>`:                  "without a recorded track",
		`<gpx><trk><trkseg><trkpt lat="42.35" lon="-71.1"/></trkseg></trk></gpx>`: "not a planned route",
	} {
		_, err := read(t, city, text)
		if fault, ok := errors.AsType[*source.InputError](err); !ok || fault.File != "log.txt" || fault.Cure == "" || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(gpx())
	f.Add(table("Unit,Timestamp,Latitude,Longitude", plain))
	f.Fuzz(func(t *testing.T, text string) {
		log, err := read(t, city, text)
		if _, worded := errors.AsType[*source.InputError](err); worded {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		counted := log.Duplicate + log.NoPlace + log.NoTime + log.Unreadable
		for _, track := range log.Tracks {
			counted += len(track.Fixes)
		}
		if counted != log.Rows {
			t.Errorf("%d of %d rows are accounted for", counted, log.Rows)
		}
	})
}
