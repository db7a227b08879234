package crs

// method is a projection method's EPSG code. The formulas are those of IOGP's Guidance Note 7-2.
type method int

const (
	geographic         method = 0
	pseudoMercator     method = 1024
	krovakNorth        method = 1041
	lambertMichigan    method = 1051
	colombiaUrban      method = 1052
	lambertOneParallel method = 9801
	lambertTwoParallel method = 9802
	mercatorA          method = 9804
	mercatorB          method = 9805
	cassini            method = 9806
	transverse         method = 9807
	transverseSouth    method = 9808
	stereographic      method = 9809
	hotineA            method = 9812
	hotineB            method = 9815
	polyconic          method = 9818
	lambertAzimuthal   method = 9820
	albers             method = 9822
)

// parameters define a projection. Angles are in radians and lengths in metres.
type parameters struct {
	lat, lon             float64
	parallel1, parallel2 float64
	scale                float64
	east, north          float64
	azimuth, skew        float64
	height               float64
}

var methods = map[method]func(ellipsoid, parameters) inverse{
	pseudoMercator: func(el ellipsoid, p parameters) inverse { return newMercator(newEllipsoid(el.a, 0), p) },
	mercatorA:      newMercator,
	mercatorB:      newMercator,
	transverse:     newTransverse,
	transverseSouth: func(el ellipsoid, p parameters) inverse {
		p.scale = -p.scale
		return newTransverse(el, p)
	},
	cassini: newCassini,
	hotineA: func(el ellipsoid, p parameters) inverse { return newHotine(el, p, false) },
	hotineB: func(el ellipsoid, p parameters) inverse { return newHotine(el, p, true) },
	lambertOneParallel: func(el ellipsoid, p parameters) inverse {
		p.parallel1, p.parallel2 = p.lat, p.lat
		return newLambert(el, p)
	},
	lambertTwoParallel: newLambert,
	lambertMichigan:    newLambert,
	albers:             newAlbers,
	polyconic:          newPolyconic,
	krovakNorth:        newKrovak,
	stereographic:      newStereographic,
	lambertAzimuthal:   newLambertAzimuthal,
	colombiaUrban:      newColombiaUrban,
}

// project makes s a projected system.
func (s *System) project(m method, p parameters) {
	s.unproject, s.east, s.north = methods[m](s.datum.ellipsoid, p), p.east, p.north
}
