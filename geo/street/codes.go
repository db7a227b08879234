package street

import (
	"slices"
	"strings"
)

// A codeList is a published list of what the codes in a column mean.
type codeList struct {
	// headings may head the codes. A table must also have a column under one of beside, if any are given.
	headings, beside string
	// meanings are written "codes=word", with commas between the codes. The word is one that Beatplan knows.
	meanings string
	// proof, if set, is a code that must occur.
	proof string
}

var classCodeLists = []codeList{
	// The US functional classes. Other schemes have five classes or fewer, so it takes a 7 to know this one.
	{rankHeadings, "", "1=interstate 2=freeway 3,4=arterial 5,6=collector 7=local", "7"},
	// Vicmap Transport, of the Australian state of Victoria.
	{"classcode", "ftypecode featuretypecode",
		"0=freeway 1=highway 2,3=arterial 4=collector 5=local 6=minor 7,8=4wd 9=proposed 11=footpath 12=cycleway 13=paper 14=ferry", ""},
	// New York City's centerlines, CSCL and LION.
	{"rwtype", "", "1=street 2=freeway 3=bridge 4=tunnel 5=boardwalk 6=path 7=steps 8=driveway 9=ramp 10=alley 12=fictitious 13=service 14=ferry", ""},
	// San Francisco's streets. Its 0 is for private and paper streets alike.
	{"classcode", "cnn", "0=other 1=freeway 2=highway 3=arterial 4=collector 5=residential 6=ramp", ""},
	// HERE's streets.
	{"contracc", "", "y=motorway n=road", ""},
	{"ferrytype", "dirtravel", "b,r=ferry h=road", ""},
	// The Netherlands' national road file, the NWB.
	{"bstcode baansubsrt", "", `rb,erf,hr,vwg,par,pst,tn=road mrb,nrb,trb=roundabout opr,afr,vbd,vbi,vbs,vbr,vbk,vbw=ramp
		dst,pkp,pkb,bst,pp,pc,pr=service fp,vp,rp,bu,bus,ovb,cado,vv,vd=path`, ""},
	// Finland's Digiroad.
	{"linkkityyp", "", "1,4=motorway 2=arterial 3=road 5=roundabout 6=ramp 7,10,11=service 8,9,12,13,14,15=path 21=ferry", ""},
}

var flowCodeLists = []codeList{
	{"rijrichtng rijrichting", "", "h=forward t=reverse b=both o=unknown", ""},
	{"ajosuunta", "", "2=both 3=reverse 4=forward", ""},
}

// listedMeanings returns the word for each value of a column that follows one of the lists, or nil.
func (p *profile) listedMeanings(column int, lists []codeList) map[string]string {
	for _, list := range lists {
		if !slices.Contains(p.candidates(list.headings), column) || list.beside != "" && len(p.candidates(list.beside)) == 0 {
			continue
		}
		values, meanings := p.tally(column), map[string]string{}
		for entry := range strings.FieldsSeq(list.meanings) {
			codes, word, _ := strings.Cut(entry, "=")
			for cell := range values {
				if slices.Contains(strings.Split(codes, ","), plain(cell)) {
					meanings[cell] = word
				}
			}
		}
		proved := list.proof == "" || values.count(func(cell string) bool { return plain(cell) == list.proof }) > 0
		if proved && values.share(func(cell string) bool { return meanings[cell] != "" }) > 0.9 {
			return meanings
		}
	}
	return nil
}
