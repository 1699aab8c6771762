package org.ghostgrid.core.start;

/**
 * The links of one network, as from a file, in place of those that the model would wire. Every peer
 * reads them all, perhaps more than once, and keeps those that go from its own agents.
 */
@FunctionalInterface
public interface GivenLinks {
  /** Takes a link, by the ids of its ends. The weight is finite. */
  @FunctionalInterface
  interface Sink {
    void accept(long from, long to, double weight);
  }

  void forEach(Sink sink);
}
