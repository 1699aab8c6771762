package org.ghostgrid.formats.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/** Runs one of GDAL's programs on local files. */
final class GdalCommand {
  private static final long LIMIT_MINUTES = 60;
  private static final int MAX_PRINTED_BYTES = 1 << 20;

  /** The drivers that read only the file that they are given. */
  private static final String DRIVERS =
      "GTiff|HFA|PNG|JPEG|AAIGrid|netCDF|HDF5|HDF5Image|GPKG|FlatGeobuf|OSM|"
          + "ESRI Shapefile|GeoJSON|CSV|SQLite|MEM|Memory";

  private final String why;

  /** The reason for needing GDAL is told if that is missing. */
  GdalCommand(String why) {
    this.why = why;
  }

  /** Returns what it printed. Throws {@link BadInput} if it fails. */
  String run(List<String> words) throws IOException {
    return run(words, otherDrivers());
  }

  /** A file could else have GDAL fetch from a server, or read another file. */
  private String otherDrivers() throws IOException {
    String listed =
        run(List.of("gdalinfo", "--formats"), "") + run(List.of("ogrinfo", "--formats"), "");
    return Pattern.compile("(?m)^  (.+?) -[a-z]")
        .matcher(listed)
        .results()
        .map(found -> found.group(1))
        .filter(name -> !name.matches(DRIVERS))
        .distinct()
        .collect(Collectors.joining(","));
  }

  private String run(List<String> words, String skipped) throws IOException {
    Path log = Files.createTempFile("ghostgrid", null);
    try {
      ProcessBuilder builder =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().putAll(Map.of("GDAL_SKIP", skipped, "PROJ_NETWORK", "OFF"));
      // It would read an ASCII grid in single precision, or as integers and so nan as 0.
      builder.environment().put("AAIGRID_DATATYPE", "Float64");
      int status = await(start(builder));
      try (InputStream in = Files.newInputStream(log)) {
        String printed = new String(in.readNBytes(MAX_PRINTED_BYTES), UTF_8);
        // It carries on past a feature or a block that it cannot read.
        Optional<String> error =
            printed.lines().filter(line -> line.matches("(ERROR|FAILURE).*")).findFirst();
        if (status != 0 || error.isPresent()) {
          throw new BadInput(
              "%s, and GDAL cannot convert it: %s"
                  .formatted(why, Wording.printable(error.orElse(printed.strip()))));
        }
        return printed;
      }
    } finally {
      Files.delete(log);
    }
  }

  private Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new BadInput(
          why
              + ", which takes GDAL; install that, with apt install gdal-bin or conda install -c"
              + " conda-forge gdal");
    }
  }

  private static int await(Process process) throws IOException {
    try {
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("GDAL took over an hour to convert it");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("its conversion was interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }
}
