package org.ghostgrid.core.message;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which peers say that they have an agent. Under a loose clock, word from two owners comes in any
 * order, but each one's own comes in order. So every claim stands until its own peer withdraws it.
 * Any claimant will do for a message, since one that the agent has left knows where it went.
 */
public final class OwnerDirectory {
  public static final int NOBODY = -1;

  private final LongIntHashMap latest = new LongIntHashMap();

  /** The other claimants, for the few agents that have several. */
  private final Map<Long, List<Integer>> earlier = new HashMap<>();

  public void claim(long id, int peer) {
    int before = ownerOf(id);
    if (before != NOBODY) {
      earlier.computeIfAbsent(id, unused -> new ArrayList<>(1)).add(before);
    }
    latest.put(id, peer);
  }

  public void withdraw(long id, int peer) {
    List<Integer> others = earlier.get(id);
    if (others == null) {
      latest.remove(id);
      return;
    }
    if (!others.remove(Integer.valueOf(peer))) {
      latest.put(id, others.remove(others.size() - 1));
    }
    if (others.isEmpty()) {
      earlier.remove(id);
    }
  }

  public int ownerOf(long id) {
    return latest.getOrDefault(id, NOBODY);
  }
}
