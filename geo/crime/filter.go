package crime

import (
	"context"
	"maps"
	"slices"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// Filter lists values by the heading of their column. They match in any letter case, and "" matches an
// empty cell. A value may also be the digest that With makes of a rare one.
type Filter map[string][]string

// Clone returns a copy that shares nothing with f.
func (f Filter) Clone() Filter {
	clone := maps.Clone(f)
	for heading, values := range clone {
		clone[heading] = slices.Clone(values)
	}
	return clone
}

// Lists reports whether the filter has a value under a heading.
func (f Filter) Lists(heading string, v Value) bool {
	return slices.ContainsFunc(f.under(heading), v.isNamedBy)
}

// With returns a copy in which a value is listed under a heading, or is not.
func (f Filter) With(heading string, v Value, listed bool) Filter {
	values := slices.DeleteFunc(f.under(heading), v.isNamedBy)
	if listed {
		values = append(values, v.saved())
	}
	changed := f.Without(heading)
	if len(values) == 0 {
		return changed
	}
	if changed == nil {
		changed = Filter{}
	}
	changed[heading] = values
	return changed
}

// Digested returns a copy in which the values that few rows have are digests, as With makes them.
func (f Filter) Digested(reports *Reports) Filter {
	digested := f.Clone()
	for heading, listed := range digested {
		for _, v := range reports.Values(heading) {
			for i, text := range listed {
				if v.Rows < leastNamed && !isDigest(text) && v.isNamedBy(text) {
					listed[i] = v.saved()
				}
			}
		}
	}
	return digested
}

// Plus returns a filter with the values of both.
func (f Filter) Plus(other Filter) Filter {
	both := Filter{}
	maps.Copy(both, f.Clone())
	for heading, values := range other {
		both[heading] = append(both[heading], values...)
	}
	return both
}

// Without returns a copy that does not look at a heading. It is nil if nothing is left.
func (f Filter) Without(heading string) Filter {
	changed := f.Clone()
	maps.DeleteFunc(changed, func(other string, _ []string) bool { return sameHeading(other, heading) })
	if len(changed) == 0 {
		return nil
	}
	return changed
}

// Describe words the values under a heading, or is empty if there are none.
func (f Filter) Describe(heading string) string { return describeValues(f.under(heading)) }

func (f Filter) under(heading string) (values []string) {
	for _, other := range slices.Sorted(maps.Keys(f)) {
		if sameHeading(other, heading) {
			values = append(values, f[other]...)
		}
	}
	return values
}

func sameHeading(a, b string) bool {
	return a == b || source.Key(a) != "" && source.Key(a) == source.Key(b)
}

// A condition is one column of a Filter.
type condition struct {
	heading string
	values  []string
	keeps   bool
	// met tells of each value's key whether any row has it.
	met map[string]bool
}

func (o JoinOptions) conditions() (all []condition) {
	for i, filter := range []Filter{o.Only, o.Skip} {
		for _, heading := range slices.Sorted(maps.Keys(filter)) {
			c := condition{heading: heading, values: filter[heading], keeps: i == 0, met: map[string]bool{}}
			for _, value := range c.values {
				c.met[typeKey(value)] = false
			}
			if len(c.values) > 0 {
				all = append(all, c)
			}
		}
	}
	return all
}

// filtered returns the reports with the rows marked that fail a condition. Duplicates are then found
// again, since the row that stood for its case may be among them.
func (r *Reports) filtered(ctx context.Context, conditions []condition) (*Reports, error) {
	if len(conditions) == 0 || len(r.files) == 0 {
		return r, nil
	}
	copied := &Reports{Previews: r.Previews, types: r.types}
	for _, f := range r.files {
		own := *f
		own.reports = slices.Clone(f.reports)
		for i := range own.reports {
			own.reports[i].standing = stands
		}
		copied.files = append(copied.files, &own)
	}
	for _, c := range conditions {
		if !slices.ContainsFunc(r.files, func(f *file) bool { return f.table.Column(c.heading) >= 0 }) {
			return nil, &source.InputError{
				File: "report filter", Fault: "no report file has a column " + words.Quote([]string{c.heading}, 1),
				Cure: "Remove that filter, or choose one of " + words.Quote(r.files[0].table.Columns, 40),
			}
		}
		for _, f := range copied.files {
			if err := c.apply(ctx, f); err != nil {
				return nil, err
			}
		}
	}
	return copied, copied.markDuplicates(ctx)
}

func (c condition) apply(ctx context.Context, f *file) error {
	at := f.table.Column(c.heading)
	if at < 0 {
		return nil
	}
	hasDigests := slices.ContainsFunc(c.values, isDigest)
	for i, row := range f.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		key := typeKey(row.Cell(at))
		_, listed := c.met[key]
		if !listed && hasDigests {
			key = digest(key)
			_, listed = c.met[key]
		}
		if listed {
			c.met[key] = true
		}
		if listed != c.keeps {
			f.reports[i].standing = filteredOut
		}
	}
	return nil
}

// warnOfFilter catches a mistyped value, and a file that a filter does not reach.
func (j *joiner) warnOfFilter(c condition) {
	for _, f := range j.reports.files {
		if f.table.Column(c.heading) < 0 {
			j.warn("%s has no column %q, so the filter on that column keeps all its rows", f.shortName(), c.heading).
				Public = publicText("%s lacks the column of a filter, which keeps all its rows", f.shortName())
		}
	}
	unmet := slices.DeleteFunc(slices.Clone(c.values), func(value string) bool { return c.met[typeKey(value)] || isDigest(value) })
	if len(unmet) == 0 {
		return
	}
	var present []string
	for _, value := range j.reports.Values(c.heading) {
		present = append(present, value.Text)
	}
	j.warn("A filter names %s, which no row has under %q. The values there are %s", words.Quote(unmet, 5), c.heading, words.Quote(present, 10)).
		Public = publicText("A filter names %s that no row has", counted(len(unmet), "value"))
}
