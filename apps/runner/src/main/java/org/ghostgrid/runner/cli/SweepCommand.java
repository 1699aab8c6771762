package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ViewSettings;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.report.ReportWriter;
import org.ghostgrid.runner.run.StopSignal;
import org.ghostgrid.runner.sweep.ParameterGrid;
import org.ghostgrid.runner.sweep.Sampling;
import org.ghostgrid.runner.sweep.Sweep;
import org.ghostgrid.runner.sweep.SweepDesign;
import org.ghostgrid.runner.sweep.WorkerHosts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description =
        "Runs a grid of values and seeds. Run again on one --out, it does the missing trials.")
final class SweepCommand implements Callable<Integer> {
  private static final int MAX_JOBS = 1024;
  private static final Pattern SETS_FRAMES = Pattern.compile("(?i)\\s*output\\.frames\\s*=.*");

  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;
  @Mixin HostOptions where;

  @Option(names = "--dry-run", description = "Prints what would be done, and does none of it.")
  boolean dryRun;

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      description =
          "A key and its values, or a range FROM:TO:STEP; FROM:TO for a sample. Repeatable.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "lhs|sobol",
      description = "Spreads --trials points over the keys, in place of every combination.")
  @Nullable String sample;

  @Option(names = "--trials", paramLabel = "N", description = "The points of a sample.")
  @Nullable String trials;

  @Option(
      names = "--design",
      paramLabel = "FILE",
      description = "A CSV file with a column for each key and a row for each trial.")
  @Nullable Path designFile;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Trials for each combination, with seeds from --seed up.")
  String seeds = "1";

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Trials at a time on each host. The default is one for each core.")
  @Nullable String jobs;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    int perHost = jobs == null ? 0 : (int) Main.whole("--jobs", jobs, 1, MAX_JOBS);
    SweepDesign design = design();
    design.remarks().forEach(err::println);
    HostSet hostSet = where.find(List.of());
    Path folder = folder(design.first());
    Sweep sweep = new Sweep(design, folder, err::println, output.quiet ? line -> {} : err::println);
    if (dryRun) {
      print(sweep.preview(), hostSet, folder);
      return 0;
    }
    // The signal's own words speak of a checkpoint, and a sweep only keeps the trials that are
    // done.
    try (StopSignal signal = StopSignal.installForLauncher(new PrintWriter(Writer.nullWriter()))) {
      return report(sweep.run(workerHosts(design, hostSet, perHost), signal), folder);
    }
  }

  private SweepDesign design() {
    if (input.view) {
      throw RunFailure.input("--view shows one run; a sweep ends with a report");
    }
    input.requireFile();
    Function<Map<String, String>, Config> reader =
        values -> input.readTrial(HostOptions.ELSEWHERE, values);
    ParameterGrid grid = grid(reader);
    if (input.peers != null && grid.keys().contains("peers")) {
      throw RunFailure.input("--vary: peers is varied, so leave out --peers");
    }
    return new SweepDesign(
        grid, (int) Main.whole("--seeds", seeds, 1, ParameterGrid.MAX_TRIALS), reader);
  }

  private ParameterGrid grid(Function<Map<String, String>, Config> reader) {
    if (sample == null && trials == null) {
      return designFile == null
          ? ParameterGrid.parse(varied)
          : ParameterGrid.design(designFile, varied);
    }
    if (sample == null || trials == null || designFile != null) {
      throw RunFailure.input("--sample and --trials go together, and without --design");
    }
    if (!sample.matches("(?i)lhs|sobol")) {
      throw RunFailure.input(
          "--sample: " + Wording.unknown("sample", sample, List.of("lhs", "sobol")));
    }
    return ParameterGrid.sample(
        Sampling.valueOf(sample.toUpperCase(Locale.ROOT)),
        (int) Main.whole("--trials", trials, 1, ParameterGrid.MAX_VARIANTS),
        varied,
        reader);
  }

  private Path folder(Config config) {
    if (output.out != null) {
      return output.out;
    }
    OutputFolder folder = OutputFolder.under(Path.of("out"), config.model().name() + "-sweep");
    return (dryRun ? folder : folder.made()).path();
  }

  private WorkerHosts workerHosts(SweepDesign design, HostSet hostSet, int perHost) {
    List<String> arguments = new ArrayList<>(input.arguments());
    if (input.peers != null) {
      arguments.add("--peers=" + input.peers);
    }
    // Frames would be most of a small trial's time and space, so they must be asked for.
    if (design.first().settings().view().frameEvery() == ViewSettings.AUTO
        && !design.keys().contains("output.frames")
        && input.settings.stream().noneMatch(SETS_FRAMES.asMatchPredicate())) {
      arguments.add("--set=output.frames=none");
    }
    Set<Path> shared = new LinkedHashSet<>(input.pathsOf(design.first()));
    shared.addAll(design.files());
    JvmCommand jvm =
        new JvmCommand(Main.class, design.first().settings().timeouts(), System.getenv());
    return new WorkerHosts(hostSet, jvm, arguments, List.copyOf(shared), perHost);
  }

  private void print(List<String> trials, HostSet hostSet, Path folder) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "would run %s on %s via %s, into %s%n",
        Wording.count(trials.size(), "trial"),
        Wording.count(hostSet.nodes().size(), "host"),
        hostSet.via(),
        folder);
    trials.forEach(trial -> out.println("  " + trial));
  }

  private int report(Sweep.Totals totals, Path folder) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%d of %s done, %d failed%n",
        totals.done(), Wording.count(totals.trials(), "trial"), totals.failures().size());
    out.println("results in " + folder);
    if (totals.missing() > 0) {
      spec.commandLine()
          .getErr()
          .println(
              "stopped; to do the rest, sweep again with --out " + Shell.quote(folder.toString()));
      return Main.STOPPED;
    }
    if (totals.done() > 0) {
      out.println("report in " + ReportWriter.write(folder));
    }
    return totals.failures().isEmpty() ? 0 : totals.failures().get(0).blame().exitStatus();
  }
}
