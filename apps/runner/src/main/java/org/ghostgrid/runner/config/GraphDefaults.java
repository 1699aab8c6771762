package org.ghostgrid.runner.config;

import org.ghostgrid.core.plan.Plan;

/** Fills in the keys whose defaults depend on whether the model has links, and needs space. */
final class GraphDefaults {
  private GraphDefaults() {}

  /**
   * Takes the model as it defines itself in any world, and whether the run has no use for places.
   */
  static void assume(ConfigEntries entries, Plan preliminary, boolean needsNoSpace) {
    boolean sliced = entries.has("peer\\.\\d+\\.slice");
    if (needsNoSpace
        && !sliced
        && !entries.has("world\\.obstacles|population\\..+\\.density")
        && !MapReader.hasAgentsOnMap(entries)) {
      entries.assume("world", Plan.NO_SPACE.toString());
    }
    if (preliminary.networks().isEmpty()) {
      return;
    }
    boolean divided = entries.has("distribution\\.division|peer\\.\\d+\\.population\\..+");
    if (entries.has("graph\\.partition|distribution\\.division") || (needsNoSpace && !sliced)) {
      entries.assume("distribution", "agents");
    }
    if (!divided && entries.says("distribution", "agents")) {
      entries.assume("graph.partition", "multilevel");
    }
  }
}
