package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.decide.LoadSampler.Sample;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.policy.Distribution.Reassignment;

/** Evens out the load by having each busy peer give a random part of its agents to idle ones. */
final class TransferPlanner implements BalancePlanner {
  private record Transfer(int from, int to, double part) {}

  private final int self;
  private long plansAdopted;

  TransferPlanner(int self) {
    this.self = self;
  }

  @Override
  public Optional<Consumer<Output>> plan(LoadSamples loads) {
    double[] beforeNs = loads.costsNs();
    double[] afterNs = beforeNs.clone();
    double meanNs = Arrays.stream(beforeNs).average().orElse(0);
    List<Transfer> transfers = new ArrayList<>();
    double moved = 0;
    for (int from = 0; from < afterNs.length; from++) {
      double agents = loads.byPeer().get(from).stream().mapToDouble(Sample::agents).sum();
      for (int to = 0; to < afterNs.length; to++) {
        double amountNs = Math.min(afterNs[from] - meanNs, meanNs - afterNs[to]);
        if (amountNs > 0) {
          afterNs[from] -= amountNs;
          afterNs[to] += amountNs;
          transfers.add(new Transfer(from, to, amountNs / beforeNs[from]));
          moved += agents * amountNs / beforeNs[from];
        }
      }
    }
    return loads.isWorthIt(LoadSamples.busiest(beforeNs), LoadSamples.busiest(afterNs), moved)
        ? Optional.of(out -> transfers.forEach(one -> RecordCodec.encode(out, one)))
        : Optional.empty();
  }

  @Override
  public Reassignment adopt(Input plan) {
    List<Transfer> own = new ArrayList<>();
    while (!plan.end()) {
      own.add(RecordCodec.decode(plan, Transfer.class));
    }
    own.removeIf(transfer -> transfer.from != self);
    // A new key each time, or the agents that stayed once would always stay.
    long key = ++plansAdopted;
    return (id, x, y) -> {
      double lot = new KeyedDice(HashKeys.with(key, id)).uniform();
      for (Transfer transfer : own) {
        lot -= transfer.part;
        if (lot < 0) {
          return transfer.to;
        }
      }
      return self;
    };
  }
}
