package org.ghostgrid.core.query;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.sort.RowIndex;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;

/** A search among agents. It finds their indices in ascending order, which is the canonical one. */
abstract class AgentQuery<S extends Record> extends NeighbourQuery<S> {
  final RowIndex index;
  final Axis horizontal;
  final Axis vertical;
  final Axis inDepth;
  private final int otherKind;

  /** Near a seam, the neighbours with their offsets as positions, and their indices as tags. */
  private final Columns offsets;

  private boolean usesOffsets;

  AgentQuery(SpeciesStore store, NeighbourList.Factory lists, Space space, boolean ownKind) {
    super(store, lists);
    index = store.index();
    horizontal = space.horizontal();
    vertical = space.vertical();
    inDepth = space.inDepth();
    otherKind = ownKind ? 0 : NO_VIEWER;
    offsets = new Columns(view.deep, view.packer);
    list.use(view);
  }

  /** The index that the viewer must not find. */
  final int self(int viewer) {
    return viewer | otherKind;
  }

  /** Empties the list, for a search from a point. */
  final void begin(double x, double y, double z) {
    if (usesOffsets) {
      usesOffsets = false;
      list.use(view);
    }
    list.setOrigin(x, y, z);
    list.size = 0;
  }

  /** Ends a search in which the plain difference may not be the shortest offset. */
  final void wrapOffsets() {
    offsets.resize(0);
    for (int k = 0; k < list.size; k++) {
      int other = list.found[k];
      list.found[k] =
          offsets.add(
              view.id[other],
              horizontal.offset(list.originX, view.x[other]),
              vertical.offset(list.originY, view.y[other]),
              inDepth.offset(list.originZ, view.zAt(other)),
              other);
      view.copy(Columns.STATES, other, offsets, k, 1);
    }
    usesOffsets = true;
    list.use(offsets);
    list.setOrigin(0, 0, 0);
  }

  @Override
  public final int indexAt(int position) {
    return usesOffsets ? offsets.tag[position] : position;
  }

  @Override
  public final long idAt(int position) {
    return view.id[indexAt(position)];
  }
}
