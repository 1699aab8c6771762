package org.ghostgrid.core.link.walk;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbour;
import org.jspecify.annotations.Nullable;

/** A neighbour, and where the engine finds it when a model asks something of it. */
public abstract class AskTarget<S extends Record> implements Neighbour<S> {
  public abstract SpeciesStore store();

  /** Its place in the view, or that of its tile. */
  public abstract int index();

  /** Its place in its tile; 0 for an agent. */
  public int cell() {
    return 0;
  }

  /** The list that it was read from, if it is the end of a link. */
  public @Nullable AgentLinks<?> links() {
    return null;
  }

  /** If so, the link's place in its lane. */
  public int link() {
    return 0;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Neighbour<?> neighbour && neighbour.id() == id();
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(id());
  }

  @Override
  public final String toString() {
    if (store().species() instanceof LayerPlan<?> layer) {
      return layer.describe(id(), state());
    }
    Columns view = store().view();
    int at = index();
    return store().species().describe(id(), view.x[at], view.y[at], view.zAt(at), state());
  }
}
