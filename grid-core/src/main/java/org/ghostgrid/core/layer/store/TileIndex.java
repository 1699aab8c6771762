package org.ghostgrid.core.layer.store;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.jspecify.annotations.Nullable;

/** Finds the tiles of a layer in a peer's columns, and gives each a copy to take changes. */
public final class TileIndex {
  public static final int ABSENT = -1;

  private final LayerPlan<?> layer;
  private final Columns view;
  private final Columns live;

  /** By tile number, where in the view the tile was last sorted to. */
  private final int[] places;

  /** By index, the tile's version before the last, whose array is free for the next. */
  private @Nullable Tile[] spares = new Tile[0];

  public TileIndex(LayerPlan<?> layer, Columns view, Columns live) {
    this.layer = layer;
    this.view = view;
    this.live = live;
    places = new int[(int) layer.tiles()];
  }

  /**
   * The index in the view of the tile with a cell. Only a short ghost depth or a loose clock leaves
   * it {@link #ABSENT}.
   */
  public int find(int column, int row) {
    int tile = layer.tileOf(column, row);
    int found = places[tile];
    return found < view.size && view.id[found] == layer.tileId(tile) ? found : ABSENT;
  }

  /** The live tile at an index, which is first copied if the view shows the same object. */
  @SuppressWarnings("ReferenceEquality")
  public Tile writable(int index) {
    Tile old = (Tile) live.references[index];
    Tile tile = blank(index);
    if (tile != old) {
      old.copyTo(tile);
    }
    return tile;
  }

  /** The same for a caller that sets every cell, so nothing is copied. */
  @SuppressWarnings("ReferenceEquality")
  public Tile blank(int index) {
    Tile tile = (Tile) live.references[index];
    if (index >= spares.length || tile != view.references[index]) {
      return tile;
    }
    Tile spare = spares[index];
    Tile other =
        spare == null || spare == tile
            ? layer.emptyTile(LayerPlan.tileWithId(live.id[index]))
            : spare;
    spares[index] = tile;
    live.references[index] = other;
    return other;
  }

  public void locate(Columns entries) {
    for (int index = 0; index < entries.size; index++) {
      places[LayerPlan.tileWithId(entries.id[index])] = index;
    }
    spares = new Tile[view.packer.usesReferences() ? entries.size : 0];
  }

  /** Notes the own tiles that were appended to the live columns, from {@code first} on. */
  public void admit(int first) {
    for (int index = first; index < live.size; index++) {
      places[LayerPlan.tileWithId(live.id[index])] = index;
    }
  }

  /** The index in the live columns of the own tile with a number, or {@link #ABSENT}. */
  public int findOwn(int tile) {
    int found = places[tile];
    return found < live.size
            && live.id[found] == layer.tileId(tile)
            && Tags.isOwned(live.tag[found])
        ? found
        : ABSENT;
  }
}
