package org.ghostgrid.model;

/**
 * A fixed network of lines, such as roads, from {@link Blueprint#routes}. Some may be one-way. If
 * the config gives them a cost, such as a travel time, every distance here is in its unit. Its
 * <em>junctions</em> are where lines end or share a point, and are numbered from 0.
 */
public interface Routes {
  /**
   * A traveller's progress, which a state may hold.
   *
   * @param from the junction that it last passed
   * @param via the one that it is heading for, or {@code from} if that is yet to be found
   * @param to its goal
   * @param along how far it has come since {@code from}
   */
  record Trip(int from, int via, int to, double along) {
    /** One that has yet to start. */
    public Trip(int from, int to) {
      this(from, from, to, 0);
    }

    /** Whether the traveller is at its goal. */
    public boolean isOver() {
      return from == to;
    }
  }

  /** How many junctions there are. */
  int junctions();

  /** Where a junction is along x. */
  double x(int junction);

  /** Where it is along y. */
  double y(int junction);

  /** The junction nearest to a point; of several equally near, the lowest. */
  int nearest(double x, double y);

  /**
   * The length of the shortest way, to about nine digits of the longest; infinite if there is none.
   */
  double distance(int from, int to);

  /**
   * The next junction on a shortest way, and of several the lowest. It is {@code from} itself at
   * the goal, and where there is no way.
   */
  int next(int from, int to);

  /**
   * Moves an agent on along the lines of a shortest way, by a distance or to the goal, and returns
   * the rest of its trip. Where there is no way, it stays at the trip's first junction.
   */
  Trip travel(Agent<?> traveller, Trip trip, double distance);
}
