package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.FileChecksum;
import org.ghostgrid.runner.checkpoint.Manifest;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.ghostgrid.runner.config.Config;

/** Checks that the results which a checkpoint comes after are still in their folder, and whole. */
final class SavedOutputs {
  private final Config config;
  private final Path folder;
  private final Manifest saved;
  private final WrittenFiles written;

  SavedOutputs(Config config, Path folder, Manifest saved, WrittenFiles written) {
    this.config = config;
    this.folder = folder;
    this.saved = saved;
    this.written = written;
  }

  void requireWhole() throws IOException {
    if (saved.outputs() instanceof Manifest.TableOffsets offsets) {
      new UnlistedOutputs(config, folder, saved, written).list(offsets);
      return;
    }
    StateFiles states = new StateFiles(config.plan());
    // Each snapshot stands by itself, so a run that adds none can do without the others.
    boolean addsStates = config.settings().agentOutput().every() > 0;
    for (WrittenFiles.Entry entry : written.entries()) {
      boolean isState = states.parse(StringUtils.substringBefore(entry.name(), "/")).isPresent();
      if (!isState || addsStates) {
        require(folder, entry.name(), entry.checksum(), isState);
      }
    }
    for (String table : new StepTables(config).names()) {
      for (String part : GrowingParquet.partsUpTo(folder.resolve(table), saved.step())) {
        if (!written.has(table + "/" + part)) {
          throw refusal(folder, table + "/" + part + " is not this run's; move it away");
        }
      }
    }
  }

  static void require(Path folder, String name, FileChecksum saved, boolean isState)
      throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw damage(folder, name, "is missing", isState);
    }
    // A table may have gone on after the checkpoint.
    boolean grows = !isState && name.endsWith(".csv");
    FileChecksum found = FileChecksum.of(file, grows ? saved.bytes() : saved.bytes() + 1);
    if (!found.equals(saved)) {
      String how =
          found.bytes() < saved.bytes() ? "has been changed or cut short" : "has been changed";
      throw damage(folder, name, how, isState);
    }
  }

  static RunFailure damage(Path folder, String name, String how, boolean isState) {
    return refusal(
        folder,
        "%s %s; put the original back, %sor run again in a new folder: ghostgrid run %s"
            .formatted(
                Wording.printable(name),
                how,
                isState ? "or write no more of these with --set output.agents=final, " : "",
                Shell.quote(folder.resolve(StoredConfig.NAME).toString())));
  }

  static RunFailure refusal(Path folder, String why) {
    return RunFailure.input("cannot resume " + folder + ": " + why);
  }
}
