package street

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/noding"
	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// DefaultSnap is the usual BuildOptions.Snap, and MaxSnap the widest.
const (
	DefaultSnap unit.Metres = 1
	MaxSnap     unit.Metres = 50
)

// BuildOptions says how lines become a network.
type BuildOptions struct {
	// Snap is how near a line's end must be to another line to meet it.
	Snap unit.Metres
	// JoinCrossings makes a junction wherever two streets cross on one level.
	JoinCrossings bool
	// Stations picks the pieces of the network to keep. With none, the largest is kept.
	Stations    []orb.Point
	Corrections []Correction
}

// Build snaps the lines into a network, and keeps the streets that a car can reach from a station
// and return from. The network's warnings begin with those of the centerlines.
func Build(ctx context.Context, file *Centerlines, options BuildOptions) (*Network, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if err := file.validate(); err != nil {
		return nil, err
	}
	b := &builder{file: file, options: options, plane: plane.Under(file.lineStrings()),
		warnings: slices.Clone(file.Warnings), counted: map[Reason]int{}}
	maps.Copy(b.counted, file.Skipped)

	if err := b.cutLines(ctx); err != nil {
		return nil, err
	}
	b.mergeDuplicates()
	b.spareStubs()
	b.applyCorrections()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	b.findPieces()
	b.leaveOutBanned()
	b.findPieces()
	if err := b.keepReachable(); err != nil {
		return nil, err
	}
	b.warnOfUnreachable()
	b.warnOfUselessLinks()
	return b.finish(), ctx.Err()
}

func (o BuildOptions) validate() error {
	if !(o.Snap >= 0 && o.Snap <= MaxSnap) {
		return &source.InputError{File: "snap", Fault: fmt.Sprintf("%g m is not a snap distance", o.Snap),
			Cure: fmt.Sprintf("Give one from 0 to %g m", MaxSnap)}
	}
	for i, at := range o.Stations {
		if !plane.OnEarth(at) {
			return &source.InputError{File: stationName(i), Fault: fmt.Sprintf("%g,%g is not a place on earth", at[1], at[0]),
				Cure: "Give its latitude, then its longitude, in degrees"}
		}
	}
	for i, c := range o.Corrections {
		if !c.valid() {
			return &source.InputError{File: fmt.Sprintf("correction %d", i+1),
				Fault: fmt.Sprintf("the change %q or its place or priority is not valid", c.Change), Cure: "Remove it and make it again"}
		}
	}
	return nil
}

// validate guards against centerlines that come from a damaged project instead of from Read.
func (c *Centerlines) validate() error {
	for i := range c.Lines {
		if line := c.Lines[i].Line; len(line) < 2 || !allOnEarth(line) {
			return &source.InputError{File: c.Name, Place: fmt.Sprintf("stored line %d", i+1),
				Fault: "its points are damaged", Cure: "Open the street file again"}
		}
	}
	return nil
}

func nodingLine(path plane.Path, class Class, level int) noding.Line {
	line := noding.Line{Path: path, Level: level}
	switch class {
	case Motorway:
		line.Kind = noding.Motorway
	case Ramp:
		line.Kind = noding.Ramp
	}
	return line
}

// cutLines makes an edge of each stretch of a drivable line between two junctions.
func (b *builder) cutLines(ctx context.Context) error {
	opened := b.openedLines()
	var lines []noding.Line
	var streets []Street
	for i := range b.file.Lines {
		line := &b.file.Lines[i]
		s := line.Street
		if !line.drivable() && !opened[i] {
			s.Length = plane.Length(s.Line)
			b.undrivable = append(b.undrivable, Omitted{Street: s, Reason: NotDrivable})
			continue
		}
		if s.Class == Path {
			s.Class = Local
		}
		path := slices.Compact(b.plane.FlatLine(s.Line))
		if len(path) < 2 {
			b.counted[TooShort]++
			continue
		}
		s.Line = nil
		drawn := nodingLine(path, s.Class, line.Level)
		drawn.EndLevels, drawn.MayBeCut = line.EndLevels, b.file.CutAtBridges
		lines, streets = append(lines, drawn), append(streets, s)
	}
	if len(lines) == 0 {
		return &source.InputError{File: b.file.Name,
			Fault: fmt.Sprintf("there is nothing to drive in its %s: all are footways, paths or closed roads", unit.Count(len(b.file.Lines), "line")),
			Cure:  "Open a file of road centerlines, or choose other columns for the road class and access"}
	}

	graph, err := noding.Cut(ctx, lines, float64(b.options.Snap), b.options.JoinCrossings)
	if err != nil {
		return err
	}
	b.nodes, b.edges = graph.Nodes, make([]edge, len(graph.Pieces))
	b.counted[TooShort] += len(lines)
	for i, p := range graph.Pieces {
		s := streets[p.Line].part(p.Begin, p.End)
		s.From, s.To = NodeID(p.From), NodeID(p.To)
		b.edges[i] = edge{Street: s, path: p.Path, level: lines[p.Line].Level}
		if p.Begin == 0 {
			b.counted[TooShort]--
		}
	}
	b.addFileRules(lines, streets, graph.Pieces)
	return nil
}
