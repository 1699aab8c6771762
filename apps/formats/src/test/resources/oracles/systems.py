"""Says where PROJ has five places in each system, and writes it as a .prj and as GeoTIFF keys."""

import functools
import re

from osgeo import gdal, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
SHARES = [(0.5, 0.5), (0.25, 0.25), (0.25, 0.75), (0.75, 0.25), (0.75, 0.75)]


def system(text: str) -> osr.SpatialReference:
    made = osr.SpatialReference()
    made.SetFromUserInput(text)
    made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return made


@functools.cache
def from_gps(text: str) -> osr.CoordinateTransformation:
    """Only datums of the satellite age, and spheres, may go with no known shift."""
    base = system(text)
    options = osr.CoordinateTransformationOptions()
    options.SetBallparkAllowed(abs(base.GetSemiMajor() - 6378137) < 0.01 or base.GetInvFlattening() == 0)
    return osr.CreateCoordinateTransformation(system("EPSG:4326"), base, options)


def places(crs: osr.SpatialReference) -> list[float]:
    """For each its x, y, longitude and latitude. None if PROJ does not know where one is."""
    area = crs.GetAreaOfUse()
    base = system(crs.CloneGeogCS().ExportToWkt(["FORMAT=WKT2"]))
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    found = []
    try:
        project = osr.CreateCoordinateTransformation(base, crs)
        for across, up in SHARES:
            longitude = (area.west_lon_degree + across * width + 180) % 360 - 180
            latitude = area.south_lat_degree + up * (area.north_lat_degree - area.south_lat_degree)
            own = from_gps(base.ExportToWkt(["FORMAT=WKT2"])).TransformPoint(longitude, latitude)
            found += [*project.TransformPoint(*own[:2])[:2], longitude, latitude]
    except (RuntimeError, AttributeError):
        return []
    return found if all(abs(number) < 1e15 for number in found) else []


def texts(crs: osr.SpatialReference) -> list[str]:
    """As ArcGIS and as GDAL word it, with no code."""
    try:
        worded = [crs.ExportToWkt([f"FORMAT={form}"]) for form in ("WKT1_ESRI", "WKT1_GDAL")]
    except RuntimeError:
        return []
    return [re.sub(r',AUTHORITY\["\w+","\d+"\]\]$', "]", text) for text in worded]


def write_keys(name: str, text: str) -> None:
    """With another name, GDAL does not look up the code again."""
    image = gdal.GetDriverByName("GTiff").Create(name, 1, 1)
    image.SetGeoTransform([0, 1, 0, 1, 0, -1])
    image.SetProjection(re.sub(r'^(\w+)\["[^"]*"', r'\1["mine"', text))


def main() -> None:
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    with open("systems.read", "w", encoding="utf-8") as out:
        for register in ("EPSG", "ESRI"):
            for info in osr.GetCRSInfoListFromDatabase(register):
                if info.type in (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_PROJECTED) and info.bbox_valid:
                    crs = system(f"{register}:{info.code}")
                    worded = texts(crs)
                    if worded:
                        write_keys(f"{register}-{info.code}.tif", worded[1])
                    numbers = " ".join(map(repr, places(crs)))
                    print(f"{register}:{info.code}", numbers, *worded, sep="\t", file=out)


main()
