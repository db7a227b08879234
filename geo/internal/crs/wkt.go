package crs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
)

// ParseWKT reads a system from Esri's or the OGC's well-known text, version 1 or 2. It returns
// nil for a local system, which says nothing of where on Earth it is.
func ParseWKT(text string) (*System, error) {
	root, _, err := parseNode(strings.TrimPrefix(text, "\ufeff"), 0)
	if err != nil {
		return nil, err
	}
	horizontal := root.find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS")
	if horizontal == nil {
		if root.find("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS") != nil {
			return nil, nil
		}
		return nil, errDamagedWKT
	}
	known := Lookup(horizontal.code())
	system, err := define(horizontal)
	switch {
	case err != nil && known != nil:
		return known, nil
	case err != nil:
		return nil, fmt.Errorf("the coordinate system %.80q is unknown: %w", horizontal.text(0), err)
	case known != nil && known.Geographic() == system.Geographic():
		// People change the unit or a parameter and leave the code, so the definition wins.
		system.area, system.datum = known.area, known.datum
	}
	return system, nil
}

func define(n *node) (*System, error) {
	base := cmp.Or(n.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"), n)
	d, err := defineDatum(base)
	if err != nil {
		return nil, err
	}
	system := &System{Name: n.text(0), datum: d}
	if !strings.HasPrefix(n.keyword, "PROJ") {
		// Files give the degree to 15 digits or so, and it must leave coordinates as they are.
		system.unit = math.Round(n.unit(degree)/degree*1e9) / 1e9
	} else {
		system.unit = n.unit(1)
		m, err := defineMethod(n)
		if err != nil {
			return nil, err
		}
		p, err := defineParameters(cmp.Or(n.child("CONVERSION"), n), system.unit, base.unit(degree))
		if err != nil {
			return nil, err
		}
		system.project(m, p)
	}
	origin := system.ToWGS84(orb.Point{system.east / system.unit, system.north / system.unit})
	if !(system.unit > 0) || math.IsNaN(origin[0]+origin[1]) {
		return nil, errors.New("its numbers are impossible")
	}
	return system, nil
}

func defineDatum(base *node) (*datum, error) {
	n := base.child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF")
	figure := n.child("SPHEROID", "ELLIPSOID")
	d := &datum{ellipsoid: newEllipsoid(figure.number(1, 0)*figure.unit(1), figure.number(2, 0))}
	if !(d.a > 6e6 && d.a < 7e6 && d.e2 >= 0 && d.e2 < 0.01) {
		return nil, errors.New("its ellipsoid is not the Earth's")
	}
	meridian := base.child("PRIMEM", "PRIMEMERIDIAN")
	d.meridian = meridian.number(1, 0) * meridian.unit(degree) / degree

	known := loadRegistry().datums[datumKey(n.text(0))]
	if system := Lookup(base.code()); system != nil {
		known = system.datum
	}
	switch own := n.child("TOWGS84"); {
	case known != nil && math.Abs(known.a-d.a) < 1 && (own == nil || len(known.shifts) > 0):
		d.shifts = known.shifts
	case own != nil:
		at := func(i int) float64 { return own.number(i, 0) }
		d.shifts = []shift{{move: [3]float64{at(0), at(1), at(2)}, turn: [3]float64{at(3), at(4), at(5)}, scale: at(6)}}
	case !d.modern() && d.a != wgs84.a && !strings.HasPrefix(datumKey(n.text(0)), "nad1983"):
		// An old datum may be hundreds of metres from WGS 84.
		return nil, fmt.Errorf("its datum %.80q has no known shift to WGS 84", n.text(0))
	}
	return d, nil
}

var methodNames = map[method]string{
	transverse:         "transversemercator gausskruger transversemercatorcomplex",
	transverseSouth:    "transversemercatorsouthorientated",
	lambertOneParallel: "lambertconformalconic1sp lambertconicconformal1sp",
	lambertTwoParallel: "lambertconformalconic lambertconformalconic2sp lambertconicconformal2sp",
	lambertMichigan:    "lambertconicconformal2spmichigan",
	pseudoMercator:     "mercatorauxiliarysphere popularvisualisationpseudomercator",
	mercatorA:          "mercator mercator1sp mercatorvarianta",
	mercatorB:          "mercator2sp mercatorvariantb",
	albers:             "albers albersconicequalarea albersequalarea",
	hotineA: "hotineobliquemercator hotineobliquemercatorvarianta hotineobliquemercatorazimuthnaturalorigin " +
		"rectifiedskeworthomorphicnaturalorigin",
	hotineB: "obliquemercator hotineobliquemercatorvariantb hotineobliquemercatorazimuthcenter " +
		"rectifiedskeworthomorphiccenter",
	stereographic:    "obliquestereographic doublestereographic",
	lambertAzimuthal: "lambertazimuthalequalarea",
	cassini:          "cassini cassinisoldner",
	polyconic:        "polyconic americanpolyconic",
	krovakNorth:      "krovak krovaknorthorientated",
	colombiaUrban:    "colombiaurban igacplanocartesiano",
}

func defineMethod(n *node) (method, error) {
	name := n.find("PROJECTION", "METHOD").text(0)
	for m, names := range methodNames {
		if !strings.Contains(" "+names+" ", " "+key(name)+" ") {
			continue
		}
		if m == mercatorA && isWebMercator(n) {
			return pseudoMercator, nil
		}
		if m == krovakNorth && !strings.EqualFold(n.child("AXIS").text(1), "east") && !strings.Contains(key(n.text(0)), "eastnorth") {
			break
		}
		return m, nil
	}
	return 0, fmt.Errorf("its projection, %.80q, is not supported", name)
}

// isWebMercator recognises the OGC's version 1, which can only call it an ordinary Mercator.
func isWebMercator(n *node) bool {
	name := key(n.text(0))
	return strings.Contains(n.child("EXTENSION").text(1), "+b=6378137") || n.code() == 3857 ||
		strings.Contains(name, "pseudomercator") || strings.Contains(name, "webmercator") || strings.Contains(name, "google")
}

// defineParameters takes the units that version 1 leaves unsaid, in metres and radians.
func defineParameters(n *node, length, angle float64) (parameters, error) {
	p := parameters{scale: 1, parallel2: math.NaN(), skew: math.NaN()}
	for _, child := range n.children {
		if child.keyword != "PARAMETER" {
			continue
		}
		field, unit := &p.scale, angle
		switch key(child.text(0)) {
		case "latitudeoforigin", "latitudeofcenter", "latitudeofnaturalorigin", "latitudeoffalseorigin", "latitudeofprojectioncentre":
			field = &p.lat
		case "centralmeridian", "longitudeofcenter", "longitudeoforigin", "longitudeofnaturalorigin", "longitudeoffalseorigin",
			"longitudeofprojectioncentre":
			field = &p.lon
		case "standardparallel1", "latitudeof1ststandardparallel", "pseudostandardparallel1", "latitudeofpseudostandardparallel":
			field = &p.parallel1
		case "standardparallel2", "latitudeof2ndstandardparallel":
			field = &p.parallel2
		case "azimuth", "azimuthofinitialline", "azimuthatprojectioncentre", "colatitudeofconeaxis":
			field = &p.azimuth
		case "rectifiedgridangle", "xyplanerotation", "anglefromrectifiedtoskewgrid":
			field = &p.skew
		case "falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre":
			field, unit = &p.east, length
		case "falsenorthing", "northingatfalseorigin", "northingatprojectioncentre":
			field, unit = &p.north, length
		case "height", "projectionplaneoriginheight":
			field, unit = &p.height, length
		case "scalefactor", "scalefactoratnaturalorigin", "scalefactoroninitialline", "scalefactoratprojectioncentre",
			"scalefactoronpseudostandardparallel", "ellipsoidscalingfactor":
			unit = 1
		case "auxiliaryspheretype", "xscale", "yscale":
			continue
		default:
			return p, fmt.Errorf("its parameter %.80q is not supported", child.text(0))
		}
		if *field = child.number(1, math.NaN()) * child.unit(unit); math.IsNaN(*field) {
			return p, fmt.Errorf("its %.80q is not a number", child.text(0))
		}
	}
	if math.IsNaN(p.parallel2) {
		p.parallel2 = p.parallel1
	}
	if math.IsNaN(p.skew) {
		p.skew = p.azimuth
	}
	return p, nil
}
