package org.ghostgrid.core.link.walk;

import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/** Where the engine finds a neighbour that a model asks something of. */
public interface AskTarget {
  SpeciesStore store();

  /** Its place in the view, or that of its tile. */
  int index();

  /** Its place in its tile; 0 for an agent. */
  default int cell() {
    return 0;
  }

  /** The list that it was read from, if it is the end of a link. */
  default @Nullable AgentLinks<?> links() {
    return null;
  }

  /** If so, the link's place in its lane. */
  default int link() {
    return 0;
  }
}
