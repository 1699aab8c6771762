package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.hosts.Shell;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.launch.Ending;
import org.ghostgrid.runner.launch.Finished;
import org.ghostgrid.runner.launch.Job;
import org.ghostgrid.runner.launch.Launcher;
import org.ghostgrid.runner.launch.Placement;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.remote.Jvm;
import org.ghostgrid.runner.remote.Seat;
import org.ghostgrid.runner.start.StopSignal;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "launch",
    description = "Starts a process for each peer, here or on a cluster, and replaces lost ones.")
final class LaunchCommand implements Callable<Integer> {
  private static final int MAX_RESTARTS = 1000;

  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;
  @Mixin SiteOptions where;
  @Mixin ResumeOption resume;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "How often to restart after a peer is lost. The default is 3.")
  String restarts = "3";

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "The interface for peers to use, such as ib0.")
  String network = "";

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    int maxRestarts = SiteOptions.count("--restarts", restarts, 0, MAX_RESTARTS);
    input.requireFile();
    Config declared = input.readQuietly(SiteOptions.ELSEWHERE, null);
    Site site = where.find(declared.layout().hosts());
    Config config = laidOut(declared, site);
    int peers = config.layout().peers();
    declared.notes().forEach(note -> err.println("note: " + note));
    declared.warnings().forEach(warning -> err.println("warning: " + warning));
    advise(config, site, err);
    OutputFolder folder = resume.folder(output, config);
    Jvm jvm = new Jvm(config.settings().timeouts(), System.getenv());
    if (where.dryRun) {
      Job job = job(declared, config, folder.path());
      print(config, site, job, Placement.guess(site, jvm, job, peers, resume.resume));
      return 0;
    }
    boolean fresh = !Files.exists(folder.path());
    Path path = folder.made().path();
    Supplier<Optional<Ending>> finished = () -> Finished.in(path, config, input.catalog());
    StopSignal signal = StopSignal.installForLauncher(err);
    Launcher launcher =
        new Launcher(
            job(declared, config, path),
            site,
            peers,
            jvm,
            signal,
            err::println,
            output.quiet ? line -> {} : err::println);
    try (signal) {
      return report(
          finished.get().orElseGet(() -> launcher.run(resume.resume, maxRestarts, finished)),
          config,
          path);
    } finally {
      if (fresh) {
        // This fails unless it is empty.
        path.toFile().delete();
      }
    }
  }

  /** With the peers that the option asks for, else the config's, else one for each host. */
  private Config laidOut(Config declared, Site site) {
    if (input.peers != null) {
      return input.readQuietly(SiteOptions.ELSEWHERE, input.peers);
    }
    return declared.layout().peers() == 1 && site.nodes().size() > 1
        ? input.readQuietly(SiteOptions.ELSEWHERE, Integer.toString(site.nodes().size()))
        : declared;
  }

  private void advise(Config config, Site site, PrintWriter err) {
    int hosts = site.nodes().size();
    if (input.peers == null && config.layout().peers() < hosts) {
      err.printf(
          "note: the config has %d peers for %d hosts; --peers %d would use them all%n",
          config.layout().peers(), hosts, hosts);
    }
    if (hosts > 1 && config.settings().checkpointing().every() == 0 && !output.quiet) {
      err.println(
          "note: checkpoint.every is 0, so the loss of a host would cost all the steps done");
    }
  }

  private Job job(Config declared, Config config, Path folder) {
    List<String> arguments = new ArrayList<>(input.arguments());
    if (output.quiet) {
      arguments.add("--quiet");
    }
    OptionalInt own =
        input.peers == null ? OptionalInt.of(declared.layout().peers()) : OptionalInt.empty();
    return new Job(arguments, own, folder, input.pathsOf(config), network);
  }

  private void print(Config config, Site site, Job job, List<Placement> placements) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "would launch %s on %s via %s, into %s%n",
        config.model().name(), Words.count(placements.size(), "peer"), site.via(), job.folder());
    for (int peer = 0; peer < placements.size(); peer++) {
      Seat seat = placements.get(peer).seat();
      String share =
          config.settings().modes().dividesAgents()
              ? "a share of the agents"
              : "slice " + config.layout().tiling().slices().get(peer);
      out.printf("peer %d on %s: %s; %s%n", peer, seat.host().login(), share, seat.describe());
      out.println("  " + Shell.join(placements.get(peer).command()));
    }
  }

  private int report(Ending ending, Config config, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    if (ending.stoppedEarly()) {
      err.printf(
          "stopped after step %d; to carry on, launch again with --resume --out %s%n",
          ending.steps(), Shell.quote(folder.toString()));
      return Main.STOPPED;
    }
    if (ending.steps() < config.settings().steps() && !output.quiet) {
      err.println("the model stopped the run at step " + ending.steps());
    }
    spec.commandLine().getOut().println("digest " + ending.digest());
    spec.commandLine().getOut().println("results in " + folder);
    return 0;
  }
}
