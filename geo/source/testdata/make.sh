#!/bin/sh
# Makes the binary test files here with other people's tools: gdal-bin, osmium-tool and bzip2.
set -e
rm -f streets.shp streets.shx streets.dbf streets.prj
ogr2ogr streets.shp streets.geojson
osmium cat -O town.osm -o town.osm.pbf
osmium cat -O town.osm -o town-plain.osm.pbf -f pbf,pbf_dense_nodes=false,pbf_compression=none
printf 'Offense,Lat,Lon\nRobbery,45.01,-93.2\nCafé theft,45.02,-93.1\nAssault,45.03,-93.15\n' | bzip2 >reports.csv.bz2
