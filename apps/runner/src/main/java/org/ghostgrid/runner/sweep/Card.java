package org.ghostgrid.runner.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** The content of {@code sweep.json} or a {@code trial.json}: texts, and groups of texts. */
final class Card {
  private static final int FORMAT = 1;
  private static final int MAX_BYTES = 16 << 20;
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> groups = new LinkedHashMap<>();

  /** Throws {@link BadValue} if the content is damaged, or of another format. */
  static Card read(Path file) throws IOException {
    Card card = new Card();
    try (JsonParser json = JSON.createParser(TextFile.read(file, MAX_BYTES))) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken() == JsonToken.START_OBJECT) {
          Map<String, String> group = new LinkedHashMap<>();
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            group.put(json.currentName(), json.nextValue().isScalarValue() ? json.getText() : "");
          }
          card.put(name, group);
        } else {
          card.put(name, json.getText());
        }
      }
    } catch (JsonProcessingException e) {
      throw new BadValue("it is damaged: " + Words.printable(e.getOriginalMessage()));
    }
    if (!card.text("format").equals(Integer.toString(FORMAT))) {
      throw new BadValue(
          "this ghostgrid reads format " + FORMAT + ", not " + Words.quote(card.text("format")));
    }
    return card;
  }

  Card put(String name, String text) {
    texts.put(name, text);
    return this;
  }

  Card put(String name, Map<String, String> group) {
    groups.put(name, group);
    return this;
  }

  String text(String name) {
    return present(name, texts.get(name));
  }

  Map<String, String> group(String name) {
    return present(name, groups.get(name));
  }

  String toJson() throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      write(texts, json);
      for (Map.Entry<String, Map<String, String>> group : groups.entrySet()) {
        json.writeObjectFieldStart(group.getKey());
        write(group.getValue(), json);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return out + "\n";
  }

  private static void write(Map<String, String> fields, JsonGenerator json) throws IOException {
    for (Map.Entry<String, String> field : fields.entrySet()) {
      json.writeStringField(field.getKey(), field.getValue());
    }
  }

  private static <T> T present(String name, @Nullable T value) {
    if (value == null) {
      throw new BadValue("it is damaged: it has no " + name);
    }
    return value;
  }
}
