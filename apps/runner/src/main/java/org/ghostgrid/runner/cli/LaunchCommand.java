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
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.cluster.launch.LaunchJob;
import org.ghostgrid.cluster.launch.Launcher;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.cluster.launch.PeerProcess;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.FolderState;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.StopSignal;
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
  @Mixin HostOptions where;
  @Mixin ResumeOption resume;

  @Option(names = "--dry-run", description = "Prints what would be done, and does none of it.")
  boolean dryRun;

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
    int maxRestarts = (int) Main.whole("--restarts", restarts, 0, MAX_RESTARTS);
    input.requireFile();
    Config declared = input.readQuietly(HostOptions.ELSEWHERE, null);
    HostSet hostSet = where.find(declared.layout().hosts());
    Config config = laidOut(declared, hostSet);
    int peers = config.layout().peers();
    config.notes().forEach(note -> err.println("note: " + note));
    config.warnings().forEach(warning -> err.println("warning: " + warning));
    advise(config, hostSet, err);
    OutputFolder folder = resume.folder(output, config);
    JvmCommand jvm = new JvmCommand(Main.class, config.settings().timeouts(), System.getenv());
    if (dryRun) {
      LaunchJob job = job(declared, config, folder.path());
      print(config, hostSet, job, PeerProcess.guess(hostSet, jvm, job, peers, resume.resume));
      return 0;
    }
    boolean fresh = !Files.exists(folder.path());
    Path path = folder.made().path();
    Supplier<Optional<LaunchResult>> finished = () -> FinishedRun.in(path, config);
    StopSignal signal = StopSignal.installForLauncher(err);
    Launcher launcher =
        new Launcher(
            job(declared, config, path),
            hostSet,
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
  private Config laidOut(Config declared, HostSet hostSet) {
    if (input.peers != null) {
      return input.readQuietly(HostOptions.ELSEWHERE, input.peers);
    }
    return declared.layout().peers() == 1 && hostSet.nodes().size() > 1
        ? input.readQuietly(HostOptions.ELSEWHERE, Integer.toString(hostSet.nodes().size()))
        : declared;
  }

  private void advise(Config config, HostSet hostSet, PrintWriter err) {
    int hosts = hostSet.nodes().size();
    if (input.peers == null && config.layout().peers() < hosts) {
      err.printf(
          "note: the config has %d peers for %d hosts; --peers %d would use them all%n",
          config.layout().peers(), hosts, hosts);
    }
    if (hosts > 1 && config.settings().checkpointEvery() == 0 && !output.quiet) {
      err.println(
          "note: checkpoint.every is 0, so the loss of a host would cost all the steps done");
    }
  }

  private LaunchJob job(Config declared, Config config, Path folder) {
    List<String> arguments = new ArrayList<>(input.arguments());
    if (output.quiet) {
      arguments.add("--quiet");
    }
    OptionalInt own =
        input.peers == null ? OptionalInt.of(declared.layout().peers()) : OptionalInt.empty();
    return new LaunchJob(
        arguments,
        own,
        folder,
        input.pathsOf(config),
        network,
        () -> FolderState.savedStep(folder));
  }

  private void print(Config config, HostSet hostSet, LaunchJob job, List<PeerProcess> processes) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "would launch %s on %s via %s, into %s%n",
        config.model().name(),
        Wording.count(processes.size(), "peer"),
        hostSet.via(),
        job.folder());
    for (int peer = 0; peer < processes.size(); peer++) {
      HostShare share = processes.get(peer).share();
      String part =
          config.settings().modes().dividesAgents()
              ? "a share of the agents"
              : "slice " + config.layout().tiling().slices().get(peer);
      out.printf("peer %d on %s: %s; %s%n", peer, share.host().login(), part, share.describe());
      out.println("  " + Shell.join(processes.get(peer).command()));
    }
  }

  private int report(LaunchResult result, Config config, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    if (result.stoppedEarly()) {
      err.printf(
          "stopped after step %d; to carry on, launch again with --resume --out %s%n",
          result.steps(), Shell.quote(folder.toString()));
      return Main.STOPPED;
    }
    if (result.steps() < config.settings().steps() && !output.quiet) {
      err.println("the model stopped the run at step " + result.steps());
    }
    spec.commandLine().getOut().println("digest " + result.digest());
    spec.commandLine().getOut().println("results in " + folder);
    return 0;
  }
}
