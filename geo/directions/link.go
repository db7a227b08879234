package directions

import (
	"cmp"

	"beatplan/geo/internal/prose"
)

// followLink words a link that stands for roads which the file lacks. Nothing is known of the way,
// so the step says only where it leads.
func (w *writer) followLink() {
	link := wayOf(w.passes[w.next])
	where, _ := w.place(w.leg, OffMap, "", anywhere)
	goal := w.crossStreets(w.head(link))
	w.begin(Step{
		Turn: OffMap, Action: "Off the map: find a legal way to", Street: cmp.Or(prose.List(goal[:min(len(goal), 2)], "and"), "the next street"),
		Note: note(leaving(where), "about "+roughly(w.street(link.street).Length)+" "+compass[w.compassPoint(link)]),
	}, w.labels[link.street])
	w.drive(1)
}

func leaving(where string) string {
	if where == "" || where == byDistance {
		return where
	}
	return "leave " + where
}
