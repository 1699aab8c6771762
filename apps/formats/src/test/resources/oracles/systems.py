"""Has GDAL state coordinate systems in every way, and say where a place in each is.

A line of systems.read has a file, a point in it, its longitude and latitude in WGS 84, and by how
many metres ours may differ, since PROJ picks among datum shifts by place.
"""
from osgeo import gdal, osr

gdal.UseExceptions()
EXACT = """32632 32736 25833 2283 2263 2154 3035 5070 3857 3395 3994 3413 3031 6933 4087 2193 3577 26931
 3375 3347 6706 4269 ESRI:102003 ESRI:54009 ESRI:54030"""
SHIFTED = "27700 28992 2056 21781 31467 23030 5514 27572 29902 27200 31370 3003 26915 26715 2039 4277 4807 4230"
gps = osr.SpatialReference(osr.GetUserInputAsWKT("EPSG:4326"))
gps.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)

with open("systems.read", "w") as out:
    for code in EXACT.split() + SHIFTED.split():
        label = code if ":" in code else "EPSG:" + code
        system = osr.SpatialReference()
        system.SetFromUserInput(label)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        area = system.GetAreaOfUse()
        east = area.east_lon_degree + 360 * (area.east_lon_degree < area.west_lon_degree)
        longitude = (0.6 * area.west_lon_degree + 0.4 * east + 180) % 360 - 180
        latitude = 0.55 * area.south_lat_degree + 0.45 * area.north_lat_degree
        x, y, _ = osr.CoordinateTransformation(gps, system).TransformPoint(longitude, latitude)

        esri = system.ExportToWkt(["FORMAT=WKT1_ESRI"])
        texts = {"code": label, "esri": esri, "ogc": system.ExportToWkt(), "wkt2": system.ExportToWkt(["FORMAT=WKT2"])}
        names = []
        for form, text in texts.items():
            names.append(f"{label.replace(':', '')}-{form}.prj")
            with open(names[-1], "w") as prj:
                prj.write(text)
        # With a code, with ESRI's text, and with the parameters alone.
        nameless = osr.SpatialReference()
        nameless.ImportFromProj4(system.ExportToProj4())
        flavours = [("code", system, []), ("esri", system, ["GEOTIFF_KEYS_FLAVOR=ESRI_PE"])]
        for form, stated, options in flavours + [("keys", nameless, [])] * (code in EXACT.split()):
            names.append(f"{label.replace(':', '')}-{form}.tif")
            raster = gdal.GetDriverByName("GTiff").Create(names[-1], 1, 1, options=options)
            raster.SetGeoTransform((x, 1, 0, y, 0, -1))
            raster.SetSpatialRef(stated)
            raster = None
        for name in names:
            print(name, x, y, longitude, latitude, 0.01 if code in EXACT.split() else 20, file=out)
