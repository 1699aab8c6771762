package org.ghostgrid.runner.config;

import org.ghostgrid.core.plan.Plan;

/** Fills in the keys whose defaults depend on whether the model has links, and needs space. */
final class GraphDefaults {
  private GraphDefaults() {}

  /** Takes the model as it defines itself in any world. */
  static void assume(ConfigEntries entries, Plan preliminary) {
    boolean sliced = entries.has("peer\\.\\d+\\.slice");
    if (preliminary.needsNoSpace()
        && !sliced
        && !entries.has("world\\.obstacles|population\\..+\\.density")
        && !MapReader.hasAgentsOnMap(entries)) {
      entries.assume("world", "0 0 1 1");
    }
    if (preliminary.networks().isEmpty()) {
      return;
    }
    boolean divided = entries.has("distribution\\.division|peer\\.\\d+\\.population\\..+");
    if (entries.has("graph\\.partition|distribution\\.division")
        || (preliminary.needsNoSpace() && !sliced)) {
      entries.assume("distribution", "agents");
    }
    if (!divided && entries.says("distribution", "agents")) {
      entries.assume("graph.partition", "multilevel");
    }
  }
}
