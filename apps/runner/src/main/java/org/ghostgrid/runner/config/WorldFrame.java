package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * The one system that all inputs end in.
 *
 * @param crs null if no input has one
 */
public record WorldFrame(@Nullable Crs crs, List<Source> sources) {
  /** An input, with its own system, if any, and its extent in the world's, if that is known. */
  public record Source(String key, @Nullable Crs crs, @Nullable Rect extent) {}

  /** From the world to longitude and latitude, where there is a way. */
  public Optional<Conversion> toDegrees() {
    return Optional.ofNullable(crs)
        .filter(Crs::isConvertible)
        .map(known -> Conversion.between(known, Crs.WGS84));
  }
}
