-- Selects from PROJ's database the systems that package crs can convert, in its units.

CREATE TEMP VIEW edition AS
SELECT '#', key, value FROM metadata WHERE key IN ('EPSG.VERSION', 'ESRI.VERSION', 'PROJ.VERSION');

-- Each unit in metres, degrees or ones. It is null for the packed DDD.MMSSsss, whose code is 9110.
CREATE TEMP TABLE unit AS
SELECT code, iif(type = 'angle', degrees(conv_factor), conv_factor) AS size
FROM unit_of_measure WHERE auth_name = 'EPSG' OR type = 'length';

CREATE TEMP TABLE measure AS
WITH given (auth_name, code, name, value, unit) AS (
  SELECT auth_name, code, param1_code, param1_value, param1_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param2_code, param2_value, param2_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param3_code, param3_value, param3_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param4_code, param4_value, param4_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param5_code, param5_value, param5_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param6_code, param6_value, param6_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, param7_code, param7_value, param7_uom_code FROM conversion_table
  UNION ALL SELECT auth_name, code, 'meridian', longitude, uom_code FROM prime_meridian
  UNION ALL SELECT auth_name, code, 'offset', param1_value, param1_uom_code FROM other_transformation WHERE method_code = 9601
), packed AS (SELECT *, CAST(round(abs(value) * 1e10) AS INTEGER) AS digits FROM given)
SELECT auth_name, packed.code, name,
  iif(unit = 9110,
    sign(value) * (digits / 10000000000 + digits / 100000000 % 100 / 60.0 + digits % 100000000 / 3600e6),
    value * size) AS value
FROM packed JOIN unit ON unit.code = packed.unit;
CREATE INDEX temp.measure_code ON measure (auth_name, code);

CREATE TEMP TABLE area AS
SELECT object_table_name AS kind, object_auth_name AS auth_name, object_code AS code,
  min(west_lon) AS west, min(south_lat) AS south, max(east_lon) AS east, max(north_lat) AS north,
  min(e.description LIKE '%- offshore%') AS offshore
FROM usage JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
WHERE west_lon IS NOT NULL GROUP BY 1, 2, 3;
CREATE INDEX temp.area_code ON area (kind, auth_name, code);

CREATE TEMP TABLE base AS
SELECT *, datum_auth_name || ':' || datum_code AS datum FROM geodetic_crs
WHERE auth_name IN ('EPSG', 'ESRI') AND type LIKE 'geographic%' AND datum_code IS NOT NULL;
CREATE INDEX temp.base_code ON base (auth_name, code);

-- Helmert transformations as position vectors about the Earth's centre.
CREATE TEMP TABLE helmert AS
WITH given AS (
  SELECT h.*, s.datum AS source, t.datum AS target, west, south, east, north,
    coalesce(iif(method_code IN (9607, 9636), -1, 1) * radians(r.size), 0) AS turn,
    coalesce(scale_difference * k.size, 0) AS scale, m.size AS move
  FROM helmert_transformation h
  JOIN base s ON s.auth_name = source_crs_auth_name AND s.code = source_crs_code
  JOIN base t ON t.auth_name = target_crs_auth_name AND t.code = target_crs_code
  JOIN area a ON kind = 'helmert_transformation' AND a.auth_name = h.auth_name AND a.code = h.code
  JOIN unit m ON m.code = translation_uom_code
  LEFT JOIN unit r ON r.code = rotation_uom_code
  LEFT JOIN unit k ON k.code = scale_difference_uom_code
  WHERE method_code IN (9603, 9606, 9607, 9636) AND NOT h.deprecated AND NOT EXISTS (
    SELECT 1 FROM supersession WHERE superseded_auth_name = h.auth_name AND superseded_code = h.code
      AND replacement_table_name = 'helmert_transformation' AND same_source_target_crs)
), turned AS (
  SELECT *, coalesce(rx, 0) * turn AS a, coalesce(ry, 0) * turn AS b, coalesce(rz, 0) * turn AS c,
    coalesce(px, 0) AS u, coalesce(py, 0) AS v, coalesce(pz, 0) AS w FROM given
)
SELECT auth_name, code, source, target, coalesce(accuracy, 999) AS accuracy, west, south, east, north,
  tx * move + u - (1 + scale) * (u - c * v + b * w) AS x,
  ty * move + v - (1 + scale) * (c * u + v - a * w) AS y,
  tz * move + w - (1 + scale) * (a * v - b * u + w) AS z,
  degrees(a) * 3600 AS rx, degrees(b) * 3600 AS ry, degrees(c) * 3600 AS rz, scale * 1e6 AS ppm
FROM turned;

-- A datum's shifts lead straight to WGS 84, or failing that to a datum that is taken to equal it.
CREATE TEMP TABLE shift AS
WITH either_way AS (
  SELECT * FROM helmert UNION ALL
  SELECT auth_name, code, target, source, accuracy, west, south, east, north, -x, -y, -z, -rx, -ry, -rz, -ppm FROM helmert
), direct AS (SELECT * FROM either_way WHERE target = 'EPSG:6326'),
equal AS (SELECT source FROM direct WHERE auth_name = 'EPSG' GROUP BY 1 HAVING min(abs(x) + abs(y) + abs(z)) = 0)
SELECT * FROM direct WHERE source != 'EPSG:6326' AND (auth_name = 'EPSG' OR source LIKE 'ESRI%'
  -- As in PROJ, Esri's small corrections do not apply to EPSG's datums.
  OR abs(x) + abs(y) + abs(z) > 10 AND source NOT IN (SELECT source FROM direct WHERE auth_name = 'EPSG'))
UNION ALL
SELECT * FROM either_way WHERE target IN equal AND source != 'EPSG:6326' AND source NOT IN (SELECT source FROM direct);

-- A datum on another prime meridian shifts as its twin on Greenwich does. Where a country reckons
-- that meridian differently, as Yugoslavia did Ferro by 14″, the difference is a turn about the axis.
INSERT INTO shift
SELECT DISTINCT h.auth_name, h.code, s.datum, h.target, h.accuracy, west, south, east, north, x, y, z, rx, ry,
  rz + iif(abs(given.value - own.value) * 3600 > 1, (given.value - own.value) * 3600, 0), ppm
FROM other_transformation o
JOIN base s ON s.auth_name = source_crs_auth_name AND s.code = source_crs_code
JOIN base t ON t.auth_name = target_crs_auth_name AND t.code = target_crs_code
JOIN shift h ON h.source = t.datum
JOIN geodetic_datum d ON d.auth_name = s.datum_auth_name AND d.code = s.datum_code
JOIN measure given ON given.name = 'offset' AND given.auth_name = o.auth_name AND given.code = o.code
JOIN measure own ON own.name = 'meridian' AND own.auth_name = prime_meridian_auth_name AND own.code = prime_meridian_code
WHERE method_code = 9601 AND NOT o.deprecated AND prime_meridian_code != 8901;

-- Esri's copy of such a shift lacks that turn.
DELETE FROM shift WHERE auth_name = 'ESRI' AND EXISTS (
  SELECT 1 FROM shift o WHERE o.auth_name = 'EPSG' AND (o.source, o.x, o.y, o.z) = (shift.source, shift.x, shift.y, shift.z)
    AND abs(o.rz - shift.rz) > 1);

-- An old datum with no shift may be hundreds of metres out, so it is left unknown.
CREATE TEMP TABLE datum AS
SELECT * FROM (
  SELECT d.auth_name || ':' || d.code AS id, d.auth_name, d.code, d.name, d.deprecated, semi_major_axis * size AS a,
    coalesce(inv_flattening, semi_major_axis / (semi_major_axis - semi_minor_axis), 0) AS flattening, m.value AS meridian
  FROM geodetic_datum d
  JOIN ellipsoid e ON e.auth_name = ellipsoid_auth_name AND e.code = ellipsoid_code
  JOIN unit ON unit.code = e.uom_code
  JOIN measure m ON m.name = 'meridian' AND m.auth_name = prime_meridian_auth_name AND m.code = prime_meridian_code
  WHERE d.auth_name IN ('EPSG', 'ESRI'))
WHERE id IN (SELECT source FROM shift) OR abs(flattening - 298.2572) < 0.001 OR name LIKE 'D_NAD_1983%';

CREATE TEMP VIEW datum_record AS
SELECT 'datum', id, a, flattening, meridian, name || coalesce((
  SELECT group_concat(char(9) || alt_name, '') FROM alias_name n
  WHERE table_name = 'geodetic_datum' AND n.auth_name = datum.auth_name AND n.code = datum.code), '')
-- The first datum to claim a name keeps it, and "NAD83" is also an alias of its later versions.
FROM datum ORDER BY auth_name, deprecated, code != 6269, code;

-- PROJ too takes the most accurate shift whose area holds the point, but shuns one meant for
-- the sea, whose box often takes in the coast.
CREATE TEMP VIEW shift_record AS
SELECT 'shift', source, west, south, east, north, x, y, z, rx, ry, rz, ppm
FROM shift WHERE source IN (SELECT id FROM datum)
ORDER BY source,
  (SELECT offshore FROM area a WHERE kind = 'helmert_transformation' AND a.auth_name = shift.auth_name AND a.code = shift.code),
  accuracy, (east - west + iif(east < west, 360, 0)) * (north - south) DESC, code DESC;

CREATE TEMP TABLE axes AS
SELECT coordinate_system_auth_name AS auth_name, coordinate_system_code AS code, coalesce(min(size), 1) AS size,
  min(orientation) || ' ' || max(orientation) AS directions
FROM axis JOIN unit ON unit.code = uom_code WHERE coordinate_system_order <= 2 GROUP BY 1, 2;

CREATE TEMP VIEW system_record AS
WITH system AS (
  SELECT 'geodetic_crs' AS kind, auth_name, code, name, deprecated, datum, coordinate_system_auth_name, coordinate_system_code,
    0 AS method, NULL AS conversion_auth_name, NULL AS conversion_code
  FROM base
  UNION ALL
  SELECT 'projected_crs', p.auth_name, p.code, p.name, p.deprecated, datum, p.coordinate_system_auth_name, p.coordinate_system_code,
    method_code, conversion_auth_name, conversion_code
  FROM projected_crs p
  JOIN base b ON b.auth_name = geodetic_crs_auth_name AND b.code = geodetic_crs_code
  JOIN conversion_table c ON c.auth_name = conversion_auth_name AND c.code = conversion_code
  WHERE method_code IN (1024, 1041, 1051, 1052, 9801, 9802, 9804, 9805, 9806, 9807, 9808, 9809, 9812, 9815, 9818, 9820, 9822)
)
SELECT 'system', datum, s.name, s.code, s.deprecated, west, south, east, north, size, method,
  total(value) FILTER (WHERE m.name IN (8801, 8811, 8821)),
  total(value) FILTER (WHERE m.name IN (8802, 8812, 8822, 8833)),
  total(value) FILTER (WHERE m.name IN (8818, 8823)),
  total(value) FILTER (WHERE m.name = 8824),
  coalesce(sum(value) FILTER (WHERE m.name IN (1038, 8805, 8815, 8819)), 1),
  total(value) FILTER (WHERE m.name IN (8806, 8816, 8826)),
  total(value) FILTER (WHERE m.name IN (8807, 8817, 8827)),
  total(value) FILTER (WHERE m.name IN (1036, 8813)),
  total(value) FILTER (WHERE m.name = 8814),
  total(value) FILTER (WHERE m.name = 1039)
FROM system s
JOIN area a ON a.kind = s.kind AND a.auth_name = s.auth_name AND a.code = s.code
JOIN axes x ON x.auth_name = coordinate_system_auth_name AND x.code = coordinate_system_code
LEFT JOIN measure m ON m.auth_name = conversion_auth_name AND m.code = conversion_code AND m.name != 'meridian'
WHERE datum IN (SELECT id FROM datum) AND directions = iif(method = 9808, 'south west', 'east north')
  AND (s.auth_name = 'EPSG' AND s.code < 100000 OR s.auth_name = 'ESRI' AND s.code >= 100000)
GROUP BY s.code ORDER BY s.code;
