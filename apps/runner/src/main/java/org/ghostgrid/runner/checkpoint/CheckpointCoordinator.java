package org.ghostgrid.runner.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.Manifest.TableOffsets;
import org.ghostgrid.runner.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in saving and resuming. Peer 0 makes a slot and names it; every peer writes its
 * part there and reports; peer 0 writes the manifest, and lets them go on.
 */
public final class CheckpointCoordinator implements Checkpoints {
  /** What only peer 0 has. */
  private record Leader(CheckpointFolder checkpoints, Supplier<TableOffsets> offsets) {}

  /** A slot, by peer 0's name for it. */
  private record Address(String path, long step) {
    static Address of(StoredCheckpoint stored) {
      return new Address(stored.path().toAbsolutePath().toString(), stored.step());
    }
  }

  private record Opening(
      boolean keeps, @Nullable Address from, String manifest, boolean dealsAlike) {}

  /** A failure is reported and not thrown, so that peer 0 can clear up once nobody is writing. */
  private record Report(@Nullable FileChecksum checksum, String failure) {}

  private record Done() {}

  /** What peer 0 does once every part is on the disk. */
  @FunctionalInterface
  private interface Closing {
    void close(Leader leader, StoredCheckpoint stored, List<FileChecksum> parts) throws IOException;
  }

  private final Config config;
  private final BooleanSupplier stop;
  private final @Nullable Path ownFolder;
  private final @Nullable Leader leader;

  /** Whether peer 0 has a folder. */
  private boolean keeps;

  private CheckpointCoordinator(
      Config config, BooleanSupplier stop, @Nullable Path ownFolder, @Nullable Leader leader) {
    this.config = config;
    this.stop = stop;
    this.ownFolder = ownFolder;
    this.leader = leader;
  }

  /**
   * For peer 0, when it has an output folder.
   *
   * @param offsets flushes the tables to the disk, and says how far they have come
   */
  public static CheckpointCoordinator of(
      Config config,
      BooleanSupplier stop,
      CheckpointFolder checkpoints,
      Supplier<TableOffsets> offsets) {
    return new CheckpointCoordinator(
        config, stop, checkpoints.results(), new Leader(checkpoints, offsets));
  }

  /** For any other. The folder, if given, may be this host's name for peer 0's. */
  public static CheckpointCoordinator of(
      Config config, BooleanSupplier stop, @Nullable Path folder) {
    return new CheckpointCoordinator(config, stop, folder, null);
  }

  @Override
  public long every() {
    return keeps ? config.settings().checkpointEvery() : 0;
  }

  @Override
  public boolean isAskedToStop() {
    return keeps && stop.getAsBoolean();
  }

  @Override
  public Optional<SavedState> open(CheckpointChannel channel) {
    if (channel.self() == 0) {
      channel.sendToAll(opening());
    }
    Opening opening = channel.receive(0, Opening.class);
    keeps = opening.keeps;
    if (every() > 0) {
      // A folder that some peer cannot write is better found now than hours later.
      gather(channel, 0, out -> {}, (lead, stored, parts) -> lead.checkpoints.abandon(stored));
    }
    return Optional.ofNullable(opening.from)
        .map(from -> saved(find(from, channel), opening, channel));
  }

  private Opening opening() {
    if (leader == null || leader.checkpoints.chosen().isEmpty()) {
      return new Opening(leader != null, null, "", false);
    }
    CheckpointFolder.Chosen chosen = leader.checkpoints.chosen().get();
    return new Opening(
        true,
        Address.of(chosen.stored()),
        new String(chosen.manifest().encode(), UTF_8),
        leader.checkpoints.dealsAlike());
  }

  private SavedState saved(StoredCheckpoint stored, Opening opening, CheckpointChannel channel) {
    Manifest manifest;
    try {
      manifest = Manifest.decode(opening.manifest.getBytes(UTF_8), stored.manifest());
    } catch (DamagedCheckpoint e) {
      throw new IllegalStateException("peer 0 has checked this manifest", e);
    }
    int parts = manifest.parts().size();
    return new SavedState(
        manifest.totals(),
        IntStream.range(0, parts)
            .mapToObj(part -> partAt(stored.part(part), channel.self()))
            .toList(),
        opening.dealsAlike
            && parts == channel.peers()
            && config.settings().modes().dividesAgents());
  }

  static SavedState.Part partAt(Path file, int self) {
    return reader -> {
      try (InputStream in = Files.newInputStream(file)) {
        reader.read(in, Files.size(file));
      } catch (IOException e) {
        throw RunFailure.input(
            "peer "
                + self
                + " cannot resume from "
                + file
                + ": "
                + Wording.printable(Wording.reason(e)));
      }
    };
  }

  @Override
  public void save(CheckpointChannel channel, RunTotals totals, Content part) {
    gather(
        channel,
        totals.step(),
        part,
        (lead, stored, parts) -> lead.checkpoints.seal(stored, totals, parts, lead.offsets.get()));
  }

  private void gather(CheckpointChannel channel, long step, Content part, Closing closing) {
    if (leader == null) {
      writePart(channel, part);
    } else {
      lead(leader, channel, step, part, closing);
    }
    channel.receive(0, Done.class);
  }

  private void lead(
      Leader lead, CheckpointChannel channel, long step, Content part, Closing closing) {
    StoredCheckpoint stored = StoredCheckpoint.fresh(lead.checkpoints.results(), step);
    try {
      stored.make();
      channel.sendToAll(Address.of(stored));
      writePart(channel, part);
      List<Report> reports =
          IntStream.range(0, channel.peers())
              .mapToObj(peer -> channel.receive(peer, Report.class))
              .toList();
      List<FileChecksum> parts = new ArrayList<>();
      for (Report report : reports) {
        if (report.checksum == null) {
          throw lead.checkpoints.giveUp(stored, report.failure);
        }
        parts.add(report.checksum);
      }
      closing.close(lead, stored, parts);
    } catch (IOException e) {
      throw lead.checkpoints.giveUp(stored, cannotWrite(0, stored.path(), e));
    }
    channel.sendToAll(new Done());
  }

  private void writePart(CheckpointChannel channel, Content part) {
    Path file = find(channel.receive(0, Address.class), channel).part(channel.self());
    try {
      channel.send(0, new Report(StoredCheckpoint.write(file, part), ""));
    } catch (IOException e) {
      channel.send(0, new Report(null, cannotWrite(channel.self(), file, e)));
    }
  }

  private static String cannotWrite(int peer, Path path, IOException e) {
    return "peer " + peer + " cannot write " + path + ": " + Wording.reason(e);
  }

  private StoredCheckpoint find(Address address, CheckpointChannel channel) {
    StoredCheckpoint told = new StoredCheckpoint(Path.of(address.path), address.step);
    return Stream.concat(Stream.ofNullable(ownFolder).map(told::under), Stream.of(told))
        .filter(stored -> Files.isDirectory(stored.path()))
        .findFirst()
        .orElseThrow(
            () ->
                RunFailure.input(
                    "peer %d cannot see %s; checkpoints need --out on a file system that all peers share"
                        .formatted(channel.self(), told.path())));
  }
}
