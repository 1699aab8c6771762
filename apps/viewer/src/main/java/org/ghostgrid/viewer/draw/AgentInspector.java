package org.ghostgrid.viewer.draw;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/** Finds the agent or cell that a user pointed at, and puts its state into words. */
final class AgentInspector {
  private static final int MAX_CHARS = 300;

  private AgentInspector() {}

  /** This peer's best candidate. */
  static Picture.@Nullable Found find(
      AgentExecutor executor, DrawnPositions positions, int self, PictureSpec spec) {
    PictureSpec.Pick pick = spec.pick();
    if (pick == null || !spec.includes(self)) {
      return null;
    }
    Picture.Found best = null;
    double nearest = pick.radius() * pick.radius();
    for (SpeciesPlan<?> species : executor.plan().species()) {
      Columns agents = executor.store(species).live();
      DrawnPositions.Places at = positions.of(species);
      int chosen = -1;
      for (int agent = 0; agent < Math.min(agents.size, at.x().length); agent++) {
        double squared = squared(pick, at.x()[agent], at.y()[agent]);
        boolean fits =
            pick.id() == PictureSpec.Pick.BY_POINT
                ? squared <= nearest
                : agents.id[agent] == pick.id();
        if (fits && Tags.isOwned(agents.tag[agent]) && spec.shows(species)) {
          nearest = squared;
          chosen = agent;
        }
      }
      best = chosen < 0 ? best : describe(executor.store(species), at, chosen, self);
    }
    LayerPlan<?> layer = spec.layerOf(executor.plan());
    return best != null || layer == null
        ? best
        : findCell(executor.store(layer), layer, pick, self);
  }

  private static Picture.@Nullable Found findCell(
      SpeciesStore store, LayerPlan<?> layer, PictureSpec.Pick pick, int self) {
    CellGrid grid = layer.grid();
    boolean isInside = isOn(grid.columns(), pick.x()) && isOn(grid.rows(), pick.y());
    long id =
        pick.id() == PictureSpec.Pick.BY_POINT && isInside
            ? layer.cellIdAt(pick.x(), pick.y())
            : pick.id();
    long unit = layer.tileAndPlace(id);
    int index = unit < 0 ? TileIndex.ABSENT : store.tiles().findOwn(Tile.tileOf(unit));
    if (index == TileIndex.ABSENT) {
      return null;
    }
    Record state = ((Tile) store.live().references[index]).state(Tile.placeOf(unit));
    return new Picture.Found(
        layer.name(),
        Long.toString(id),
        self,
        layer.centreX(unit),
        layer.centreY(unit),
        components(state));
  }

  private static boolean isOn(CellGrid.Side side, double at) {
    return at >= side.axis().low() && at < side.axis().high();
  }

  /**
   * How well one that a peer has found answers a pick; the lowest is best. An agent hides a cell.
   */
  static double rank(PictureSpec.Pick pick, Picture.Found found) {
    return found.id().startsWith("-")
        ? Double.POSITIVE_INFINITY
        : squared(pick, found.x(), found.y());
  }

  private static List<List<String>> components(Record state) {
    return Arrays.stream(state.getClass().getRecordComponents())
        .map(component -> List.of(component.getName(), text(component, state)))
        .toList();
  }

  private static double squared(PictureSpec.Pick pick, double x, double y) {
    return (x - pick.x()) * (x - pick.x()) + (y - pick.y()) * (y - pick.y());
  }

  private static Picture.Found describe(
      SpeciesStore store, DrawnPositions.Places at, int agent, int self) {
    SpeciesPlan<?> species = store.species();
    Columns agents = store.live();
    List<List<String>> state = new ArrayList<>();
    if (agents.deep) {
      state.add(List.of("z", Double.toString(agents.z[agent])));
    }
    state.addAll(components(agents.stateAt(agent)));
    if (!store.lanes().isEmpty()) {
      int slot = agents.slot[agent];
      int links = store.lanes().stream().mapToInt(rows -> rows.end(slot) - rows.start(slot)).sum();
      state.add(List.of("(links)", Integer.toString(links)));
    }
    return new Picture.Found(
        species.name(), Long.toString(agents.id[agent]), self, at.x()[agent], at.y()[agent], state);
  }

  private static String text(RecordComponent component, Record state) {
    String text;
    try {
      text = String.valueOf(reader(component).apply(state));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // A model's own toString must not end the run of whoever clicks.
      text = "(" + e + ")";
    }
    return text.length() > MAX_CHARS ? text.substring(0, MAX_CHARS) + "..." : text;
  }

  static Function<Record, @Nullable Object> reader(RecordComponent component) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return state -> {
      try {
        return accessor.invoke(state);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot read " + component.getName(), e);
      }
    };
  }
}
