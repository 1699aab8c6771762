package org.ghostgrid.core.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TilingTest {
  private static final Rect WORLD = new Rect(0, 0, 90, 90);
  private static final Space BOX = new Space(WORLD, false, false);
  private static final Rect LEFT = new Rect(0, 0, 45, 90);
  private static final List<Rect> PINWHEEL =
      List.of(
          new Rect(0, 0, 60, 30),
          new Rect(60, 0, 90, 60),
          new Rect(30, 60, 90, 90),
          new Rect(0, 30, 30, 90),
          new Rect(30, 30, 60, 60));

  @Test
  void acceptsPinwheelsAndSlicesOfNoArea() {
    assertThat(new Tiling(BOX, PINWHEEL).problems()).isEmpty();
    assertThat(problems(WORLD, new Rect(5, 5, 5, 50))).isEmpty();
  }

  @Test
  void acceptsSliversOneDoubleWide() {
    double thin = Double.MIN_VALUE;
    double cut = 2000000.0000000026;
    Rect world = new Rect(2000000.0000000002, 0, 2000000.0000000221, 3.2e-8);
    List<Rect> slices =
        List.of(
            new Rect(world.x0(), 0, cut, thin),
            new Rect(cut, thin, world.x1(), world.y1()),
            new Rect(cut, 0, world.x1(), thin),
            new Rect(world.x0(), thin, cut, world.y1()));
    assertThat(new Tiling(new Space(world, false, false), slices).problems()).isEmpty();
  }

  @Test
  void namesAGapHoweverThin() {
    assertThat(problems(LEFT, new Rect(Math.nextUp(45.0), 0, 90, 90)))
        .containsExactly(
            new Tiling.Problem(1, "the slices leave a gap within 45 0 45.00000000000001 90"));
    assertThat(problems(new Rect(0, Double.MIN_VALUE, 90, 90))).hasSize(1);
  }

  @Test
  void namesAHoleAndAWorldWithNothingInIt() {
    assertThat(new Tiling(BOX, PINWHEEL.subList(0, 4)).problems())
        .containsExactly(new Tiling.Problem(3, "the slices leave a gap within 30 30 60 60"));
    assertThat(problems(new Rect(0, 0, 0, 0)))
        .containsExactly(new Tiling.Problem(0, "the slices leave a gap within 0 0 90 90"));
  }

  @Test
  void listsAllKindsOfProblemAtOnce() {
    assertThat(problems(LEFT, new Rect(40, 0, 95, 80)))
        .extracting(Tiling.Problem::message)
        .containsExactly(
            "the slice of peer 1 reaches outside the world, 0 0 90 90",
            "the slices of peers 0 and 1 overlap in 40 0 45 80",
            "the slices leave a gap within 45 80 90 90");
  }

  @Test
  void boundsTheList() {
    assertThat(new Tiling(BOX, Collections.nCopies(50, WORLD)).problems()).hasSize(20);
  }

  @Test
  void aPointOnABorderBelongsToTheSliceAboveOrToTheRight() {
    Tiling tiling = new Tiling(BOX, PINWHEEL);
    assertThat(tiling.ownerOf(30, 30)).isEqualTo(4);
    assertThat(tiling.ownerOf(60, 30)).isEqualTo(1);
    assertThat(tiling.ownerOf(60, 60)).isEqualTo(2);
    assertThat(tiling.ownerOf(Math.nextDown(30.0), 30)).isEqualTo(3);
    assertThat(tiling.ownerOf(-0.0, 0)).isEqualTo(0);
    assertThatThrownBy(() -> tiling.ownerOf(90, 0)).hasMessageContaining("no slice holds");
  }

  @Test
  void neighboursIncludeCornersAndWrapsButNeverThePeerItself() {
    assertThat(Tiling.automatic(BOX, 9).neighbours(0, 29)).containsExactly(1, 3, 4);
    assertThat(Tiling.automatic(BOX, 9).neighbours(0, 30)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(Tiling.automatic(new Space(WORLD, true, false), 9).neighbours(0, 1))
        .containsExactly(1, 2, 3, 4, 5);
    assertThat(Tiling.automatic(new Space(WORLD, true, true), 9).neighbours(8, 0)).hasSize(8);
    assertThat(Tiling.automatic(new Space(WORLD, true, true), 1).neighbours(0, 1000)).isEmpty();
  }

  @Test
  void aSliceOfNoAreaIsNobodysNeighbour() {
    Tiling tiling =
        new Tiling(BOX, List.of(LEFT, new Rect(45, 0, 45, 90), new Rect(45, 0, 90, 90)));
    assertThat(tiling.neighbours(0, 5)).containsExactly(2);
    assertThat(tiling.neighbours(1, 5)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 1000, 1000",
    "-0.3, 0.1, 0.7, 0.4",
    "0, 0, 1e-9, 1e15",
    "-1e15, -1e-9, 1e15, 0",
    "999999999999999, -1e15, 1e15, -999999999999999.5"
  })
  void automaticSlicesCoverAnyWorldExactly(double x0, double y0, double x1, double y1) {
    for (int peers = 1; peers <= 64; peers++) {
      Tiling tiling = Tiling.automatic(new Space(new Rect(x0, y0, x1, y1), true, false), peers);
      assertThat(tiling.slices()).hasSize(peers);
      assertThat(tiling.problems()).as("of %d peers", peers).isEmpty();
    }
  }

  @Test
  void automaticSlicesHaveEqualAreasAndAreNearlySquare() {
    assertThat(Tiling.automatic(BOX, 50).slices())
        .allSatisfy(
            slice -> {
              assertThat(slice.area()).isCloseTo(162, within(1e-9));
              assertThat(slice.width() / slice.height()).isBetween(0.7, 1.4);
            });
  }

  private static List<Tiling.Problem> problems(Rect... slices) {
    return new Tiling(BOX, List.of(slices)).problems();
  }
}
