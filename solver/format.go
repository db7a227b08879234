package solver

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	problemFormat  = "beatplan-problem/1"
	solutionFormat = "beatplan-solution/1"
	// A file within these limits is read in about 1 GB. Each is at least ten times what a large city needs.
	maxFileBytes  = 256 << 20
	maxFileLists  = 2_000_000
	maxFileValues = 12_000_000
)

// Pointers tell a field that is absent from one that is zero.
type problemFile struct {
	Format    string        `json:"format"`
	Name      string        `json:"name"`
	Nodes     *int          `json:"nodes"`
	Decay     *float64      `json:"decay"`
	Cooldown  Seconds       `json:"cooldown"`
	UTurns    UTurns        `json:"uturns,omitempty"`
	TurnCost  Seconds       `json:"turn_cost,omitempty"`
	Territory float64       `json:"territory,omitempty"`
	Spacing   float64       `json:"spacing,omitempty"`
	Vehicles  []vehicleFile `json:"vehicles"`
	Edges     []edgeFile    `json:"edges"`
	Delays    [][]number    `json:"delays,omitempty"`
	Bans      [][]number    `json:"bans,omitempty"`
	Penalties [][]number    `json:"penalties,omitempty"`
}

type vehicleFile struct {
	Start *NodeID  `json:"start"`
	End   *NodeID  `json:"end,omitempty"`
	Limit *Seconds `json:"limit"`
	Stops int      `json:"stops,omitempty"`
	Zone  Zone     `json:"zone,omitempty"`
}

type edgeFile struct {
	From     *NodeID  `json:"from"`
	To       *NodeID  `json:"to"`
	Time     *Seconds `json:"time"`
	Benefit  Benefit  `json:"benefit"`
	OneWay   bool     `json:"oneway"`
	Required *bool    `json:"required"`
	Urgency  float64  `json:"urgency,omitempty"`
	Early    float64  `json:"early,omitempty"`
	Zone     Zone     `json:"zone,omitempty"`
	Leave    Degrees  `json:"leave,omitempty"`
	Arrive   Degrees  `json:"arrive,omitempty"`
}

// ReadProblem decodes and validates a problem file. A fault in its content is a *FieldError.
func ReadProblem(r io.Reader) (*Problem, error) {
	text := transform.NewReader(r, unicode.BOMOverride(transform.Nop))
	data, err := io.ReadAll(io.LimitReader(text, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileBytes {
		return nil, &FieldError{Field: "file", Fault: "is over 256 MiB; split the problem"}
	}
	p := new(Problem)
	if err := p.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	return p, nil
}

// UnmarshalJSON reads the problem format, fills in its defaults and validates the result.
func (p *Problem) UnmarshalJSON(data []byte) error {
	if lists, values := countJSON(data); lists > maxFileLists || values > maxFileValues {
		return &FieldError{Field: "file", Fault: fmt.Sprintf(
			"holds %d lists and objects with %d entries; at most %d and %d are taken, so split the problem", lists, values, maxFileLists, maxFileValues)}
	}
	var file problemFile
	if err := json.Unmarshal(data, &file); err != nil {
		return explainJSON(data, err)
	}
	var c checker
	if file.Format != problemFormat {
		c.fail("format", fmt.Sprintf("is %q; this version reads %q", file.Format, problemFormat))
	}
	if file.Edges == nil {
		c.fail("edges", "is missing; add it")
	}
	*p = Problem{
		Name: file.Name, Nodes: needed(&c, "nodes", file.Nodes), Decay: valueOr(file.Decay, 1),
		Cooldown: file.Cooldown, UTurns: file.UTurns, TurnCost: file.TurnCost, Territory: file.Territory, Spacing: file.Spacing,
		Vehicles: make([]Vehicle, len(file.Vehicles)), Edges: make([]Edge, len(file.Edges)),
	}
	c.list = "vehicles"
	for i, v := range file.Vehicles {
		c.index = i
		start := needed(&c, "start", v.Start)
		p.Vehicles[i] = Vehicle{
			Start: start, End: valueOr(v.End, start), Limit: needed(&c, "limit", v.Limit), Stops: v.Stops, Zone: v.Zone,
		}
	}
	c.list = "edges"
	for i, e := range file.Edges {
		c.index = i
		p.Edges[i] = Edge{
			From: needed(&c, "from", e.From), To: needed(&c, "to", e.To), Time: needed(&c, "time", e.Time),
			Benefit: e.Benefit, OneWay: e.OneWay, Required: valueOr(e.Required, true),
			Urgency: e.Urgency, Early: e.Early, Zone: e.Zone, Leave: e.Leave, Arrive: e.Arrive,
		}
	}
	p.Delays, p.Bans = readTurns[Delay](&c, "delays", file.Delays), readBans(&c, file.Bans)
	p.Penalties = readTurns[Penalty](&c, "penalties", file.Penalties)
	if c.err != nil {
		return c.err
	}
	return p.Validate()
}

// countJSON counts the lists and objects, and about how many entries they have. Decoded, an entry of a
// few bytes takes thirty times as much memory, so they are counted first.
func countJSON(data []byte) (lists, values int) {
	inText := false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '"':
			inText = !inText
		case inText && c == '\\':
			i++
		case inText:
		case c == '{' || c == '[':
			lists++
		case c == ',':
			values++
		}
	}
	return lists, values + lists
}

// MarshalJSON writes the problem format.
func (p *Problem) MarshalJSON() ([]byte, error) {
	file := problemFile{
		Format: problemFormat, Name: p.Name, Nodes: &p.Nodes, Decay: &p.Decay, Cooldown: p.Cooldown,
		UTurns: p.UTurns, TurnCost: p.TurnCost, Territory: p.Territory, Spacing: p.Spacing,
		Vehicles: make([]vehicleFile, len(p.Vehicles)), Edges: make([]edgeFile, len(p.Edges)),
		Delays: writeTurns(p.Delays), Bans: writeBans(p.Bans), Penalties: writeTurns(p.Penalties),
	}
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		file.Vehicles[i] = vehicleFile{Start: &v.Start, Limit: &v.Limit, Stops: v.Stops, Zone: v.Zone}
		if v.End != v.Start {
			file.Vehicles[i].End = &v.End
		}
	}
	for i := range p.Edges {
		e := &p.Edges[i]
		file.Edges[i] = edgeFile{
			From: &e.From, To: &e.To, Time: &e.Time, Benefit: e.Benefit, OneWay: e.OneWay, Required: &e.Required,
			Urgency: e.Urgency, Early: e.Early, Zone: e.Zone, Leave: e.Leave, Arrive: e.Arrive,
		}
	}
	return json.Marshal(file)
}

// MarshalJSON writes the solution format.
func (s Solution) MarshalJSON() ([]byte, error) {
	type fields Solution
	routes := make([]Route, len(s.Routes))
	for i, route := range s.Routes {
		routes[i] = route
		if route.Steps == nil {
			routes[i].Steps = []Step{}
		}
	}
	s.Routes = routes
	return json.Marshal(struct {
		Format string `json:"format"`
		fields
	}{solutionFormat, fields(s)})
}

func needed[T NodeID | Seconds | int](c *checker, field string, value *T) T {
	if value == nil {
		c.fail(field, "is missing; add it")
		return 0
	}
	return *value
}

func valueOr[T NodeID | float64 | bool](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}

func explainJSON(data []byte, err error) error {
	place := func(offset int64) string {
		before := data[:min(offset, int64(len(data)))]
		return fmt.Sprintf("line %d, column %d", 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n')-1)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := wrong.Field
		if field == "" {
			field = "file"
		}
		return &FieldError{Field: field, Fault: fmt.Sprintf("holds %s at %s; give %s", wrong.Value, place(wrong.Offset), kindInWords(wrong.Type))}
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &FieldError{Field: place(syntax.Offset), Fault: syntax.Error() + "; mend the JSON there"}
	}
	return err
}

func kindInWords(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Int, reflect.Int32:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "text in quotes"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}
