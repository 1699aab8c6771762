package org.ghostgrid.core.report;

/**
 * One agent, on its way into or out of a run.
 *
 * @param species the index of its species in the plan
 */
public record AgentRow(int species, long id, double x, double y, double z, Record state) {
  /** In a flat world. */
  public AgentRow(int species, long id, double x, double y, Record state) {
    this(species, id, x, y, 0, state);
  }
}
