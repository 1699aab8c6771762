package org.ghostgrid.core.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.ZoneMap;

/**
 * What a run gives a model while it is being defined. Each option is empty where the run gives
 * none.
 */
public interface ModelInputs {
  /** The seed of a run that names none. */
  long DEFAULT_SEED = 1;

  long seed();

  /** A parameter's value: a {@link Double}, {@link Boolean}, {@link String} or enum. */
  <V> Optional<V> parameter(String name, Class<V> type);

  <R extends Record> Optional<List<R>> table(String name, Class<R> row);

  Optional<RouteMap> routes(String name);

  /** All that the config gives, by their names in lower case. */
  default Map<String, ZoneMap> zones() {
    return Map.of();
  }

  /** From parameters, lists of rows and routes, by name. */
  static ModelInputs of(Map<String, ?> given, long seed) {
    return new ModelInputs() {
      @Override
      public long seed() {
        return seed;
      }

      @Override
      public <V> Optional<V> parameter(String name, Class<V> type) {
        return Optional.ofNullable(given.get(name)).map(type::cast);
      }

      @Override
      public <R extends Record> Optional<List<R>> table(String name, Class<R> row) {
        return Optional.ofNullable((List<?>) given.get(name))
            .map(rows -> rows.stream().map(row::cast).toList());
      }

      @Override
      public Optional<RouteMap> routes(String name) {
        return parameter(name, RouteMap.class);
      }
    };
  }
}
