package org.ghostgrid.bench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs studies, and writes {@code NAME.csv} and {@code NAME.png} for each. */
@Command(name = "bench/run study", mixinStandardHelpOptions = true)
public final class Studies implements Callable<Integer> {
  static final List<Study> ALL =
      List.of(
          new DistributionStudy(),
          new GhostDepthStudy(),
          new WindowStudy(),
          new BiasStudy(),
          new WritesStudy(),
          new OrderStudy(),
          new PlacementStudy(),
          new ScalingStudy());

  @Parameters(
      paramLabel = "NAME",
      description =
          "distribution, ghost-depth, window, bias, writes, order, placement or scaling; by default"
              + " all")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "where to write; by default out/studies")
  private Path out = Path.of("out", "studies");

  @Option(names = "--configs", hidden = true)
  private Path configs = Path.of("config");

  public static void main(String[] args) {
    System.exit(new CommandLine(new Studies()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<String> known = ALL.stream().map(Study::name).toList();
    if (!known.containsAll(names)) {
      System.err.println("the studies are " + String.join(", ", known));
      return 2;
    }
    Files.createDirectories(out);
    for (Study study : ALL) {
      if (names.isEmpty() || names.contains(study.name())) {
        Table table = study.run(new Lab(configs, 1));
        table.write(out.resolve(study.name() + ".csv"));
        Charts.write(study.charts(table), out.resolve(study.name() + ".png"));
        System.out.println("wrote " + out.resolve(study.name()) + ".csv and .png");
      }
    }
    return 0;
  }
}
