package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Species;
import org.ghostgrid.sim.Run;

/** Every message of one run, booked from outside the model as it is sent and received. */
final class PostBook {
  record Parcel(long number) {}

  private final AtomicLong numbers = new AtomicLong();

  /** The addressees of those not yet received. */
  private final Map<Long, Long> open = new ConcurrentHashMap<>();

  <T extends Record> Message<T, Parcel> declare(Blueprint model, Species<T> addressees) {
    return model
        .message(addressees, Parcel.class)
        .handle(
            (me, parcel) -> {
              if (!open.remove(parcel.number(), me.id())) {
                throw new IllegalStateException("a message came twice, or to the wrong agent");
              }
            });
  }

  void send(Agent<?> me, Message<?, Parcel> kind, long addressee) {
    long number = numbers.incrementAndGet();
    open.put(number, addressee);
    me.send(kind, addressee, new Parcel(number));
  }

  /** In a run that wrote to no agent that died, this is exact: nothing may be dropped. */
  void audit(Run run) {
    Set<Long> alive = run.agents().stream().map(AgentRow::id).collect(Collectors.toSet());
    Counters counters = run.outcome().counters();
    assertThat(counters.get(Counter.DROPPED_MESSAGES) + counters.get(Counter.UNDELIVERED_MESSAGES))
        .as("dropped and undelivered")
        .isEqualTo(open.size());
    assertThat(counters.get(Counter.DROPPED_MESSAGES))
        .as("dropped, against those for the dead")
        .isLessThanOrEqualTo(open.values().stream().filter(id -> !alive.contains(id)).count());
    assertThat(numbers.get()).as("sent, against not received").isGreaterThan(open.size());
  }
}
