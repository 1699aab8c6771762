package org.ghostgrid.runner.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.graph.PartsFile;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;
import org.ghostgrid.runner.input.GraphLinks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "partition", description = "Cuts a graph into parts of equal weight.")
final class PartitionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "GRAPH", description = "An edge list or a METIS graph.")
  Path file;

  @Option(names = "--parts", paramLabel = "K", required = true, description = "How many parts.")
  String parts = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "A new file for the part of each vertex.")
  Path out = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "Picks another cut. The default is 1.")
  String seed = "1";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Says how to read the file, as graph.file.NAME does in a config. Repeatable.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Override
  public void run() {
    int count = (int) Main.whole("--parts", parts, 1, Partitioner.MAX_PARTS);
    long chosen = Main.whole("--seed", seed, Long.MIN_VALUE, Long.MAX_VALUE);
    checkOut();
    EdgeList graph = read();
    if (count > graph.vertices()) {
      warn("there are more parts than vertices, so some stay empty");
    }
    WeightedGraph weighted = GraphLinks.toCut(graph);
    int[] partOf = Partitioner.split(weighted, count, chosen);
    try {
      PartsFile.write(out, graph, partOf);
    } catch (IOException e) {
      throw cannotWrite(Wording.reason(e));
    }
    print(graph, partOf, weighted.imbalance(partOf, count));
  }

  /** Before the work, which may take minutes. */
  private void checkOut() {
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw cannotWrite("it exists already; remove it, or give --out another name");
    }
    Path folder = out.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw cannotWrite("its folder does not exist");
    }
  }

  private RunFailure cannotWrite(String reason) {
    return RunFailure.input("cannot write " + Wording.printable(out.toString()) + ": " + reason);
  }

  private EdgeList read() {
    Map<Setting, String> values = new EnumMap<>(Setting.class);
    settings.forEach(
        (name, value) -> {
          try {
            Setting setting = Setting.named(name);
            values.put(setting, setting.parse(value));
          } catch (BadInput e) {
            throw RunFailure.input("--set " + Wording.printable(name) + ": " + e.getMessage(), e);
          }
        });
    try {
      return GraphFile.read(
          UnpackedFile.of(file)
              .with(
                  new FileSettings(
                      values,
                      (setting, value) -> "--set '" + setting.word() + "=" + value + "'",
                      false)));
    } catch (BadInput e) {
      throw RunFailure.input(e.in(file) + ": " + e.getMessage());
    } catch (IOException e) {
      throw RunFailure.input(
          "cannot read " + Wording.printable(file.toString()) + ": " + Wording.reason(e), e);
    }
  }

  private void warn(String message) {
    spec.commandLine().getErr().println("warning: " + message);
  }

  private void print(EdgeList graph, int[] partOf, double balance) {
    long edges = 0;
    long cut = 0;
    double weight = 0;
    double cutWeight = 0;
    boolean weighted = false;
    for (int e = 0; e < graph.edges(); e++) {
      if (!graph.isMetis() || graph.from(e) < graph.to(e)) {
        double size = Math.abs(graph.weight(e));
        weighted |= size != 1;
        edges++;
        weight += size;
        if (partOf[graph.from(e)] != partOf[graph.to(e)]) {
          cut++;
          cutWeight += size;
        }
      }
    }
    AlignedTable table = new AlignedTable();
    table.add("vertices", Integer.toString(graph.vertices()));
    table.add("edges", Long.toString(edges));
    table.add(
        "cut",
        weighted
            ? share(cutWeight, weight, "weight")
            : share((double) cut, (double) edges, "edges"));
    if (weighted) {
      table.add("edges cut", share((double) cut, (double) edges, "edges"));
    }
    table.add("balance", Wording.format("%.3f (heaviest part over the mean)", balance));
    table.print(spec.commandLine().getOut(), "");
  }

  private static String share(double part, double whole, String of) {
    // Sums of fractions carry noise in their last digits.
    double shown =
        Double.isFinite(part) ? new BigDecimal(part, new MathContext(14)).doubleValue() : part;
    return Wording.format(
        "%s (%.1f%% of the %s)", Numbers.print(shown), whole == 0 ? 0 : part / whole * 100, of);
  }
}
