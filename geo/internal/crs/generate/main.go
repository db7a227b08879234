// Generate writes registry.tsv.gz from PROJ's database, which is in Debian's proj-data.
//
// The records are tab-separated, with angles in degrees and lengths in metres:
//
//	datum   id  semi-major axis  inverse flattening  prime meridian  names…
//	shift   datum  west south east north  x y z  rotations (″)  scale (ppm)
//	system  datum  name  code  deprecated  west south east north  unit  EPSG method
//	        latitude  longitude  two parallels  scale  easting  northing  azimuth  skew  height
package main

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	_ "embed"
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	_ "modernc.org/sqlite"
)

//go:embed registry.sql
var views string

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate PROJ.DB")
	}
	if err := generate(os.Args[1], "registry.tsv.gz"); err != nil {
		log.Fatal(err)
	}
}

func generate(from, to string) error {
	db, err := sql.Open("sqlite", "file:"+from+"?mode=ro")
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	// The views are temporary, and so belong to one connection.
	db.SetMaxOpenConns(1)
	if _, err := db.Exec(views); err != nil {
		return err
	}

	var packed bytes.Buffer
	out, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return err
	}
	for _, query := range []string{"SELECT * FROM edition", "SELECT * FROM datum_record", "SELECT * FROM shift_record", "SELECT * FROM system_record"} {
		records, err := records(db, query)
		if err != nil {
			return fmt.Errorf("%s: %w", query, err)
		}
		fmt.Fprintln(out, strings.Join(records, "\n"))
	}
	if err := out.Close(); err != nil {
		return err
	}
	return os.WriteFile(to, packed.Bytes(), 0o644)
}

func records(db *sql.DB, query string) ([]string, error) {
	rows, err := db.Query(query)
	if err != nil {
		return nil, err
	}
	columns, err := rows.Columns()
	if err != nil {
		return nil, errors.Join(err, rows.Close())
	}
	values, fields := make([]any, len(columns)), make([]string, len(columns))
	targets := make([]any, len(columns))
	for i := range targets {
		targets[i] = &values[i]
	}
	var lines []string
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, errors.Join(err, rows.Close())
		}
		for i, value := range values {
			if number, ok := value.(float64); ok {
				fields[i] = strconv.FormatFloat(number, 'g', 13, 64)
			} else {
				fields[i] = fmt.Sprint(value)
			}
		}
		lines = append(lines, strings.Join(fields, "\t"))
	}
	return lines, rows.Err()
}
