package org.ghostgrid.bench.study;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.report.ReportWriter;
import org.ghostgrid.viewer.draw.Png;
import org.ghostgrid.viewer.page.FrameFolder;

/**
 * Draws the pictures of {@code docs/models.md}. Each is a run's own report, cut down to a figure
 * and photographed by Chromium, but for the {@link OpinionsPicture}. The runs stay in {@code
 * out/pictures}.
 */
public final class Pictures {
  private static final Path RUNS = Path.of("out", "pictures");
  private static final int PATIENCE_SECONDS = 300;

  /**
   * What to draw of a scenario.
   *
   * @param curves as a report's {@code ?figure=} takes them
   * @param keys config keys and their values, in turn
   */
  private record Subject(String name, int step, int steps, String curves, List<String> keys) {
    /** Of a part of the world. */
    Subject(String name, int step, int steps, String curves, String area) {
      this(name, step, steps, curves, List.of("output.frames.area", area, "peers", "1"));
    }
  }

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("flocking", 200, 300, "alignment", "0 0 400 250"),
          new Subject("prey-predator", 400, 1000, "sheep,wolf;edible-grass", "0 0 200 125"),
          new Subject(
              "capture-the-flag", 1000, 2000, "blue-attacker,red-attacker;clashes", "0 0 400 300"),
          new Subject("grid-predation", 200, 600, "sheep,wolf;grass", "0 0 128 80"),
          new Subject("virus", 150, 600, "healthy,sick,immune", "0 0 200 125"),
          new Subject("evacuation", 60, 1000, "person,evacuated", "0 0 320 200"),
          new Subject("city-sir", 540, 1000, "susceptible,infected,removed", "0 0 1000 625"),
          new Subject(
              "code-hosting",
              100,
              100,
              "repository,user",
              List.of(
                  "population.user",
                  "600",
                  "population.repository",
                  "1000",
                  "param.community",
                  "150",
                  "param.outside",
                  "0.1")),
          new Subject("gossip", 10, 20, "sent,received", "0 0 96 60"),
          new Subject("schelling", 20, 30, "happy", "0 0 40 40"),
          new Subject("sugarscape", 200, 300, "gini", "0 0 50 50"),
          new Subject(
              "contagion",
              0,
              100,
              "susceptible,infected,recovered",
              List.of("output.frames", "none")),
          new Subject(
              "epidemic", 70, 200, "susceptible,recovered,vaccinated;exposed,ill", "0 0 160 100"),
          new Subject("commuters", 600, 1500, "walking;median-speed", "0 0 640 400"));

  private Pictures() {}

  /** Takes the folder of the scenarios, the one to write to, and names unless all are wanted. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path out = Files.createDirectories(Path.of(args[1]));
    List<String> names = List.of(args).subList(2, args.length);
    for (Subject subject : SUBJECTS) {
      if (names.isEmpty() || names.contains(subject.name)) {
        Path report = run(subject, Path.of(args[0], subject.name + ".properties"));
        Path shot = report.resolveSibling("figure.png");
        photograph(report.toUri() + "?figure=" + subject.curves, shot);
        Files.write(out.resolve(subject.name + ".png"), trimmed(ImageIO.read(shot.toFile())));
        System.out.println("drew " + subject.name);
      }
    }
    if (names.isEmpty() || names.contains("opinions")) {
      OpinionsPicture.draw(
          Path.of(args[0], "opinions.properties"),
          cleared("opinions"),
          out.resolve("opinions.png"));
      System.out.println("drew opinions");
    }
  }

  private static Path cleared(String name) throws IOException {
    Path folder = RUNS.resolve(name).toAbsolutePath();
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
    return folder;
  }

  /** Returns a report whose only frame is the wanted one. */
  private static Path run(Subject subject, Path config) throws IOException {
    Path folder = cleared(subject.name);
    Simulation run = Simulation.of(config).steps(subject.steps).outputTo(folder);
    run.set("output.frames", Integer.toString(subject.step)).set("output.frames.pixels", "1200");
    for (int key = 0; key < subject.keys.size(); key += 2) {
      if (subject.keys.get(key).equals("peers")) {
        run.peers(Integer.parseInt(subject.keys.get(key + 1)));
      } else {
        run.set(subject.keys.get(key), subject.keys.get(key + 1));
      }
    }
    run.run();
    for (Map.Entry<Long, Path> frame : new FrameFolder(folder).list().entrySet()) {
      if (frame.getKey() != subject.step) {
        Files.delete(frame.getValue());
      }
    }
    return ReportWriter.write(folder);
  }

  private static void photograph(String address, Path file)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + RUNS.resolve("chromium").toAbsolutePath(),
                "--virtual-time-budget=5000",
                "--window-size=1000,640",
                "--force-device-scale-factor=2",
                "--screenshot=" + file,
                address));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path log = file.resolveSibling("chromium.log");
    Process browser =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (!browser.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || !Files.exists(file)) {
        throw new IOException("chromium made no picture; see " + log);
      }
    } finally {
      browser.destroyForcibly();
    }
  }

  /** Without the white rows at the bottom, and in 256 colours, which is a third of the size. */
  private static byte[] trimmed(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    int last = pixels.length - 1;
    while (last > 0 && pixels[last] == -1) {
      last--;
    }
    int rows = Math.min(image.getHeight(), last / width + 16);
    return Png.encode(Arrays.copyOf(pixels, rows * width), width, true);
  }
}
