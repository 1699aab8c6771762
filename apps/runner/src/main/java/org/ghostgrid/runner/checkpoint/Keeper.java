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
import org.ghostgrid.core.checkpoint.Books;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.Parley;
import org.ghostgrid.core.checkpoint.Saved;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in saving and resuming. Peer 0 makes a slot and names it; every peer writes its
 * part there and reports; peer 0 writes the manifest, and lets them go on.
 */
public final class Keeper implements Checkpoints {
  /** What only peer 0 has. */
  private record Chair(Shelf shelf, Supplier<Marks> marks) {}

  /** A slot, by peer 0's name for it. */
  private record Address(String path, long step) {
    static Address of(Slot slot) {
      return new Address(slot.path().toAbsolutePath().toString(), slot.step());
    }
  }

  private record Opening(
      boolean keeps, @Nullable Address from, String manifest, boolean dealsAlike) {}

  /** A failure is reported and not thrown, so that peer 0 can clear up once nobody is writing. */
  private record Report(@Nullable Stamp stamp, String failure) {}

  private record Done() {}

  /** What peer 0 does once every part is on the disk. */
  @FunctionalInterface
  private interface Closing {
    void close(Chair chair, Slot slot, List<Stamp> parts) throws IOException;
  }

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

  /**
   * For peer 0, when it has an output folder.
   *
   * @param marks flushes the tables to the disk, and says how far they have come
   */
  public static Keeper of(Config config, BooleanSupplier stop, Shelf shelf, Supplier<Marks> marks) {
    return new Keeper(config, stop, shelf.results(), new Chair(shelf, marks));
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
  public Optional<Saved> open(Parley parley) {
    if (parley.self() == 0) {
      parley.tellAll(opening());
    }
    Opening opening = parley.hear(0, Opening.class);
    keeps = opening.keeps;
    if (every() > 0) {
      // A folder that some peer cannot write is better found now than hours later.
      gather(parley, 0, out -> {}, (head, slot, parts) -> head.shelf.abandon(slot));
    }
    return Optional.ofNullable(opening.from)
        .map(from -> saved(find(from, parley), opening, parley));
  }

  private Opening opening() {
    if (chair == null || chair.shelf.chosen().isEmpty()) {
      return new Opening(chair != null, null, "", false);
    }
    Shelf.Chosen chosen = chair.shelf.chosen().get();
    return new Opening(
        true,
        Address.of(chosen.slot()),
        new String(chosen.manifest().encode(), UTF_8),
        chair.shelf.dealsAlike());
  }

  private Saved saved(Slot slot, Opening opening, Parley parley) {
    Manifest manifest;
    try {
      manifest = Manifest.decode(opening.manifest.getBytes(UTF_8), slot.manifest());
    } catch (Damage e) {
      throw new IllegalStateException("peer 0 has checked this manifest", e);
    }
    int parts = manifest.parts().size();
    return new Saved(
        manifest.books(),
        IntStream.range(0, parts).mapToObj(part -> partAt(slot.part(part), parley.self())).toList(),
        opening.dealsAlike && parts == parley.peers() && config.settings().modes().dividesAgents());
  }

  static Saved.Part partAt(Path file, int self) {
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
  public void save(Parley parley, Books books, Content part) {
    gather(
        parley,
        books.step(),
        part,
        (head, slot, parts) -> head.shelf.seal(slot, books, parts, head.marks.get()));
  }

  private void gather(Parley parley, long step, Content part, Closing closing) {
    if (chair == null) {
      writePart(parley, part);
    } else {
      lead(chair, parley, step, part, closing);
    }
    parley.hear(0, Done.class);
  }

  private void lead(Chair head, Parley parley, long step, Content part, Closing closing) {
    Slot slot = Slot.fresh(head.shelf.results(), step);
    try {
      slot.make();
      parley.tellAll(Address.of(slot));
      writePart(parley, part);
      List<Report> reports =
          IntStream.range(0, parley.peers())
              .mapToObj(peer -> parley.hear(peer, Report.class))
              .toList();
      List<Stamp> parts = new ArrayList<>();
      for (Report report : reports) {
        if (report.stamp == null) {
          throw head.shelf.giveUp(slot, report.failure);
        }
        parts.add(report.stamp);
      }
      closing.close(head, slot, parts);
    } catch (IOException e) {
      throw head.shelf.giveUp(slot, cannotWrite(0, slot.path(), e));
    }
    parley.tellAll(new Done());
  }

  private void writePart(Parley parley, Content part) {
    Path file = find(parley.hear(0, Address.class), parley).part(parley.self());
    try {
      parley.tell(0, new Report(Slot.write(file, part), ""));
    } catch (IOException e) {
      parley.tell(0, new Report(null, cannotWrite(parley.self(), file, e)));
    }
  }

  private static String cannotWrite(int peer, Path path, IOException e) {
    return "peer " + peer + " cannot write " + path + ": " + Words.reason(e);
  }

  private Slot find(Address address, Parley parley) {
    Slot told = new Slot(Path.of(address.path), address.step);
    return Stream.concat(Stream.ofNullable(ownFolder).map(told::under), Stream.of(told))
        .filter(slot -> Files.isDirectory(slot.path()))
        .findFirst()
        .orElseThrow(
            () ->
                new RunFailure(
                    RunFailure.Blame.INPUT,
                    "peer %d cannot see %s; checkpoints need --out on a file system that all peers share"
                        .formatted(parley.self(), told.path())));
  }
}
