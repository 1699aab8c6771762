package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.TableSettings;
import org.jspecify.annotations.Nullable;

/**
 * One peer's parts of the Parquet tables, where all peers see the output folder. A table of one
 * step is a folder, which peer 0 names once every part is in it.
 */
public final class PeerParts implements OwnRows {
  private static final Topic TOPIC = new Topic(Topic.Kind.PARTS, 2);

  private record Mark(String folder, String token) {}

  private final Config config;
  private final Messenger messenger;
  private final Path folder;

  /** In the names of drafts, so that no peer of an earlier try can add to them. */
  private final String token;

  private final StepTables tables;
  private final WrittenFiles written;

  private PeerParts(
      Config config, Messenger messenger, Path folder, String token, WrittenFiles written) {
    this.written = written;
    this.config = config;
    this.messenger = messenger;
    this.folder = folder;
    this.token = token;
    tables = new StepTables(config);
    tables.openParts(folder, written, Wording.format("-%04d", messenger.self()), token);
  }

  /** Opens a peer's parts if it is to have any, and closes them however the run ends. */
  public static final class Keeper implements OwnRows.Opener, AutoCloseable {
    private final Config config;
    private final @Nullable Path known;
    private final WrittenFiles written = new WrittenFiles();
    private volatile @Nullable PeerParts parts;

    /**
     * For any peer.
     *
     * @param known this host's name for the output folder, if it has one. If peer 0 gives none,
     *     there are no parts
     */
    public Keeper(Config config, @Nullable Path known) {
      this.config = config;
      this.known = known;
    }

    public WrittenFiles written() {
      return written;
    }

    @Override
    public Optional<OwnRows> open(Messenger messenger) {
      if (config.tables().format() == TableSettings.Format.PARQUET && messenger.peers() > 1) {
        parts = PeerParts.open(config, messenger, known, written).orElse(null);
      }
      return Optional.ofNullable(parts);
    }

    /** Gives the last parts their names. */
    @Override
    public void close() {
      PeerParts open = parts;
      if (open != null) {
        Uninterrupted.run(() -> open.attempt("", file -> open.tables.close()));
      }
    }
  }

  /** Peer 0 leaves a mark in the folder, and all say whether they see it. */
  private static Optional<PeerParts> open(
      Config config, Messenger messenger, @Nullable Path known, WrittenFiles written) {
    String token = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    if (messenger.self() == 0) {
      if (known != null) {
        attempt(0, markIn(known, token), Files::createFile);
      }
      Mark own = new Mark(known == null ? "" : known.toAbsolutePath().toString(), token);
      messenger.broadcast(TOPIC, known != null, out -> RecordCodec.encode(out, own));
    }
    Packet told = messenger.take(TOPIC, 0);
    if (!told.flag()) {
      return Optional.empty();
    }
    Mark mark = RecordCodec.decode(told.body(), Mark.class);
    Optional<Path> seen =
        Stream.concat(Stream.ofNullable(known), Stream.of(Path.of(mark.folder)))
            .filter(folder -> Files.exists(markIn(folder, mark.token)) && Files.isWritable(folder))
            .findFirst();
    boolean byAll = holdsForAll(messenger, seen.isPresent());
    if (messenger.self() == 0 && known != null) {
      attempt(0, markIn(known, token), Files::deleteIfExists);
    }
    return seen.filter(folder -> byAll)
        .map(folder -> new PeerParts(config, messenger, folder, mark.token, written));
  }

  private static Path markIn(Path folder, String token) {
    return folder.resolve(".shared." + token + WholeFile.DRAFT);
  }

  private static boolean holdsForAll(Messenger messenger, boolean here) {
    return messenger.reduce(Topic.Kind.PARTS, new long[] {here ? 1 : 0}, Math::min)[0] == 1;
  }

  @Override
  public void events(long step, EventsPlan<?> table, Iterator<Recorder.EventRow> rows) {
    attempt(tables.nameOf(table), file -> tables.addEvents(step, table, rows));
  }

  @Override
  public void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {
    attempt(tables.nameOf(species), file -> tables.addAgents(step, species, rows));
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    write(StateFiles.name("agents", step, last), last, TableLayout.ofAgents(config.plan()), rows);
  }

  @Override
  public void links(
      long step, boolean last, NetworkPlan<?, ?> network, Iterator<Recorder.LinkRow> rows) {
    write(StateFiles.name("links-" + network.name(), step, last), last, TableLayout.LINKS, rows);
  }

  @Override
  public void sync() {
    attempt("", file -> tables.sync());
  }

  private <T> void write(String stem, boolean last, TableLayout<T> layout, Iterator<T> rows) {
    String name = stem + TableSettings.Format.PARQUET.ending();
    Path draft = folder.resolve(name + "." + token + WholeFile.DRAFT);
    Path part = draft.resolve(Wording.format("part-%04d.parquet", messenger.self()));
    attempt(
        name,
        unused -> {
          Files.createDirectories(draft);
          layout.write(part, TableSettings.Format.PARQUET, rows);
          if (!last) {
            written.putWhole(name + "/" + part.getFileName(), part);
          }
        });
    if (holdsForAll(messenger, true) && messenger.self() == 0) {
      attempt(name, table -> Files.move(draft, table, StandardCopyOption.ATOMIC_MOVE));
      DiskSync.syncFolder(folder);
    }
  }

  private void attempt(String name, IOConsumer<Path> action) {
    attempt(messenger.self(), folder.resolve(name), action);
  }

  private static void attempt(int peer, Path file, IOConsumer<Path> action) {
    try {
      action.accept(file);
    } catch (IOException e) {
      throw ResultWriter.cannotWrite(peer, file, e);
    }
  }
}
