package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.oracle.Event.Kind;
import org.jspecify.annotations.Nullable;

/** The messages on their way, in the order sent. */
final class Mailbag {
  /** {@code then} is the addressee when it was sent, and serves only to note what is covered. */
  private record Sent(
      DeclaredMessage<?, ?> kind,
      long hash,
      Body sender,
      long addressee,
      Record content,
      Optional<Body> then) {}

  private final Interpreter run;
  private final List<Sent> waiting = new ArrayList<>();
  private long dropped;

  Mailbag(Interpreter run) {
    this.run = run;
  }

  void send(DeclaredMessage<?, ?> kind, Body sender, long addressee, Record content) {
    long hash = HashKeys.priority(run.step, 0, sender.id, addressee);
    waiting.add(new Sent(kind, hash, sender, addressee, content, find(addressee)));
  }

  void deliver(StageRun stage) {
    // The sort is stable, which leaves the order of sending as the last tie-breaker.
    List<Sent> due =
        waiting.stream()
            .sorted(
                Comparator.comparingLong(Sent::hash)
                    .reversed()
                    .thenComparingLong(sent -> sent.sender().id))
            .toList();
    waiting.clear();
    Phase phase = new Phase(stage, 0, HashKeys.Phase.JUDGE);
    Set<Body> served = new HashSet<>();
    for (Sent sent : due) {
      Body addressee = find(sent.addressee()).orElse(null);
      if (addressee == null || addressee.dead) {
        dropped++;
        stage.note(whyDropped(addressee), Stream.of(sent.sender()));
        continue;
      }
      stage.note(
          served.add(addressee) ? Kind.MAIL : Kind.FURTHER_MAIL,
          Stream.of(sent.sender(), addressee));
      stage.note(
          sent.then().isPresent() ? Kind.MAIL_FOLLOWS : Kind.MAIL_TO_NEWBORN,
          Stream.of(sent.then().orElse(sent.sender()), addressee));
      sent.kind().deliver(phase, addressee, sent.content());
    }
  }

  long dropped() {
    return dropped;
  }

  long undelivered() {
    return waiting.size();
  }

  private static Kind whyDropped(@Nullable Body addressee) {
    return addressee == null ? Kind.MAIL_TO_DEAD : Kind.MAIL_AFTER_FATAL_MAIL;
  }

  private Optional<Body> find(long id) {
    return run.bodies.stream().filter(body -> body.id == id).findFirst();
  }
}
