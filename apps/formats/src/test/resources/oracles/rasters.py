"""Has GDAL write rasters in many ways, and puts what it reads from each in NAME.read."""
import gzip
import itertools
import os
import zipfile

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
WIDTH, HEIGHT = 83, 70
PLACE = (657000.5, 30, 0, 4986000.25, 0, -20)
rng = np.random.default_rng(1)
numbers = itertools.count()


def write(options=(), kind="Int16", driver="GTiff", bands=1, place=PLACE, none=None, top=None, edit=None):
    source = gdal.GetDriverByName("MEM").Create("", WIDTH, HEIGHT, bands, gdal.GetDataTypeByName(kind))
    source.SetGeoTransform(place)
    source.SetProjection(osr.GetUserInputAsWKT("EPSG:32632"))
    for band in (source.GetRasterBand(k + 1) for k in range(bands)):
        dtype = band.ReadAsArray().dtype
        if dtype.kind == "f":
            values = rng.normal(0, 1000, (HEIGHT, WIDTH)).astype(dtype)
        else:
            values = rng.integers(np.iinfo(dtype).min, top or np.iinfo(dtype).max, (HEIGHT, WIDTH), dtype)
        # Runs, for the compressions to find, and blocks that a sparse file leaves out.
        values[16:48] = 0 if none is None else none
        values[50:60, 5:70] = 1
        band.WriteArray(values)
        if none is not None:
            band.SetNoDataValue(none)
    if edit:
        edit(source)
    name = "-".join([str(next(numbers)), kind, *options]).replace("=", "_")
    name += ".asc" if driver == "AAIGrid" else ".tif"
    gdal.GetDriverByName(driver).CreateCopy(name, source, options=list(options))
    return describe(name)


def describe(name, path=None):
    raster = gdal.OpenEx(path or name, open_options=["DATATYPE=Float64"] if ".asc" in name else [])
    x, dx, _, y, _, dy = raster.GetGeoTransform()
    band = raster.GetRasterBand(1)
    values = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    with open(name + ".read", "w") as out:
        print(x, min(y, y + HEIGHT * dy), dx, abs(dy), file=out)
        for row in values[:: 1 if dy < 0 else -1]:
            print(*("NaN" if np.isnan(value) else repr(float(value)) for value in row), file=out)
    return name


LAYOUTS = [[], ["BLOCKYSIZE=7"], ["TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"]]
KINDS = ["Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Float32", "Float64"]
layouts = itertools.cycle(LAYOUTS)
sizes = itertools.cycle([[], [], ["BIGTIFF=YES"], [], ["BIGTIFF=YES"]])
for kind, compression, order in itertools.product(
    KINDS, ["NONE", "LZW", "DEFLATE", "PACKBITS", "ZSTD"], ["LITTLE", "BIG"]
):
    predictors = [1] if compression in ("NONE", "PACKBITS") else [1, 2, 3][: 2 + kind.startswith("F")]
    for predictor in predictors:
        options = [f"COMPRESS={compression}", f"PREDICTOR={predictor}", f"ENDIANNESS={order}"]
        write(options + next(layouts) + next(sizes), kind)
for layout in LAYOUTS:
    for interleave in ("PIXEL", "BAND"):
        write(layout + [f"INTERLEAVE={interleave}", "COMPRESS=LZW", "PREDICTOR=2"], bands=3)
        write(layout + [f"INTERLEAVE={interleave}", "COMPRESS=LZW", "PREDICTOR=3"], "Float32", bands=2)
    write(layout + ["SPARSE_OK=TRUE"])
    write(layout + ["SPARSE_OK=TRUE"], none=-9999)
    write(layout + ["COMPRESS=DEFLATE"], place=(657000, 30, 0, 4984000, 0, 20))
for bits in (1, 2, 4):
    write([f"NBITS={bits}"], "Byte", top=1 << bits)
write(["NBITS=12"], "UInt16", top=1 << 12)
for none in (-3.4028234663852886e38, -9999.9, float("nan")):
    write([], "Float32", none=none)
write([], "Byte", none=255)
write(["PROFILE=BASELINE", "TFW=YES"])
write(edit=lambda raster: raster.SetMetadataItem("AREA_OR_POINT", "Point"))
write(edit=lambda raster: (raster.GetRasterBand(1).SetScale(0.25), raster.GetRasterBand(1).SetOffset(3)))
write(["COPY_SRC_OVERVIEWS=YES", "TILED=YES"], edit=lambda raster: raster.BuildOverviews("AVERAGE", [2, 4]))
write(["BLOCKSIZE=64", "OVERVIEW_COUNT=1"], "Float32", "COG", none=-1)
write([], "Float64", "AAIGrid", none=-9999)
for plain in (write(["TILED=YES"]), write([], "Int32", "AAIGrid")):
    with open(plain, "rb") as data, gzip.open(plain + ".gz", "wb") as packed:
        packed.write(data.read())
    describe(plain + ".gz", "/vsigzip/" + plain + ".gz")
    with zipfile.ZipFile(plain + ".zip", "w", zipfile.ZIP_DEFLATED) as packed:
        for part in filter(os.path.exists, (plain, plain[:-3] + "prj")):
            packed.write(part, "FOLDER/" + part.upper())
    describe(plain + ".zip", f"/vsizip/{plain}.zip/FOLDER/{plain.upper()}")
