package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;

/** A folder with a run of {@link Paced}, and what that gives unbroken on one peer. */
final class Scene {
  static final String CONFIG = "c.properties";
  static final String CLASSES = "--classpath=classes";

  private final Path folder;
  private final String digest;
  private final String series;

  /** The keys are added to the config. */
  Scene(Path folder, String keys) throws IOException {
    this.folder = folder;
    copyClasses(Paced.class, folder);
    Path config =
        Files.writeString(
            folder.resolve(CONFIG),
            """
            model = %s
            world = 0 0 60 40
            population.wolf = 30
            population.sheep = 300
            population.grass = 900
            population.pacer = 1
            output.frames = none
            %s
            """
                .formatted(Paced.class.getName(), keys));
    digest = Simulation.of(config).peers(1).outputTo(folder.resolve("alone")).run().digest();
    series = Files.readString(folder.resolve("alone/series.csv"));
  }

  static void copyClasses(Class<?> model, Path folder) throws IOException {
    for (Class<?> type : model.getNestMembers()) {
      String name = type.getName().replace('.', '/') + ".class";
      Path file = folder.resolve("classes").resolve(name);
      Files.createDirectories(file.getParent());
      try (InputStream code = type.getResourceAsStream("/" + name)) {
        Files.copy(code, file);
      }
    }
  }

  /** Keeps runs from ending soon, or lets them. */
  void setSlow(boolean slow) throws IOException {
    Files.deleteIfExists(folder.resolve("slow"));
    if (slow) {
      Files.createFile(folder.resolve("slow"));
    }
  }

  /** The last step in a folder's series, or less than 0. */
  long step(String out) throws IOException {
    Path file = folder.resolve(out).resolve("series.csv");
    try {
      return Files.readString(file).lines().count() - 2;
    } catch (NoSuchFileException e) {
      return -1;
    }
  }

  /** How many of the folders in a parent hold a file. */
  static long count(Path parent, String name) {
    File[] folders = parent.toFile().listFiles();
    return folders == null
        ? 0
        : Stream.of(folders).filter(one -> new File(one, name).exists()).count();
  }

  void awaitStep(String out, long step, Child running) throws Exception {
    Lab.await(
        "step " + step,
        () -> {
          assertThat(running.process().isAlive()).as("still running: %s", running.err()).isTrue();
          return step(out) >= step;
        });
  }

  /** Checks what a command printed, and the folder that it filled. */
  void assertUnbroken(String printed, String out) {
    assertThat(printed).contains("digest " + digest);
    assertThat(folder.resolve(out).resolve("summary.json")).content().contains(digest);
    assertThat(folder.resolve(out).resolve("series.csv")).hasContent(series);
  }

  /** Waits for the command to end well, and returns its standard error. */
  String assertUnbroken(Child child, String out) throws Exception {
    String err = child.ends(0);
    assertUnbroken(child.out(), out);
    return err;
  }
}
