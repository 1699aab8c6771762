package org.ghostgrid.formats.map;

import java.util.Objects;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;

/** What the attributes of a map's features say of travel along their lines. */
public final class Roads {
  static final String ONE_WAY = "oneway";

  /** The ways in which a line may be travelled. */
  public enum Way {
    BOTH,
    FORWARDS,
    BACKWARDS
  }

  private final VectorMap map;
  private final FileSettings settings;
  private final int oneWay;
  private final int junction;
  private final int cost;

  /**
   * Geofabrik writes B for both, F for forwards and T for backwards, where others mean false and
   * true.
   */
  private final boolean isGeofabrik;

  /** Throws {@link BadInput} if an attribute that the settings name is missing. */
  public Roads(VectorMap map, FileSettings settings) {
    this.map = map;
    this.settings = settings;
    boolean isIgnored =
        settings.says(Setting.ONEWAY, "none") || settings.says(Setting.LINES, "plain");
    oneWay =
        isIgnored ? -1 : settings.get(Setting.ONEWAY).map(this::column).orElse(map.column(ONE_WAY));
    junction = isIgnored ? -1 : map.column("junction");
    cost = settings.get(Setting.COST).map(this::column).orElse(-1);
    isGeofabrik = map.features().stream().anyMatch(feature -> "B".equals(feature.value(oneWay)));
  }

  private int column(String name) {
    if (map.column(name) < 0) {
      throw new BadInput(Wording.unknown("attribute", name, map.attributes()));
    }
    return map.column(name);
  }

  /** Throws {@link BadInput}, as the next does. */
  public Way wayOf(VectorMap.Feature feature) {
    String given =
        Wording.lower(Objects.requireNonNullElse(feature.value(oneWay), ""))
            .replaceFirst("\\.0+$", "");
    return switch (given) {
      case "" ->
          oneWay >= 0 && "roundabout".equals(feature.value(junction)) ? Way.FORWARDS : Way.BOTH;
      case "no", "n", "false", "0", "b", "reversible", "alternating" -> Way.BOTH;
      case "yes", "y", "true", "1", "ft" -> Way.FORWARDS;
      case "-1", "reverse", "tf" -> Way.BACKWARDS;
      default -> {
        if (!isGeofabrik || !given.matches("[ft]")) {
          throw new BadInput(
              "its %s, %s, is none of yes, no and -1; to have all lines go both ways, %s"
                  .formatted(
                      map.attributes().get(oneWay),
                      Wording.quote(given),
                      settings.advice(Setting.ONEWAY, "none")));
        }
        yield given.equals("f") ? Way.FORWARDS : Way.BACKWARDS;
      }
    };
  }

  /** NaN if the lines have none. */
  public double costOf(VectorMap.Feature feature) {
    if (cost < 0) {
      return Double.NaN;
    }
    String text = Objects.requireNonNullElse(feature.value(cost), "");
    double value = text.isEmpty() ? -1 : Numbers.finite(text);
    if (value < 0) {
      throw new BadInput(
          "its %s must be a number from 0, not %s"
              .formatted(map.attributes().get(cost), Wording.quote(text)));
    }
    // A line that costs nothing could not be travelled in steps.
    return Math.max(value, 1e-9);
  }
}
