package source

import (
	"bytes"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"modernc.org/sqlite"
	"modernc.org/sqlite/vfs"
)

// database is a GeoPackage in memory, so the user's file is never locked or changed.
type database struct {
	ctx  context.Context
	conn *sql.Conn
}

func (r *reader) withDatabase(data []byte, use func(database) error) error {
	// A layer may be a view, and a view may never end.
	ctx, cancel := context.WithTimeout(r.ctx, r.limits.queryTime)
	defer cancel()
	name, system, err := vfs.New(memoryFS(data))
	if err != nil {
		return err
	}
	defer func() { _ = system.Close() }()
	// Being immutable, it needs no write-ahead log even if its header asks for one.
	pool, err := sql.Open("sqlite", "file:"+databaseName+"?immutable=1&_pragma=temp_store(memory)&vfs="+name)
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }()
	conn, err := pool.Conn(ctx)
	if err == nil {
		defer func() { _ = conn.Close() }()
		err = use(database{ctx, conn})
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return pastLimit("reading it is past the limit of %v", r.limits.queryTime)
	}
	if _, worded := errors.AsType[*InputError](err); err != nil && !worded {
		return fmt.Errorf("the GeoPackage is damaged or ends early (%w)", err)
	}
	return err
}

const databaseName = "layers.gpkg"

// memoryFS lets SQLite read bytes where they lie. Deserializing them would make a second copy.
type memoryFS []byte

func (m memoryFS) Open(name string) (fs.File, error) {
	if name != databaseName {
		return nil, fs.ErrNotExist
	}
	return memoryFile{bytes.NewReader(m)}, nil
}

// memoryFile is its own fs.FileInfo.
type memoryFile struct{ *bytes.Reader }

func (f memoryFile) Stat() (fs.FileInfo, error) { return f, nil }
func (memoryFile) Close() error                 { return nil }
func (memoryFile) Name() string                 { return databaseName }
func (memoryFile) Mode() fs.FileMode            { return 0o444 }
func (memoryFile) ModTime() time.Time           { return time.Time{} }
func (memoryFile) IsDir() bool                  { return false }
func (memoryFile) Sys() any                     { return nil }

// The GeoPackage standard lets a view call these functions, which SQLite itself lacks.
func init() {
	for name, of := range map[string]func(orb.Geometry) driver.Value{
		"ST_MinX":         func(g orb.Geometry) driver.Value { return g.Bound().Min[0] },
		"ST_MinY":         func(g orb.Geometry) driver.Value { return g.Bound().Min[1] },
		"ST_MaxX":         func(g orb.Geometry) driver.Value { return g.Bound().Max[0] },
		"ST_MaxY":         func(g orb.Geometry) driver.Value { return g.Bound().Max[1] },
		"ST_Length":       func(g orb.Geometry) driver.Value { return planar.Length(g) },
		"ST_GeometryType": func(g orb.Geometry) driver.Value { return strings.ToUpper(g.GeoJSONType()) },
	} {
		registerGeometryFunction(name, nil, of)
	}
	registerGeometryFunction("ST_IsEmpty", true, func(orb.Geometry) driver.Value { return false })
}

func registerGeometryFunction(name string, ifEmpty driver.Value, of func(orb.Geometry) driver.Value) {
	// This fails only if the program has a function of that name already, which then serves.
	_ = sqlite.RegisterDeterministicScalarFunction(name, 1, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
		blob, _ := args[0].([]byte)
		geometry, ok := packageGeometry(blob)
		if !ok {
			return nil, nil
		}
		if _, hasPoint := firstPoint(geometry); !hasPoint {
			return ifEmpty, nil
		}
		return of(geometry), nil
	})
}
