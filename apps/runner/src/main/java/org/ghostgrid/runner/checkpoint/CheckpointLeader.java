package org.ghostgrid.runner.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.checkpoint.CheckpointCoordinator.Address;
import org.ghostgrid.runner.checkpoint.CheckpointCoordinator.Answer;
import org.ghostgrid.runner.checkpoint.CheckpointCoordinator.Report;
import org.jspecify.annotations.Nullable;

/**
 * Peer 0's side of saving a checkpoint.
 *
 * @param flush puts the tables on the disk, and on the list of written files
 */
public record CheckpointLeader(
    CheckpointFolder checkpoints, Runnable flush, SaveSchedule schedule) {
  /** Why a slot is filled, which decides what follows if a peer does not see it. */
  enum Purpose {
    /** To try the folder, which is refused. */
    TRIAL,
    /** That peer sends its part to peer 0. */
    NEEDED,
    /** The run goes on without the checkpoint, as it does if that cannot be written. */
    OPTIONAL
  }

  /** A trial has no totals. */
  void lead(
      CheckpointChannel channel, Purpose purpose, @Nullable RunTotals totals, Runnable ownPart) {
    StoredCheckpoint stored =
        StoredCheckpoint.fresh(checkpoints.results(), totals == null ? 0 : totals.step());
    Optional<String> failure = attempt(stored, stored::make);
    // Even to a slot that was not made, since the others are waiting.
    channel.sendToAll(Address.of(stored));
    ownPart.run();
    List<Report> reports = new ArrayList<>();
    for (int peer = 0; peer < channel.peers(); peer++) {
      reports.add(hear(channel, peer));
    }
    failure =
        failure
            .or(() -> faultIn(reports, stored, purpose))
            .or(() -> attempt(stored, () -> complete(channel, stored, totals, reports)));
    if (failure.isPresent() && purpose != Purpose.OPTIONAL) {
      throw checkpoints.giveUp(stored, failure.get());
    }
    failure.ifPresent(why -> checkpoints.skip(stored, why));
    channel.sendToAll(new Answer(false));
  }

  private Optional<String> faultIn(List<Report> reports, StoredCheckpoint stored, Purpose purpose) {
    for (int peer = 0; peer < reports.size(); peer++) {
      Report report = reports.get(peer);
      if (!report.failure().isEmpty()) {
        return Optional.of(report.failure());
      }
      if (report.checksum() == null && (purpose != Purpose.NEEDED || peer == 0)) {
        String unseen = "peer " + peer + " cannot see " + stored.path().toAbsolutePath();
        if (purpose == Purpose.TRIAL) {
          checkpoints.abandon(stored);
          throw RunFailure.input(
              unseen + "; checkpoints need --out on a file system that all peers share");
        }
        schedule.turnOff();
        return Optional.of(
            purpose == Purpose.OPTIONAL ? unseen + ", so only a signal will save one" : unseen);
      }
    }
    return Optional.empty();
  }

  private void complete(
      CheckpointChannel channel,
      StoredCheckpoint stored,
      @Nullable RunTotals totals,
      List<Report> reports)
      throws IOException {
    if (totals == null) {
      checkpoints.abandon(stored);
      return;
    }
    List<FileChecksum> parts = new ArrayList<>();
    for (Report report : reports) {
      FileChecksum written = report.checksum();
      parts.add(written == null ? fetchPart(channel, stored, parts.size()) : written);
    }
    flush.run();
    checkpoints.seal(stored, totals, parts);
  }

  private FileChecksum fetchPart(CheckpointChannel channel, StoredCheckpoint stored, int peer)
      throws IOException {
    channel.send(peer, new Answer(true));
    FileChecksum checksum =
        StoredCheckpoint.write(stored.part(peer), out -> channel.receiveContent(peer, out));
    hear(channel, peer);
    return checksum;
  }

  private Report hear(CheckpointChannel channel, int peer) {
    Report report = channel.receive(peer, Report.class);
    report.written().forEach(file -> checkpoints.written().put(file.name(), file.checksum()));
    return report;
  }

  private static Optional<String> attempt(StoredCheckpoint stored, IORunnable action) {
    try {
      action.run();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(CheckpointCoordinator.cannotWrite(0, stored.path(), e));
    }
  }
}
