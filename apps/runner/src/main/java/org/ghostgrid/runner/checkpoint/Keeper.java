package org.ghostgrid.runner.checkpoint;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.checkpoint.Books;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.Saved;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in saving and resuming. Peer 0 makes a slot and names it; every peer writes its
 * part there and reports; peer 0 writes the manifest, and lets them go on.
 */
public final class Keeper implements Checkpoints {
  private static final Topic TOPIC = Topic.of(Topic.Kind.CHECKPOINT);

  /** Flushes the tables to the disk, and says how far they have come. */
  @FunctionalInterface
  public interface Marker {
    Marks mark();
  }

  private record Chair(Shelf shelf, Marker marker) {}

  private final Config config;
  private final BooleanSupplier stop;
  private final @Nullable Path ownFolder;
  private final @Nullable Chair chair;

  /** Whether peer 0 has a folder. */
  private boolean keeps;

  private Keeper(
      Config config, BooleanSupplier stop, @Nullable Path ownFolder, @Nullable Chair chair) {
    this.config = config;
    this.stop = stop;
    this.ownFolder = ownFolder;
    this.chair = chair;
  }

  /** For peer 0, when it has an output folder. */
  public static Keeper of(Config config, BooleanSupplier stop, Shelf shelf, Marker marker) {
    return new Keeper(config, stop, shelf.results(), new Chair(shelf, marker));
  }

  /** For any other. The folder, if given, may be this host's name for peer 0's. */
  public static Keeper of(Config config, BooleanSupplier stop, @Nullable Path folder) {
    return new Keeper(config, stop, folder, null);
  }

  @Override
  public long every() {
    return keeps ? config.settings().checkpointing().every() : 0;
  }

  @Override
  public boolean isAskedToStop() {
    return keeps && stop.getAsBoolean();
  }

  @Override
  public Optional<Saved> open(Post post) {
    if (post.self() == 0) {
      tellAll(post, chair != null, this::writeOpening);
    }
    Letter opening = post.take(TOPIC, 0);
    keeps = opening.flag();
    if (every() > 0) {
      // A folder that some peer cannot write is better found now than hours later.
      gather(post, 0, out -> {}, (slot, parts) -> requireNonNull(chair).shelf.abandon(slot));
    }
    return opening.body().end() ? Optional.empty() : Optional.of(readOpening(opening.body(), post));
  }

  private void writeOpening(Output out) {
    if (chair != null && chair.shelf.chosen().isPresent()) {
      Shelf.Chosen chosen = chair.shelf.chosen().get();
      writeSlot(out, chosen.slot());
      byte[] manifest = chosen.manifest().encode();
      out.writeInt(manifest.length);
      out.writeBytes(manifest);
      out.writeBoolean(chair.shelf.dealsAlike());
    }
  }

  private Saved readOpening(Input in, Post post) {
    Slot slot = readSlot(in, post);
    Manifest manifest;
    try {
      manifest = Manifest.decode(in.readBytes(in.readInt()), slot.manifest());
    } catch (Damage e) {
      throw new IllegalStateException("peer 0 has checked this manifest", e);
    }
    int parts = manifest.parts().size();
    return new Saved(
        manifest.books(),
        IntStream.range(0, parts).mapToObj(part -> partAt(slot.part(part), post.self())).toList(),
        in.readBoolean() && parts == post.peers() && config.settings().modes().dividesAgents());
  }

  private static Saved.Part partAt(Path file, int self) {
    return reader -> {
      try (InputStream in = Files.newInputStream(file)) {
        reader.read(in, Files.size(file));
      } catch (IOException e) {
        throw new RunFailure(
            RunFailure.Blame.INPUT,
            "peer "
                + self
                + " cannot resume from "
                + file
                + ": "
                + Words.printable(Words.reason(e)));
      }
    };
  }

  @Override
  public void save(Post post, Books books, Content part) {
    gather(
        post,
        books.step(),
        part,
        (slot, parts) -> requireNonNull(chair).shelf.seal(slot, books, parts, chair.marker.mark()));
  }

  /** What peer 0 does once every part is on the disk. */
  @FunctionalInterface
  private interface Closing {
    void close(Slot slot, List<Stamp> parts) throws IOException;
  }

  private void gather(Post post, long step, Content part, Closing closing) {
    if (chair == null) {
      writePart(post, readSlot(post.take(TOPIC, 0).body(), post), part);
      post.take(TOPIC, 0);
      return;
    }
    Slot slot = Slot.fresh(chair.shelf.results(), step);
    try {
      slot.make();
      tellOthers(post, out -> writeSlot(out, slot));
      writePart(post, slot, part);
      closing.close(slot, hearReports(post));
    } catch (IOException e) {
      throw giveUp(chair, slot, "peer 0 cannot write " + slot.path() + ": " + Words.reason(e));
    } catch (Refused e) {
      throw giveUp(chair, slot, String.valueOf(e.getMessage()));
    }
    tellOthers(post, out -> {});
  }

  private static RunFailure giveUp(Chair chair, Slot slot, String why) {
    chair.shelf.abandon(slot);
    return new RunFailure(RunFailure.Blame.PEER, why + "; " + chair.shelf.comfort());
  }

  /** A failure is reported and not thrown, so that peer 0 can clear up once nobody is writing. */
  private static void writePart(Post post, Slot slot, Content part) {
    Path file = slot.part(post.self());
    Draft report;
    try {
      Stamp stamp = Slot.write(file, part);
      report = new Draft(TOPIC, true);
      report.body().writeLong(stamp.bytes());
      report.body().writeLong(stamp.crc());
    } catch (IOException e) {
      report = new Draft(TOPIC, false);
      report
          .body()
          .writeString("peer " + post.self() + " cannot write " + file + ": " + Words.reason(e));
    }
    post.send(0, report);
  }

  private static List<Stamp> hearReports(Post post) throws Refused {
    List<Stamp> parts = new ArrayList<>();
    for (Letter report : post.collect(TOPIC, 0, post.peers())) {
      if (!report.flag()) {
        throw new Refused(report.body().readString());
      }
      parts.add(new Stamp(report.body().readLong(), report.body().readLong()));
    }
    return parts;
  }

  private static void writeSlot(Output out, Slot slot) {
    out.writeString(slot.path().toAbsolutePath().toString());
    out.writeLong(slot.step());
  }

  private Slot readSlot(Input in, Post post) {
    Slot told = new Slot(Path.of(in.readString()), in.readLong());
    return Stream.concat(Stream.ofNullable(ownFolder).map(told::under), Stream.of(told))
        .filter(slot -> Files.isDirectory(slot.path()))
        .findFirst()
        .orElseThrow(
            () ->
                new RunFailure(
                    RunFailure.Blame.INPUT,
                    "peer %d cannot see %s; checkpoints need --out on a file system that all peers share"
                        .formatted(post.self(), told.path())));
  }

  private static void tellAll(Post post, boolean flag, Consumer<Output> body) {
    for (int peer = 0; peer < post.peers(); peer++) {
      tell(post, peer, flag, body);
    }
  }

  private static void tellOthers(Post post, Consumer<Output> body) {
    for (int peer = 1; peer < post.peers(); peer++) {
      tell(post, peer, false, body);
    }
  }

  private static void tell(Post post, int peer, boolean flag, Consumer<Output> body) {
    Draft draft = new Draft(TOPIC, flag);
    body.accept(draft.body());
    post.send(peer, draft);
  }

  /** A peer could not write its part. */
  private static final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused(String why) {
      super(why);
    }
  }
}
