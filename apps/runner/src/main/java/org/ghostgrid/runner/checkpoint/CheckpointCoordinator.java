package org.ghostgrid.runner.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointLeader.Purpose;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.RunSettings;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in saving and resuming. Peer 0 makes a slot and names it; every peer writes its
 * part there and reports; peer 0 writes the manifest, and lets them go on.
 */
public final class CheckpointCoordinator implements Checkpoints {
  /** A slot, by peer 0's name for it. */
  record Address(String path, long step) {
    static Address of(StoredCheckpoint stored) {
      return new Address(stored.path().toAbsolutePath().toString(), stored.step());
    }
  }

  private record Ending(@Nullable Outcome outcome) {}

  private record Opening(
      boolean keeps, @Nullable Address from, String manifest, boolean dealsAlike) {}

  /**
   * A failure is reported and not thrown, so that peer 0 can clear up once nobody is writing. With
   * neither that nor a checksum, the peer does not see the slot.
   */
  record Report(
      @Nullable FileChecksum checksum, String failure, List<WrittenFiles.Entry> written) {}

  record Answer(boolean wantsPart) {}

  private final Config config;
  private final BooleanSupplier stop;
  private final WrittenFiles ownFiles;
  private final @Nullable Path ownFolder;
  private final @Nullable CheckpointLeader leader;
  private @Nullable Outcome ended;

  /** Whether peer 0 has a folder. */
  private boolean keeps;

  /**
   * Makes one for any peer.
   *
   * @param ownFiles where this peer enters its own parts of tables
   * @param folder this host's name for peer 0's folder, if it may have one
   * @param leader for peer 0, when it has an output folder
   */
  public CheckpointCoordinator(
      Config config,
      BooleanSupplier stop,
      WrittenFiles ownFiles,
      @Nullable Path folder,
      @Nullable CheckpointLeader leader) {
    this.config = config;
    this.stop = stop;
    this.ownFiles = ownFiles;
    ownFolder = folder;
    this.leader = leader;
  }

  /** Has peer 0 tell the others that there is nothing left to run. */
  public void endWith(Outcome outcome) {
    ended = outcome;
  }

  @Override
  public long every() {
    return keeps ? Math.max(0, config.settings().checkpointEvery()) : 0;
  }

  @Override
  public boolean isDueByTime() {
    return leader != null
        && config.settings().checkpointEvery() == RunSettings.BY_TIME
        && leader.schedule().isDueAfterStep();
  }

  @Override
  public boolean isAskedToStop() {
    return keeps && stop.getAsBoolean();
  }

  @Override
  public Optional<Outcome> earlierEnding(CheckpointChannel channel) {
    if (channel.self() == 0) {
      channel.sendToAll(new Ending(ended));
    }
    return Optional.ofNullable(channel.receive(0, Ending.class).outcome);
  }

  @Override
  public Optional<SavedState> open(CheckpointChannel channel) {
    if (channel.self() == 0) {
      channel.sendToAll(opening());
    }
    Opening opening = channel.receive(0, Opening.class);
    keeps = opening.keeps;
    Optional<SavedState> saved =
        Optional.ofNullable(opening.from)
            .map(from -> saved(toResume(from, channel), opening, channel));
    if (every() > 0) {
      // A folder that some peer cannot write is better found now than hours later.
      gather(channel, Purpose.TRIAL, null, out -> {});
    }
    return saved;
  }

  private Opening opening() {
    if (leader == null || leader.checkpoints().chosen().isEmpty()) {
      return new Opening(leader != null, null, "", false);
    }
    CheckpointFolder.Chosen chosen = leader.checkpoints().chosen().get();
    return new Opening(
        true,
        Address.of(chosen.stored()),
        new String(chosen.manifest().encode(), UTF_8),
        leader.checkpoints().dealsAlike());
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
    gather(channel, Purpose.NEEDED, totals, part);
  }

  @Override
  public void trySave(CheckpointChannel channel, RunTotals totals, Content part) {
    Runnable saving = () -> gather(channel, Purpose.OPTIONAL, totals, part);
    if (leader == null) {
      saving.run();
    } else {
      leader.schedule().time(saving);
    }
  }

  /** A trial has no totals. */
  private void gather(
      CheckpointChannel channel, Purpose purpose, @Nullable RunTotals totals, Content part) {
    if (leader == null) {
      writePart(channel, part);
    } else {
      leader.lead(channel, purpose, totals, () -> writePart(channel, part));
    }
    while (channel.receive(0, Answer.class).wantsPart) {
      try {
        channel.sendContent(0, part);
      } catch (IOException e) {
        throw RunFailure.peer("peer " + channel.self() + " cannot save: " + Wording.reason(e), e);
      }
      channel.send(0, new Report(null, "", ownFiles.handOver()));
    }
  }

  private void writePart(CheckpointChannel channel, Content part) {
    Optional<Path> file =
        find(channel.receive(0, Address.class)).map(stored -> stored.part(channel.self()));
    FileChecksum checksum = null;
    String failure = "";
    try {
      checksum = file.isEmpty() ? null : StoredCheckpoint.write(file.get(), part);
    } catch (IOException e) {
      failure = cannotWrite(channel.self(), file.orElseThrow(), e);
    }
    channel.send(0, new Report(checksum, failure, ownFiles.handOver()));
  }

  static String cannotWrite(int peer, Path path, IOException e) {
    return "peer " + peer + " cannot write " + path + ": " + Wording.reason(e);
  }

  private StoredCheckpoint toResume(Address address, CheckpointChannel channel) {
    return find(address)
        .orElseThrow(
            () ->
                RunFailure.input(
                    "peer %d cannot see %s; copy the folder checkpoints into its --out, or put --out on a file system that all peers share"
                        .formatted(channel.self(), address.path)));
  }

  private Optional<StoredCheckpoint> find(Address address) {
    StoredCheckpoint told = new StoredCheckpoint(Path.of(address.path), address.step);
    return Stream.concat(Stream.ofNullable(ownFolder).map(told::under), Stream.of(told))
        .filter(stored -> Files.isDirectory(stored.path()))
        .findFirst();
  }
}
