package org.ghostgrid.runner.verify;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.core.inspect.ModelInspector;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.GraphInput;
import org.ghostgrid.runner.config.IdentityHashes;
import org.ghostgrid.runner.config.Modes;

/**
 * Runs a config on two unlike layouts, each in a JVM of its own, and compares them stage by stage.
 */
public final class Verifier {
  private static final int OTHER_PEERS = 3;
  private static final int MAX_CAUSES = 5;
  private static final String FIRST = "on 1 peer";
  private static final String SECOND = "on " + OTHER_PEERS + " peers";

  /** Only these promise the same bits. */
  private static final Map<String, String> EXACT =
      Map.of("clock", "strong", "writes", "agreed", "ghost.depth", "auto");

  private final ConfigSources sources;
  private final Config config;

  /** Takes a config that has been read from the sources. */
  public Verifier(ConfigSources sources, Config config) {
    this.sources = sources;
    this.config = config;
  }

  /** Empty unless the config chooses a mode that it will not run under. */
  public Optional<String> note() {
    Modes modes = config.settings().modes();
    return modes.isLoose()
            || modes.writes() != Modes.Writes.AGREED
            || config.ghostDepth().isPresent()
        ? Optional.of(
            "both runs use clock = strong, writes = agreed and ghost.depth = auto, since no others promise the same bits")
        : Optional.empty();
  }

  /** Returns the digest on which they agree, or else throws a failure that blames the model. */
  public String run() {
    try (TracedProcess first = start(1, false);
        TracedProcess second = start(OTHER_PEERS, true)) {
      String unexplained = null;
      while (true) {
        List<String> one = first.next();
        List<String> other = second.next();
        if (!one.equals(other)) {
          String point = one.get(0);
          if (!point.equals(other.get(0))) {
            throw difference(
                Objects.requireNonNullElse(
                    unexplained,
                    "the runs part ways: one is at %s, and the other at %s"
                        .formatted(point, other.get(0))));
          }
          Optional<String> detail = compare(first, second);
          if (detail.isPresent()) {
            throw difference("the runs first differ in " + point + ":\n" + detail.get());
          }
          // Messages in flight and globals are hashed but not shown, and may show in an agent
          // later.
          unexplained =
              Objects.requireNonNullElse(
                  unexplained,
                  "the runs first differ in "
                      + point
                      + ", in a global or in messages that are yet to arrive");
        }
        if (one.get(0).equals(Tracer.END)) {
          if (unexplained != null) {
            throw difference(unexplained);
          }
          return one.get(1);
        }
        first.tell(Tracer.GO_ON);
        second.tell(Tracer.GO_ON);
      }
    }
  }

  private TracedProcess start(int peers, boolean reversed) {
    Map<String, String> keys = new LinkedHashMap<>();
    sources.overrides().forEach(entry -> keys.put(entry.key(), entry.value()));
    if (sources.model() != null) {
      keys.put("model", config.model().name());
    }
    keys.putAll(EXACT);
    keys.putAll(
        Map.of(
            "threads",
            peers == 1 ? "1" : "2",
            "view",
            "false",
            "output.agents",
            "none",
            "output.frames",
            "none",
            "checkpoint.every",
            "0"));
    if (config.inputs().graph().placing().orElse(null) instanceof GraphInput.Parts) {
      keys.put("graph.partition", "random");
    }
    List<String> arguments = new ArrayList<>();
    arguments.add(sources.file() == null ? "" : sources.file().toString());
    arguments.add(Integer.toString(peers));
    arguments.add(
        config.classpath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)));
    keys.forEach((key, value) -> arguments.addAll(List.of(key, value)));
    List<String> options = new ArrayList<>(IdentityHashes.options(reversed));
    options.addAll(ImmutableOrder.OPTIONS);
    return new TracedProcess(options, arguments);
  }

  /** Has both show their rows, and describes the first that differs. */
  private static Optional<String> compare(TracedProcess first, TracedProcess second) {
    first.tell(Tracer.SHOW);
    second.tell(Tracer.SHOW);
    while (true) {
      List<String> one = first.next();
      List<String> other = second.next();
      if (one.equals(other) && one.get(0).equals(Tracer.SHOWN)) {
        return Optional.empty();
      } else if (!one.get(0).equals(other.get(0))) {
        return Optional.of(
            "  where the run %s has %s, that %s has %s"
                .formatted(FIRST, one.get(0), SECOND, other.get(0)));
      }
      for (int at = 2; at < one.size(); at += 2) {
        if (!one.get(at).equals(other.get(at))) {
          return Optional.of(
              "  %s, component %s, is %s %s and %s %s"
                  .formatted(
                      one.get(0),
                      one.get(at - 1),
                      shortened(one.get(at)),
                      FIRST,
                      shortened(other.get(at)),
                      SECOND));
        }
      }
    }
  }

  private RunFailure difference(String what) {
    String causes =
        ModelInspector.suspects(config.model().instance()).stream()
            .limit(MAX_CAUSES)
            .map(
                finding ->
                    "\n  " + new Location(finding.file(), finding.line()) + ": " + finding.text())
            .collect(Collectors.joining());
    return new RunFailure(
        RunFailure.Blame.MODEL,
        "the model is not repeatable; "
            + what
            + (causes.isEmpty()
                ? "\nthe likely cause:\n  the order of a Map.of, a Set.of or a hash table of enums or plain objects, a library that keeps state or draws random numbers, or a file that changes"
                : "\nthe likely cause, though it is marked @Reproducible:" + causes));
  }

  private static String shortened(String value) {
    return Wording.printable(StringUtils.abbreviateMiddle(value, "...", 2000));
  }
}
