package org.ghostgrid;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.LayerRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.model.Model;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.MemoryRecorder;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.verify.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model from Java or from a unit test, as {@code ghostgrid run} does: with the same checks,
 * and with all peers in this process.
 *
 * <pre>{@code
 * Simulation flock =
 *     Simulation.of(new Flocking()).world(0, 0, 200, 200).population("bird", 1000).steps(50);
 * Simulation.Result result = flock.peers(4).run();
 * double[] alignment = result.series("alignment");
 * assertEquals(flock.peers(1).run().digest(), result.digest());
 * }</pre>
 *
 * <p>Each setter changes this object and returns it, and a later call replaces an earlier one.
 * Values are checked by {@link #run}, which may be called again and again. It prints nothing, and
 * writes nothing unless {@link #outputTo} asks. An instance is for one thread at a time.
 */
public final class Simulation {
  private final @Nullable Model model;
  private final @Nullable Path file;
  private final Map<String, ConfigEntry> settings = new LinkedHashMap<>();
  private @Nullable ConfigEntry peers;
  private @Nullable Path folder;
  private boolean keepAgents;
  private boolean keepLayers;

  private Simulation(@Nullable Model model, @Nullable Path file) {
    this.model = model;
    this.file = file;
  }

  /** Starts from a model, which needs at least a {@link #world} and a {@link #population}. */
  public static Simulation of(Model model) {
    return new Simulation(model, null);
  }

  /** Starts from a config file. Setters override its keys. */
  public static Simulation of(Path config) {
    return new Simulation(null, config);
  }

  /** Sets the world to {@code [x0, x1) × [y0, y1)}. It wraps unless {@code world.wrap} is set. */
  public Simulation world(double x0, double y0, double x1, double y1) {
    return set("world", x0 + " " + y0 + " " + x1 + " " + y1);
  }

  /** Spreads so many agents of a species over the world. */
  public Simulation population(String species, long count) {
    return set("population." + species, Long.toString(count));
  }

  /** Gives a number to one of the model's parameters. For any other kind, use {@link #set}. */
  public Simulation parameter(String name, double value) {
    return set("param." + name, Double.toString(value));
  }

  /** Sets how many steps to run, unless the model stops sooner. The default is 100. */
  public Simulation steps(long steps) {
    return set("steps", Long.toString(steps));
  }

  /** Sets the seed of all random numbers. The default is 1. */
  public Simulation seed(long seed) {
    return set("seed", Long.toString(seed));
  }

  /** Cuts the world into so many slices, in place of any that the config has. */
  public Simulation peers(int count) {
    peers = ConfigEntry.option("peers", Integer.toString(count), "Simulation");
    return this;
  }

  /** Sets the threads of each peer. By default the peers share out the cores. */
  public Simulation threads(int perPeer) {
    return set("threads", Integer.toString(perPeer));
  }

  /** Sets any key of a config. A relative path starts at the working folder. */
  public Simulation set(String key, String value) {
    ConfigEntry entry = ConfigEntry.option(key, value, "Simulation");
    settings.put(entry.key(), entry);
    return this;
  }

  /** Also writes the usual output files, to a folder that is absent or empty. */
  public Simulation outputTo(Path results) {
    folder = results;
    return this;
  }

  /** Keeps the final agents in memory, for {@link Result#agents}. */
  public Simulation keepAgents() {
    keepAgents = true;
    return this;
  }

  /** Keeps the final layers in memory, for {@link Result#layer} and {@link Result#cells}. */
  public Simulation keepLayers() {
    keepLayers = true;
    return this;
  }

  /**
   * Runs to the end. Interrupting the calling thread fails the run.
   *
   * @throws Failure if the input is refused, the model throws or a peer fails
   */
  public Result run() {
    try {
      Config config = ConfigReader.read(sources(), ConfigUse.allPeers());
      MemoryRecorder recording = new MemoryRecorder(config.plan(), keepAgents, keepLayers);
      Outcome outcome =
          new Run(config, folder == null ? null : OutputFolder.at(folder), recording).allPeers();
      return new Result(config, outcome, recording);
    } catch (RunFailure e) {
      throw new Failure(e.getMessage(), e.blame().exitStatus(), e.getCause());
    }
  }

  /**
   * Checks that the model is repeatable, as {@code ghostgrid verify} does: it runs it on two unlike
   * layouts, each in a JVM of its own, and returns the digest on which they agree. Each JVM makes
   * its own instance of the model, whose class therefore needs a constructor with no arguments.
   *
   * @throws Failure if they differ, saying where and probably why; or as {@link #run} does
   */
  public String verify() {
    try {
      if (model != null && !canBeMadeAnew(model.getClass())) {
        throw RunFailure.input(
            "verify() makes the model anew in other JVMs, so it must be a class with a constructor that takes no arguments");
      }
      return new Verifier(sources(), ConfigReader.read(sources(), ConfigUse.check())).run();
    } catch (RunFailure e) {
      throw new Failure(e.getMessage(), e.blame().exitStatus(), e.getCause());
    }
  }

  private static boolean canBeMadeAnew(Class<?> type) {
    return !type.isHidden()
        && Stream.of(type.getDeclaredConstructors()).anyMatch(one -> one.getParameterCount() == 0);
  }

  private ConfigSources sources() {
    return new ConfigSources(
        file, List.copyOf(settings.values()), peers, new ModelCatalog(List.of()), model);
  }

  /** What a finished run gave. */
  public static final class Result {
    private final Config config;
    private final Outcome outcome;
    private final MemoryRecorder recording;

    private Result(Config config, Outcome outcome, MemoryRecorder recording) {
      this.config = config;
      this.outcome = outcome;
      this.recording = recording;
    }

    /** 32 hex digits that stand for the whole final state, whatever the peers and threads. */
    public String digest() {
      return outcome.digest();
    }

    /** How many steps were run: fewer than asked for if the model stopped the run. */
    public long steps() {
      return outcome.steps();
    }

    /** The names of the series: {@code step}, each species, then the model's observations. */
    public List<String> columns() {
      return recording.columns();
    }

    /**
     * One column of {@code series.csv}, by step. Index 0 is the initial state.
     *
     * @throws IllegalArgumentException if it is not one of the {@link #columns}
     */
    public double[] series(String column) {
      return recording.series(indexOf("column", column, columns()));
    }

    /** The counters of {@code summary.json}, such as {@code migrations}, by name. */
    public Map<String, Long> counters() {
      return outcome.counters().byLabel();
    }

    /** What the command line would have noted, such as the origin of a projected map. */
    public List<String> notes() {
      return config.notes();
    }

    /** What the command line would have warned of. */
    public List<String> warnings() {
      return Stream.concat(config.warnings().stream(), Summary.warnings(outcome).stream()).toList();
    }

    /**
     * The final agents of a species, by id.
     *
     * @param state the species' record class
     * @throws IllegalStateException unless {@link Simulation#keepAgents} was called
     * @throws IllegalArgumentException if there is no such species, or it has another record
     */
    public <S extends Record> List<FinalAgent<S>> agents(String species, Class<S> state) {
      if (!recording.wantsFinalAgents()) {
        throw new IllegalStateException("call keepAgents() before run() to get the agents");
      }
      List<SpeciesPlan<?>> all = config.plan().species();
      int index = indexOf("species", species, all.stream().map(SpeciesPlan::name).toList());
      checkState(all.get(index), state);
      return recording.agents().stream()
          .filter(row -> row.species() == index)
          .map(
              row -> new FinalAgent<>(row.id(), row.x(), row.y(), row.z(), state.cast(row.state())))
          .toList();
    }

    /**
     * The final values of a layer, as {@code [row][column]}. Row 0 is at the lowest y.
     *
     * @throws IllegalStateException unless {@link Simulation#keepLayers} was called
     * @throws IllegalArgumentException if there is no such layer, or its cells are not numbers
     */
    public double[][] layer(String name) {
      LayerPlan<?> layer = keptLayer(name);
      if (!layer.isNumeric()) {
        throw new IllegalArgumentException(
            "the cells of %s are no numbers; ask for cells(\"%1$s\", %s.class)"
                .formatted(name, layer.stateType().getSimpleName()));
      }
      return recording.layer(layer.name()).stream().map(LayerRow::values).toArray(double[][]::new);
    }

    /**
     * The final states of a layer's cells, by row and then by column. Row 0 is at the lowest y.
     *
     * @throws IllegalStateException unless {@link Simulation#keepLayers} was called
     * @throws IllegalArgumentException if there is no such layer, or it has another record
     */
    public <C extends Record> List<List<C>> cells(String name, Class<C> state) {
      LayerPlan<?> layer = keptLayer(name);
      checkState(layer, state);
      return recording.layer(layer.name()).stream()
          .map(row -> row.cells().map(cell -> state.cast(cell.state())).toList())
          .toList();
    }

    private static void checkState(SpeciesPlan<?> species, Class<?> state) {
      Class<?> actual = species.stateType();
      if (!state.isAssignableFrom(actual)) {
        throw new IllegalArgumentException(
            "the state of "
                + species.name()
                + " is "
                + actual.getName()
                + ", not "
                + state.getName());
      }
    }

    private LayerPlan<?> keptLayer(String name) {
      if (!recording.wantsFinalLayers()) {
        throw new IllegalStateException("call keepLayers() before run() to get the layers");
      }
      List<String> names = config.plan().layers().stream().map(SpeciesPlan::name).toList();
      return config.plan().layers().get(indexOf("layer", name, names));
    }

    private static int indexOf(String kind, String name, List<String> names) {
      int index = names.stream().map(Wording::lower).toList().indexOf(Wording.lower(name));
      if (index < 0) {
        throw new IllegalArgumentException(Wording.unknown(kind, name, names));
      }
      return index;
    }
  }

  /**
   * An agent as the run left it.
   *
   * @param z 0 in a flat world
   * @param <S> the record that holds its state
   */
  public record FinalAgent<S extends Record>(long id, double x, double y, double z, S state) {}

  /**
   * A run was refused or did not finish. The message is the one that the command line prints, and
   * if the model threw, that is the cause.
   */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int exitStatus;

    private Failure(String message, int exitStatus, @Nullable Throwable cause) {
      super(message, cause);
      this.exitStatus = exitStatus;
    }

    /** As on the command line: 1 if the model threw, 2 for bad input, 3 if a peer failed. */
    public int exitStatus() {
      return exitStatus;
    }
  }
}
