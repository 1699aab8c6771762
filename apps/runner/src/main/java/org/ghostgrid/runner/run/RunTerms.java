package org.ghostgrid.runner.run;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.TermChanges;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ResolvedKeys;

/** What peers compare before they run together. */
public final class RunTerms {
  private static final int MAX_CHARS = 200;

  private RunTerms() {}

  public static Map<String, String> of(Config config) {
    Map<String, String> terms = ResolvedKeys.shared(config);
    // A shape that is written in place may be of any length.
    terms.replaceAll((key, value) -> value.length() > MAX_CHARS ? Sha256.of(value) : value);
    config.inputs().files().forEach(file -> terms.put("content of " + file.key(), file.hash()));
    terms.putAll(config.plan().schema());
    // Two compilers make different classes of one source.
    String source = terms.remove("content of model");
    terms.put(
        TermChanges.CODE,
        source == null ? hashOfCode(config.model().instance().getClass()) : source);
    return terms;
  }

  /** Those that have a bearing on what a finished run leaves in its folder. */
  public static Map<String, String> ofResults(Config config) {
    Map<String, String> terms = of(config);
    terms
        .keySet()
        .removeIf(key -> key.matches("(timeout|checkpoint|view|output\\.frames)(\\..*)?"));
    return terms;
  }

  /** Covers the nested classes too, since rules often live in the records. */
  private static String hashOfCode(Class<?> model) {
    List<Class<?>> nest =
        Arrays.stream(model.getNestMembers()).sorted(Comparator.comparing(Class::getName)).toList();
    MessageDigest hash = DigestUtils.getSha256Digest();
    for (Class<?> type : nest) {
      try (InputStream code =
          type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
        if (code != null) {
          hash.update(code.readAllBytes());
        }
      } catch (IOException e) {
        throw RunFailure.input(
            "cannot read the class " + type.getName() + ": " + Wording.reason(e), e);
      }
    }
    return HexFormat.of().formatHex(hash.digest());
  }
}
