package org.ghostgrid.core.store;

/** Where the engine finds a neighbour that a model asks something of. */
public interface Target {
  SpeciesStore store();

  /** Its place in the view, or that of its tile. */
  int index();

  /** Its place in its tile; 0 for an agent. */
  default int cell() {
    return 0;
  }
}
