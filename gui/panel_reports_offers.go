package gui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/parts"
)

// Some warnings about reports come with the step that they advise, as one click.

func (p *reportsPanel) offers() crime.Offers {
	if joined := p.doc.Survey().Joined; joined != nil {
		return joined.Offers
	}
	return crime.Offers{}
}

// plainWarnings are those that come with no offer.
func (p *reportsPanel) plainWarnings() []source.Warning {
	o := p.offers()
	offered := []string{o.Settle.Warning, o.SkipDomestic.Warning, o.TimeZone.Warning}
	return slices.DeleteFunc(slices.Clone(p.doc.ReportWarnings()), func(w source.Warning) bool { return slices.Contains(offered, w.Text) })
}

func offerNotice(tone parts.Tone, text, step string, take func()) []fyne.CanvasObject {
	if text == "" {
		return nil
	}
	return []fyne.CanvasObject{parts.Notice(tone, sentence(text), parts.Link(step, take))}
}

// settleNotice stands first in the panel, since the routes rest on a guess until it is answered.
func (p *reportsPanel) settleNotice() []fyne.CanvasObject {
	settle := p.offers().Settle
	return offerNotice(parts.Caution, settle.Warning, "Weigh these types…", func() { showWeightsOf(p.doc, p.dialogs, settle.Value) })
}

func (p *reportsPanel) offerNotices() []fyne.CanvasObject {
	zone, domestic := p.offers().TimeZone, p.offers().SkipDomestic
	return slices.Concat(
		offerNotice(parts.Caution, zone.Warning, "Move the times to "+zoneName(zone.Value)+" time", func() {
			p.doc.Edit("time zone", func(s *patrol.Settings) { s.Reports.Read.TimeZone = zone.Value })
		}),
		offerNotice(parts.Caution, domestic.Warning, "Leave out domestic incidents", func() {
			p.doc.Edit("filter", func(s *patrol.Settings) { s.Reports.Join.Skip = s.Reports.Join.Skip.Plus(domestic.Value) })
		}),
	)
}

// forecastNotice offers a forecast that did clearly better than the reports, or says how the one in use did.
func (p *reportsPanel) forecastNotice() []fyne.CanvasObject {
	aimBy := func(risk patrol.Risk) func() {
		return func() { p.doc.Edit("aim the cars by", func(s *patrol.Settings) { s.Benefit.Risk = risk }) }
	}
	survey := p.doc.Survey()
	if survey.City != nil && survey.City.Forecast != nil {
		return offerNotice(parts.Good, "The cars are aimed by a forecast. "+survey.City.Forecast.String(), "Go back to the reports alone", aimBy(patrol.RiskReports))
	}
	return offerNotice(parts.Neutral, survey.ForecastOffer(), "Use the forecast", aimBy(patrol.RiskForecast))
}

// zoneChoices are no zone, the one that is set, the one that is proposed, and this computer's.
func (p *reportsPanel) zoneChoices() []patrol.Choice {
	const local = "Local"
	choices := []patrol.Choice{{Label: "Leave as they are"}}
	for _, zone := range slices.Compact([]string{p.doc.Settings().Reports.Read.TimeZone, p.offers().TimeZone.Value}) {
		if zone != "" && zone != local {
			choices = append(choices, patrol.Choice{Value: zone, Label: zoneName(zone) + " time"})
		}
	}
	return append(choices, patrol.Choice{Value: local, Label: "This computer's time"})
}

// zoneName is "New York" for America/New_York.
func zoneName(zone string) string {
	return strings.ReplaceAll(zone[strings.LastIndex(zone, "/")+1:], "_", " ")
}
