package org.ghostgrid.runner.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.viewer.page.Json;

/** The content of {@code summary.json}, {@code sweep.json} or a {@code trial.json}. */
public record StoredJson(Map<String, Object> fields) {
  /**
   * The version of a whole output folder or sweep. Raise it when a reader of the old one would err.
   */
  private static final int FORMAT = 1;

  private static final int MAX_BYTES = 16 << 20;

  public StoredJson() {
    this(new LinkedHashMap<>(Map.of("format", FORMAT)));
  }

  /** Throws {@link BadInput} if the content is damaged, or of another format. */
  public static StoredJson read(Path file) throws IOException {
    try {
      StoredJson json = new StoredJson(Json.read(TextFile.read(file, MAX_BYTES)));
      if (!json.text("format").equals(Integer.toString(FORMAT))) {
        throw new BadInput(
            "this ghostgrid reads format "
                + FORMAT
                + ", not "
                + Wording.quote(json.text("format")));
      }
      return json;
    } catch (JsonProcessingException e) {
      throw new BadInput(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "it is damaged, and not JSON: " + Wording.printable(e.getOriginalMessage()));
    }
  }

  public StoredJson put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  public String text(String name) {
    return present(name, Object.class).toString();
  }

  public Map<String, String> group(String name) {
    Map<String, String> group = new LinkedHashMap<>();
    Map<?, ?> found = present(name, Map.class);
    found.forEach((key, value) -> group.put(key.toString(), value.toString()));
    return group;
  }

  public void write(Path file) throws IOException {
    WholeFile.write(file, out -> out.write(Json.indented(fields)));
  }

  private <T> T present(String name, Class<T> type) {
    if (!type.isInstance(fields.get(name))) {
      throw new BadInput("it is damaged: it has no " + name);
    }
    return type.cast(fields.get(name));
  }
}
