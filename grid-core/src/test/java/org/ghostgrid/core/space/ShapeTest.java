package org.ghostgrid.core.space;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class ShapeTest {
  @Test
  void aWallThatGrazesTheEdgeOfAFarWorldStillBlocks() {
    double y = 7e14;
    double width = 3.521036324472904;
    Coordinate[] wall = {
      new Coordinate(Double.MIN_VALUE, y),
      new Coordinate(1.5094931121132331, y + 0.125),
      new Coordinate(width, y)
    };
    Space space =
        new Space(new Rect(0, y, width, y + 1), true, true)
            .withObstacles(new Shape(new GeometryFactory().createLineString(wall)));
    assertThat(space.isClear(2.7, y, -1, 0.5)).isFalse();
  }
}
