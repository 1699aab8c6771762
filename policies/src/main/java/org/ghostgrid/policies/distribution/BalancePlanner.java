package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostgrid.core.policy.Distribution.Reassignment;

/** One way to even out the load. Peer 0 plans, and all peers adopt. */
interface BalancePlanner {
  /** Returns what writes a plan that is worth its cost, if there is one. */
  Optional<Consumer<Output>> plan(LoadSamples loads);

  Reassignment adopt(Input plan);
}
