package org.ghostgrid.core.store;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.HashMap;
import java.util.Map;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;

/** Finds own agents by id alone, in one pass over each species that any are wanted of. */
public final class IdScan {
  public static final int ABSENT = -1;

  private final int expected;
  private final Map<SpeciesStore, LongIntHashMap> wanted = new HashMap<>();

  public IdScan(int expected) {
    this.expected = expected;
  }

  public void want(SpeciesStore store, long id) {
    // Most look-ups miss, and a sparse table makes a miss quick.
    wanted
        .computeIfAbsent(
            store,
            unused -> new LongIntHashMap(Math.max(expected, Math.min(4 * expected, 1 << 16))))
        .put(id, ABSENT);
  }

  public void scan() {
    wanted.forEach((store, indices) -> scan(store, indices));
  }

  private static void scan(SpeciesStore store, LongIntHashMap indices) {
    Columns view = store.view();
    long[] ids = store.live().id;
    for (int agent = 0; agent < view.size; agent++) {
      if (Tags.isOwned(view.tag[agent]) && indices.containsKey(ids[agent])) {
        indices.put(ids[agent], agent);
      }
    }
  }

  /** After the scan, a wanted agent's index in the view, or {@link #ABSENT}. */
  public int indexOf(SpeciesStore store, long id) {
    LongIntHashMap indices = wanted.get(store);
    return indices == null ? ABSENT : indices.getOrDefault(id, ABSENT);
  }
}
