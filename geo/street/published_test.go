package street

import (
	"strings"
	"testing"
)

// table draws a street for each row under a header, with bars between the cells. The last cell is
// not given to the reader, but returned.
func table(header string, body ...string) (d drawing, last []string) {
	d = rows(make([]string, len(body))...)
	for i, row := range body {
		cells := strings.Split(row, "|")
		d[i].Properties = map[string]any{}
		for column, heading := range strings.Fields(header) {
			d[i].Properties[heading] = cells[column]
		}
		last = append(last, cells[len(cells)-1])
	}
	return d, last
}

// The headings and codes are those of published road files. The rows are made up.
func TestPublishedLayouts(t *testing.T) {
	for _, test := range []struct {
		name, header string
		rows         []string
	}{
		{"HERE", "ST_NAME FUNC_CLASS DIR_TRAVEL AR_AUTO AR_BUS CONTRACC RAMP FERRY_TYPE PRIVATE PUB_ACCESS FR_SPD_LIM TO_SPD_LIM SPEED_CAT BRIDGE TOLLWAY", []string{
			"ELM ST|5|B|Y|Y|N|N|H|N|Y|30|20|7|N|N|ELM ST must = 20 0",
			"OAK ST|4|T|Y|Y|N|N|H|N|Y|0|40|6|Y|N|OAK ST must < 40 1",
			"RING RD|1|F|Y|Y|Y|N|H|N|Y|100|0|3|N|N|RING RD may > 100 0",
			"|3|F|Y|Y|N|Y|H|N|Y|0|0|5|N|N| may > 0 0",
			"MALL|5|B|N|N|N|N|H|N|Y|0|0|8|N|N|MALL out x 0 0",
			"CROSSING|5|B|Y|Y|N|N|B|N|Y|0|0|8|N|N|CROSSING out = 0 0",
			"ASH CT|5|B|Y|Y|N|N|H|Y|N|0|0|7|N|N|ASH CT may = 0 0",
		}},
		{"the Dutch NWB", "WVK_ID BST_CODE RIJRICHTNG ADMRICHTNG STT_NAAM WEGBEHSRT WPSNAAM", []string{
			"1|RB|B||Kerkstraat|G|Ede|Kerkstraat must = 0 0",
			"2|RB|H||Molenweg|G|Ede|Molenweg must > 0 0",
			"3|HR|T|H|Dreef|P|Ede|Dreef must < 0 0",
			"4|FP|O||Bospad|G|Ede|Bospad out = 0 0",
			"5|VP|O||Steeg|G|Ede|Steeg out = 0 0",
			"6|OPR|H|T|Rijksweg|R|Ede|Rijksweg may > 0 0",
			"7|PP|B||Markt|G|Ede|Markt may = 0 0",
		}},
		{"BD TOPO", "nature nom_collaboratif_gauche sens_de_circulation position_par_rapport_au_sol acces_vehicule_leger acces_pieton prive etat_de_l_objet vitesse_moyenne_vl sens_amenagement_cyclable_droit", []string{ //nolint:misspell // French
			"Route à 1 chaussée|R DU PORT|Double sens|0|Libre||false|En service|30||R DU PORT must = 0 0",
			"Route à 1 chaussée|R HAUTE|Sens direct|0|Libre||false|En service|30|Sens inverse|R HAUTE must > 0 0",
			"Route à 2 chaussées|AV FOCH|Sens inverse|1|Libre||false|En service|50||AV FOCH must < 0 1",
			"Type autoroutier||Sens direct|0|A péage||false|En service|120|| may > 0 0",
			"Sentier||Sans objet|0|Physiquement impossible|Libre|false|En service|0|| out x 0 0",
			"Route à 1 chaussée|PAS BLEU|Sans objet|0|Physiquement impossible|Libre|false|En service|0||PAS BLEU out x 0 0",
			"Route à 1 chaussée|ALL VERTE|Double sens|0|Restreint aux ayants droit||false|En service|10||ALL VERTE may = 0 0",
			"Route à 1 chaussée|IMP NEUVE|Double sens|0|Libre||false|En projet|10||IMP NEUVE out x 0 0",
			"Bac ou liaison maritime||Double sens|0|Libre||false|En service|10|| out = 0 0",
			"Chemin||Double sens|0|Libre||false|En service|1|| may = 0 0",
		}},
		{"BD TOPO as a Shapefile", "NATURE NOM_1_G SENS POS_SOL ACCES_VL ETAT", []string{
			"Route à 1 chaussée|R DU PORT|Double sens|0|Libre|En service|R DU PORT must = 0 0",
			"Route à 1 chaussée|R HAUTE|Sens inverse|0|Libre|En service|R HAUTE must < 0 0",
			"Piste cyclable||Sans objet|0|Physiquement impossible|En service| out x 0 0",
			"Route à 1 chaussée|R NEUVE|Sens direct|0|Libre|En construction|R NEUVE out x 0 0",
		}},
		{"Digiroad", "TIENIMI_SU LINKKITYYP AJOSUUNTA SILTA_ALIK", []string{
			"Koulukatu|3|2|0|Koulukatu must = 0 0",
			"Torikatu|3|4|0|Torikatu must > 0 0",
			"Rantatie|2|3|1|Rantatie must < 0 1",
			"Kehätie|1|4|0|Kehätie may > 0 0",
			"Puistopolku|8|2|0|Puistopolku out = 0 0",
		}},
		{"Toronto", "LINEAR_NAME_FULL ONEWAY_DIR_CODE FEATURE_CODE_DESC", []string{
			"Elm St|0|Local|Elm St must = 0 0",
			"Bay St|-1|Minor Arterial|Bay St must < 0 0",
			"Ln N Elm|0|Laneway|Ln N Elm may = 0 0",
			"Gardiner|1|Expressway Ramp|Gardiner may > 0 0",
			"Don River|0|River|Don River out = 0 0",
			"C N R|0|Major Railway|C N R out = 0 0",
			"Lake|0|Major Shoreline|Lake out = 0 0",
		}},
		{"National Road Network of Canada", "L_STNAME_C R_STNAME_C L_PLACENAM ROADCLASS TRAFFICDIR", []string{
			"Elm Street|Elm Street|Golden|Local / Street|Both directions|Elm Street must = 0 0",
			"Oak Avenue|Oak Avenue|Golden|Collector|Opposite direction|Oak Avenue must < 0 0",
			"Main Street|Main Street|Golden|Expressway / Highway|Both directions|Main Street must = 0 0",
			"Unknown|Unknown|Golden|Freeway|Same direction| may > 0 0",
			"Unknown|Unknown|Golden|Alleyway / Lane|Unknown| may = 0 0",
			"Unknown|Unknown|Golden|Rapid Transit|Both directions| out = 0 0",
		}},
		{"San Francisco", "cnn streetname classcode oneway", []string{
			"1|ELM ST|5|B|ELM ST must = 0 0",
			"2|OAK ST|3|T|OAK ST must < 0 0",
			"3|HWY 101|1|F|HWY 101 may > 0 0",
			"4|OAK ST ON|6|F|OAK ST ON may > 0 0",
		}},
		{"Maine E911", "RDNAME RDCLASS ONEWAY", []string{
			"Elm St|Local||Elm St must = 0 0",
			"Oak St|Secondary|FT|Oak St must > 0 0",
			"Ash St|Paper Street||Ash St out = 0 0",
			"Camp Rd|Gated||Camp Rd may = 0 0",
			"|Crossover|| may = 0 0",
			"Old Rd|Vehicular Trail||Old Rd out = 0 0",
		}},
		{"Geofabrik", "osm_id fclass name oneway maxspeed layer bridge tunnel", []string{
			"1|residential|Elm St|B|0|0|F|F|Elm St must = 0 0",
			"2|primary|Oak St|T|50|1|T|F|Oak St must < 50 1",
			"3|motorway||F|100|0|F|F| may > 100 0",
			"4|track_grade2||B|0|0|F|F| out = 0 0",
			"5|living_street|Ash St|F|0|0|F|F|Ash St must > 0 0",
		}},
	} {
		lines, want := table(test.header, test.rows...)
		c := lines.read(t, ReadOptions{})
		for i, line := range c.Lines {
			if got := summarised(line); got != "["+want[i]+"]" {
				t.Errorf("%s: got %s, want [%s]", test.name, got, want[i])
			}
		}
	}
}
