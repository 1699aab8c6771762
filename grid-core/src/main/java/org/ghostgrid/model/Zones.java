package org.ghostgrid.model;

/**
 * Named parts of the world, such as districts, from {@link Blueprint#zones}. They are numbered from
 * 0, in the order of their file.
 */
public interface Zones {
  /** What {@link #at} gives outside them all. */
  int NONE = -1;

  /** How many there are. */
  int count();

  /** The zone that a point is in, or {@link #NONE}. On a border it is the first. */
  int at(double x, double y);

  /** A zone's name, as its file has it. */
  String name(int zone);
}
