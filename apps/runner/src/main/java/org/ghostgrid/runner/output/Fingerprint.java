package org.ghostgrid.runner.output;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.TermChanges;

/**
 * Says which run a folder is of, even if it has no checkpoint and its config has been edited.
 *
 * @param run a hash of what a resumed run must keep
 * @param code the same of the model's code
 * @param results the same of the other keys that bear on the results
 * @param steps those asked for
 */
public record Fingerprint(String run, String code, String results, long steps) {
  private static final Pattern LINE =
      Pattern.compile("(?m)^# Fingerprint: (\\w+) (\\w+) (\\w+) (\\d{1,19})$");
  private static final int HASH_CHARS = 16;

  static Fingerprint of(Map<String, String> terms) {
    return new Fingerprint(
        hash(terms, TermChanges::isFixed),
        hash(terms, TermChanges.CODE::equals),
        hash(terms, Fingerprint::bearsOnResults),
        NumberUtils.toLong(terms.get("steps")));
  }

  static Optional<Fingerprint> in(String config) {
    Matcher line = LINE.matcher(config);
    return line.find()
        ? Optional.of(
            new Fingerprint(
                line.group(1), line.group(2), line.group(3), NumberUtils.toLong(line.group(4))))
        : Optional.empty();
  }

  private static boolean bearsOnResults(String key) {
    return TermChanges.canLoosen(key) || key.matches("output\\.(agents|format|tables.*)");
  }

  /** A checkpoint has its terms as they are printed. */
  private static String hash(Map<String, String> terms, Predicate<String> which) {
    Map<String, String> chosen = new TreeMap<>();
    terms.forEach(
        (key, value) -> {
          if (which.test(key)) {
            chosen.put(Wording.printable(key), Wording.printable(value));
          }
        });
    return Sha256.of(chosen.toString()).substring(0, HASH_CHARS);
  }

  @Override
  public String toString() {
    return "Fingerprint: " + run + " " + code + " " + results + " " + steps;
  }
}
