package org.ghostgrid.runner.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.regex.Pattern;
import org.ghostgrid.cluster.process.LineProtocol;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.observe.Digest;
import org.ghostgrid.core.observe.StateExport;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.IdentityHashes;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.RunListener;

/**
 * One of the two runs of a {@link Verifier}, in a JVM of its own. It stops at each <em>point</em>:
 * the start, and after each stage, census and step's events.
 *
 * <pre>
 * run                                     verifier
 *                                 &lt;----   FILE PEERS CLASSPATH KEY VALUE ...
 *   POINT HASH                    ----&gt;
 *                                 &lt;----   show, if the hashes differ
 *   ROW NAME VALUE ...; shown     ----&gt;
 *                                 &lt;----   go on
 * </pre>
 */
public final class Tracer implements RunListener {
  static final String GO_ON = "go on";
  static final String SHOW = "show";
  static final String SHOWN = "no more rows";
  static final String END = "the end";
  static final String FAILED = "failed";

  private static final Topic ORDERS = Topic.of(Topic.Kind.TRACE);

  private final PrintStream out;
  private final BlockingQueue<List<String>> orders;
  private final Plan plan;

  private Tracer(PrintStream out, BlockingQueue<List<String>> orders, Plan plan) {
    this.out = out;
    this.orders = orders;
    this.plan = plan;
  }

  public static void main(String[] args) throws InterruptedException {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    // What the model prints would break into the lines.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.setErr(System.out);
    BlockingQueue<List<String>> orders = new SynchronousQueue<>();
    new Thread(() -> listen(orders), "orders").start();
    try {
      ImmutableOrder.fix(IdentityHashes.isReversed());
      IdentityHashes.align();
      Config config = read(orders.take());
      Tracer tracer = new Tracer(out, orders, config.plan());
      Outcome outcome = new Run(config, null, tracer).watchedBy(tracer::listener).allPeers();
      tracer.stopAt(END, outcome.digest(), () -> {});
    } catch (RuntimeException | Error e) {
      RunFailure failure = RunFailure.of(e);
      out.writeBytes(
          LineProtocol.encode(List.of(FAILED, failure.blame().name(), failure.getMessage())));
    }
  }

  /** It ends the JVM when the verifier is gone. */
  private static void listen(BlockingQueue<List<String>> orders) {
    try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        orders.put(LineProtocol.decode(line));
      }
    } catch (IOException | InterruptedException gone) {
      // Nobody is left to tell.
    }
    Runtime.getRuntime().halt(0);
  }

  private static Config read(List<String> words) {
    List<ConfigEntry> overrides = new ArrayList<>();
    for (int at = 3; at < words.size(); at += 2) {
      overrides.add(ConfigEntry.option(words.get(at), words.get(at + 1), "verify"));
    }
    List<Path> classpath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(words.get(2))
            .filter(path -> !path.isEmpty())
            .map(Path::of)
            .toList();
    return ConfigReader.read(
        new ConfigSources(
            words.get(0).isEmpty() ? null : Path.of(words.get(0)),
            overrides,
            ConfigEntry.option("peers", words.get(1), "verify"),
            new ModelCatalog(classpath),
            null),
        ConfigUse.allPeers());
  }

  private void say(List<String> words) {
    out.writeBytes(LineProtocol.encode(words));
  }

  private void stopAt(String point, String hash, Runnable show) {
    say(List.of(point, hash));
    try {
      while (orders.take().get(0).equals(SHOW)) {
        show.run();
        say(List.of(SHOWN));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("interrupted", e);
    }
  }

  private StepListener listener(PeerContext context, Distribution distribution) {
    return new StepListener() {
      @Override
      public void beforeSetup() {
        traceState("step 0, as the initial agents, cells and links are made", context);
      }

      @Override
      public void afterStage(long step, StagePlan stage) {
        traceState("step " + step + ", stage " + stage.name(), context);
      }

      @Override
      public void afterStep(long step) {}
    };
  }

  private void traceState(String point, PeerContext context) {
    Messenger messenger = context.messenger();
    StateExport export =
        new StateExport(context.executor(), messenger, new StateRows(plan, this::say), null);
    Digest.send(context.executor(), List.of(), messenger);
    if (context.self() == 0) {
      stopAt(
          point,
          Digest.gather(messenger).hex(),
          () -> {
            messenger.sendToAll(ORDERS, true, body -> {});
            messenger.take(ORDERS, 0);
            export.run(0, true);
          });
      messenger.sendToAll(ORDERS, false, body -> {});
    }
    while (messenger.take(ORDERS, 0).flag()) {
      export.run(0, true);
    }
    // The other run may have been the slow one.
    messenger.meter().noteProgress();
  }

  @Override
  public void step(StepReport report) {
    List<String> row = new ArrayList<>(List.of("the series"));
    for (int k = 0; k < report.observations().size(); k++) {
      row.addAll(
          List.of(plan.observations().get(k).name(), Numbers.print(report.observations().get(k))));
    }
    traceRows("step " + report.step() + ", the census", List.of(row));
  }

  @Override
  public void events(long step, EventsPlan<?> table, Iterator<EventRow> events) {
    RecordFormat format = new RecordFormat(table.codec().type());
    List<List<String>> rows = new ArrayList<>();
    events.forEachRemaining(
        event ->
            rows.add(
                StateRows.row(List.of("an event of agent " + event.id()), format, event.event())));
    traceRows("step " + step + ", the events " + table.name(), rows);
  }

  @Override
  public void histogram(long step, HistogramPlan histogram, long[] counts) {
    traceRows(
        "step " + step + ", the census",
        List.of(List.of("the histogram " + histogram.name(), "count", Arrays.toString(counts))));
  }

  private void traceRows(String point, List<List<String>> rows) {
    stopAt(point, Sha256.of(rows.toString()), () -> rows.forEach(this::say));
  }
}
