package org.ghostgrid.model;

/**
 * A raster over the whole world, from {@link Blueprint#layer}, {@link Blueprint#integerLayer} or
 * {@link Blueprint#realLayer}.
 *
 * <p>Its cells are used as agents are: a stage may give each a turn, see them and send them
 * requests, and they may be summed. A cell stands at its centre, and cannot move, die, ask, pair or
 * get messages. A sight on a layer always includes the cell that the viewer is in, so one of radius
 * 0 is just that cell; but no cell sees itself.
 *
 * @param <C> the record that holds one cell's state
 */
public interface Layer<C extends Record> extends Species<C> {
  /** The size asked for, stretched so that a whole number of cells spans the world. */
  double cellWidth();

  /** The same along y. */
  double cellHeight();
}
