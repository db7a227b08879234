package source

import (
	"database/sql"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/crs"
	"beatplan/geo/source/internal/wkb"
)

// each calls visit for each row of a query's result.
func (db database) each(query string, visit func(*sql.Rows) error, args ...any) error {
	rows, err := db.conn.QueryContext(db.ctx, query, args...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := visit(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

func (db database) contents() ([]packageLayer, error) {
	var tables int
	err := db.conn.QueryRowContext(db.ctx,
		`SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND name IN ('gpkg_contents', 'gpkg_geometry_columns')`).Scan(&tables)
	if err != nil {
		return nil, err
	}
	if tables == 0 {
		return nil, unsupported(foreign{"an SQLite database other than a GeoPackage", exportAsMap})
	}
	query := `SELECT c.table_name, coalesce(column_name, ''), upper(coalesce(geometry_type_name, '')), coalesce(g.srs_id, 0)
		FROM gpkg_contents c LEFT JOIN gpkg_geometry_columns g ON g.table_name = c.table_name COLLATE NOCASE`
	if tables == 1 {
		query = `SELECT table_name, '', '', 0 FROM gpkg_contents c`
	}
	var listed []packageLayer
	err = db.each(query+` WHERE data_type IN ('features', 'attributes', 'aspatial') AND c.table_name != 'layer_styles'`, func(rows *sql.Rows) error {
		var l packageLayer
		err := rows.Scan(&l.table, &l.geometryColumn, &l.geometryType, &l.system)
		listed = append(listed, l)
		return err
	})
	return listed, err
}

func (db database) system(id int) (*crs.System, error) {
	if id <= 0 {
		return nil, nil
	}
	var organization, code, definition string
	err := db.conn.QueryRowContext(db.ctx, `SELECT organization, organization_coordsys_id, definition
		FROM gpkg_spatial_ref_sys WHERE srs_id = ?`, id).Scan(&organization, &code, &definition)
	if err != nil {
		return namedSystem(strconv.Itoa(id))
	}
	system, unknown := namedSystem(organization + ":" + code)
	if unknown == nil {
		return system, nil
	}
	if definition == "undefined" {
		// An extension holds version 2 of the text, for systems that version 1 cannot express.
		if db.conn.QueryRowContext(db.ctx, `SELECT definition_12_063 FROM gpkg_spatial_ref_sys WHERE srs_id = ?`, id).Scan(&definition) != nil {
			return nil, unknown
		}
	}
	return crs.ParseWKT(definition)
}

// readLabels takes the coded domains that ArcGIS and GDAL keep in the standard's schema extension.
func (db database) readLabels(d *rawTable, table string) {
	// Most files lack the extension's tables, and their codes then stay as they are.
	_ = db.each(`SELECT c.column_name, e.value, e.description
		FROM gpkg_data_columns c JOIN gpkg_data_column_constraints e USING (constraint_name)
		WHERE c.table_name = ? COLLATE NOCASE AND e.constraint_type = 'enum' AND e.description != '' LIMIT 100000`, func(rows *sql.Rows) error {
		var column, code, label string
		if rows.Scan(&column, &code, &label) == nil {
			d.addLabel(column, code, label)
		}
		return nil
	}, table)
}

func (db database) readRows(r *reader, d *rawTable, l packageLayer, fileSize int) error {
	selected := []string{"NULL"}
	var booleans []bool
	err := db.each(`SELECT name, upper(type) FROM pragma_table_info(?)`, func(rows *sql.Rows) error {
		var name, kind string
		err := rows.Scan(&name, &kind)
		if strings.EqualFold(name, l.geometryColumn) {
			selected[0] = quoteName(name)
		} else {
			// The plus keeps the driver from reading dates in its own way.
			selected, d.Columns, booleans = append(selected, "+"+quoteName(name)), append(d.Columns, name), append(booleans, kind == "BOOLEAN")
		}
		return err
	}, l.table)
	if err != nil {
		return err
	}
	count, err := db.countRows(l.table, r.limits.mostRows(len(d.Columns))+1)
	if err == nil {
		err = r.limits.checkTable(count, len(d.Columns))
	}
	if err != nil {
		return err
	}
	d.Rows = make([]Row, 0, count)
	// A view can make more text than the file holds, which is a way of unpacking it.
	uncharged := 4 * fileSize
	values, targets := make([]any, len(selected)), make([]any, len(selected))
	for i := range targets {
		targets[i] = &values[i]
	}
	return db.each("SELECT "+strings.Join(selected, ", ")+" FROM "+quoteName(l.table), func(rows *sql.Rows) error {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		if uncharged -= sizeOf(values); uncharged < 0 {
			if err := r.charge(uint64(-uncharged)); err != nil {
				return err
			}
			uncharged = 0
		}
		row := Row{Number: len(d.Rows) + 1, Cells: make([]string, len(d.Columns))}
		for i := range row.Cells {
			row.Cells[i] = cellText(values[i+1], booleans[i])
		}
		if values[0] != nil {
			blob, _ := values[0].([]byte)
			var ok bool
			if row.Geometry, ok = packageGeometry(blob); !ok {
				row.Fault = badGeometry
			}
		}
		d.Rows = append(d.Rows, row)
		return r.proceed(len(d.Rows), len(d.Columns))
	})
}

func (db database) countRows(table string, most int) (count int, err error) {
	err = db.conn.QueryRowContext(db.ctx, "SELECT count(*) FROM (SELECT 1 FROM "+quoteName(table)+" LIMIT ?)", most).Scan(&count)
	return count, err
}

func sizeOf(values []any) (size int) {
	for _, value := range values {
		switch v := value.(type) {
		case string:
			size += len(v)
		case []byte:
			size += len(v)
		}
	}
	return size
}

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func cellText(value any, boolean bool) string {
	switch v := value.(type) {
	case int64:
		if boolean {
			return strconv.FormatBool(v != 0)
		}
		return strconv.FormatInt(v, 10)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case string:
		return trim(strings.ToValidUTF8(v, "\ufffd"))
	case time.Time:
		return v.Format(time.DateTime)
	}
	return ""
}

// packageGeometry skips the header that a GeoPackage puts before well-known binary.
func packageGeometry(blob []byte) (orb.Geometry, bool) {
	const headerSize, emptyFlag = 8, 1 << 4
	if len(blob) < headerSize || !hasPrefix(blob, "GP") {
		return nil, false
	}
	flags := blob[3]
	if flags&emptyFlag != 0 {
		return nil, true
	}
	start := headerSize + [8]int{0, 32, 48, 48, 64}[flags>>1&7]
	return wkb.Decode(blob[min(start, len(blob)):])
}
