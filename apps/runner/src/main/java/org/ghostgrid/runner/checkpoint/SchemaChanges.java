package org.ghostgrid.runner.checkpoint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.Wording;

/** Finds the component in which two schemas, such as {@code bird(double vx, double vy)}, part. */
final class SchemaChanges {
  private static final int MAX_COMPONENTS = 4096;
  private static final int MAX_TYPE_CHARS = 4096;

  private record Component(String name, String type) {}

  private SchemaChanges() {}

  static Optional<String> firstChange(String before, String after) {
    List<Component> old = of(before);
    List<Component> now = of(after);
    Optional<String> gone =
        firstMissing(old, now).map(name -> "the component " + name + " is gone");
    Optional<String> added =
        firstMissing(now, old).map(name -> "the component " + name + " is new");
    if (gone.isPresent() || added.isPresent()) {
      return Optional.of(
          Stream.concat(gone.stream(), added.stream()).collect(Collectors.joining(" and ")));
    }
    for (int k = 0; k < old.size(); k++) {
      String name = "the component " + Wording.quote(old.get(k).name);
      if (!old.get(k).name.equals(now.get(k).name)) {
        return Optional.of(name + " has changed places");
      }
      if (!old.get(k).type.equals(now.get(k).type)) {
        return Optional.of(
            name
                + " was "
                + Wording.quote(old.get(k).type)
                + ", and is now "
                + Wording.quote(now.get(k).type));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> firstMissing(List<Component> these, List<Component> from) {
    List<String> names = new ArrayList<>(from.stream().map(Component::name).toList());
    for (Component component : these) {
      if (!names.remove(component.name)) {
        return Optional.of(Wording.quote(component.name));
      }
    }
    return Optional.empty();
  }

  /**
   * Those of a nested record come before the one that holds it, so the innermost change is named.
   */
  private static List<Component> of(String schema) {
    List<Component> components = new ArrayList<>();
    Deque<Integer> starts = new ArrayDeque<>();
    int space = -1;
    for (int at = 0; at < schema.length() && components.size() < MAX_COMPONENTS; at++) {
      char c = schema.charAt(at);
      if (c == '(') {
        starts.push(at + 1);
      } else if (c == ' ') {
        space = at;
      } else if ((c == ',' || c == ')') && !starts.isEmpty()) {
        int start = starts.pop();
        if (space > start) {
          String type = schema.substring(start, Math.min(space, start + MAX_TYPE_CHARS));
          components.add(new Component(schema.substring(space + 1, at), type.strip()));
        }
        space = -1;
        if (c == ',') {
          starts.push(at + 1);
        }
      }
    }
    return components;
  }
}
