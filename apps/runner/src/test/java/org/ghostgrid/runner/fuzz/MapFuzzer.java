package org.ghostgrid.runner.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.Timeout;

/** Any bytes make a map and a coordinate system, or a clear refusal. */
class MapFuzzer {
  /** Parts a shapefile's shapes, attributes, system and encoding. */
  private static final String BETWEEN = "=NEXT=";

  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) throws IOException {
    String[] parts = (new String(data, ISO_8859_1) + BETWEEN.repeat(3)).split(BETWEEN, -1);
    Path file = Scratch.write("m.map", parts[0].getBytes(ISO_8859_1));
    Scratch.write("m.dbf", parts[1].getBytes(ISO_8859_1));
    Scratch.write("m.prj", parts[2].getBytes(ISO_8859_1));
    Scratch.write("m.cpg", parts[3].getBytes(ISO_8859_1));
    try {
      VectorMap map = VectorMap.read(UnpackedFile.of(file), true, false);
      if (map.crs() != null) {
        Conversion.between(map.crs(), Crs.WGS84, map.extent()).apply(map.outlines());
      }
    } catch (BadInput | IOException refusal) {
      Scratch.requireClear(refusal.getMessage());
    }
  }
}
