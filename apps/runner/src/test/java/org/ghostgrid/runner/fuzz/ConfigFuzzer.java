package org.ghostgrid.runner.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.junit.jupiter.api.Timeout;

/** Any bytes make a config, in either syntax, or a clear refusal. */
class ConfigFuzzer {
  private static final ModelCatalog CATALOG = new ModelCatalog(List.of());

  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) throws IOException {
    Path file = Scratch.write("c.properties", data);
    if (mayNameAnotherFolder(file)) {
      return;
    }
    try {
      ConfigReader.read(new ConfigSources(file, List.of(), null, CATALOG, null), ConfigUse.check());
    } catch (RunFailure refusal) {
      Scratch.requireClear(refusal);
    }
  }

  /** The fuzzer is kept to its own files. */
  private static boolean mayNameAnotherFolder(Path file) {
    try {
      String text = TextFile.withPlainSpaces(TextFile.read(file, 1 << 20));
      return text.contains("/") || text.contains("\\u");
    } catch (IOException e) {
      return false;
    }
  }
}
