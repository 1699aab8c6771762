"""Has GDAL write maps in many ways, and puts what it reads from each in NAME.read."""
import glob
import itertools
import os
import zipfile

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
SHAPES = {
    "point": ["POINT (1.5 2)", None, "POINT (-3 4e6)"],
    "points": ["MULTIPOINT (1 2, 3 4)", "MULTIPOINT (5 6)", None],
    "line": [None, "LINESTRING (0 0, 1 1, 2 0)", "MULTILINESTRING ((0 0, 0 5), (1 0, 1 5, 2 7))"],
    "polygon": [
        "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (0 0, 1 2, 2 1, 0 0), (5 5, 5 6, 6 6, 5 5))",
        None,
        # An island with a pond, in a lake, and a part far off.
        "MULTIPOLYGON (((3 3, 7 3, 7 7, 3 7, 3 3), (4 4, 4 5, 5 5, 4 4)),"
        " ((0 0, 10 0, 10 10, 0 10, 0 0), (1 1, 1 9, 9 9, 9 1, 1 1)), ((20 0, 21 0, 21 1, 20 0)))",
    ],
}
TEXTS = {"UTF-8": "Zoë 東京", "LDID/87": "Zoë", "CP1251": "Москва", "ISO-8859-2": "Łódź", "CP932": "東京", "LDID/200": "Łódź"}


def write(name, shapes, text, driver="ESRI Shapefile", options=(), height=False, measure=False):
    data = ogr.GetDriverByName(driver).CreateDataSource(name)
    system = osr.SpatialReference(osr.GetUserInputAsWKT("EPSG:32632"))
    layer = data.CreateLayer("layer", system, options=list(options))
    for field, kind in (("name", ogr.OFTString), ("count", ogr.OFTInteger64), ("share", ogr.OFTReal)):
        layer.CreateField(ogr.FieldDefn(field, kind))
    for shape, row in zip(shapes, [(text, 2**53 + 1, 1.234), (None, None, None), ("a, 'b'", -7, -0.5)]):
        feature = ogr.Feature(layer.GetLayerDefn())
        for column, value in enumerate(row):
            feature.SetField(column, value if value is None else str(value))
        if shape:
            geometry = ogr.CreateGeometryFromWkt(shape)
            geometry.Set3D(height)
            geometry.SetMeasured(measure)
            feature.SetGeometry(geometry)
        layer.CreateFeature(feature)
    data = None
    describe(name)


def describe(name, path=None):
    data = ogr.Open(path or name)
    with open(name + ".read", "w", encoding="utf-8") as out:
        for feature in data.GetLayer(0):
            shape = feature.GetGeometryRef()
            if shape:
                shape.FlattenTo2D()
            values = (feature.GetField(field) for field in ("name", "count", "share"))
            print(shape or "POINT EMPTY", *("" if one is None else one for one in values), sep="\t", file=out)


encodings = itertools.cycle(TEXTS)
for (kind, shapes), height, measure in itertools.product(SHAPES.items(), (False, True), (False, True)):
    encoding = next(encodings)
    write(f"{kind}-{height}-{measure}.shp", shapes, TEXTS[encoding], options=[f"ENCODING={encoding}"], height=height, measure=measure)
for kind, shapes in SHAPES.items():
    write(f"{kind}.geojson", shapes, TEXTS["UTF-8"], "GeoJSON", height=True)
    # A row with nothing in it would be a blank line.
    write(f"{kind}.csv", sorted(shapes, key=lambda shape: shape is None), TEXTS["UTF-8"], "CSV", ["GEOMETRY=AS_WKT", "CREATE_CSVT=YES"])

# A shape that grew lies at the end of the file, and a deleted one stays in it.
write("edited.shp", SHAPES["line"], "x")
data = gdal.OpenEx("edited.shp", gdal.OF_UPDATE, open_options=["AUTO_REPACK=NO"])
feature = data.GetLayer(0).GetFeature(1)
feature.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING (0 0, 1 1, 2 0, 3 1, 4 0, 5 1)"))
data.GetLayer(0).SetFeature(feature)
data.GetLayer(0).DeleteFeature(0)
data = None
describe("edited.shp")

write("upper.shp", SHAPES["polygon"], TEXTS["CP1251"], options=["ENCODING=CP1251"])
with zipfile.ZipFile("packed.zip", "w", zipfile.ZIP_DEFLATED) as packed:
    packed.writestr("__MACOSX/maps/._upper.shp", "")
    packed.writestr("notes.txt", "")
    for part in glob.glob("upper.???"):
        packed.write(part, "maps/" + part)
describe("packed.zip", "/vsizip/packed.zip/maps/upper.shp")
for part in glob.glob("upper.???"):
    os.rename(part, part.upper())
os.rename("upper.shp.read", "UPPER.SHP.read")
