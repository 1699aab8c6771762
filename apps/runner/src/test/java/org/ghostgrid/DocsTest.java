package org.ghostgrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The links between pages. Web addresses are not followed. */
class DocsTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : find(LINK, page).toList()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !hasAnchor(target, parts[1]))) {
        broken.add(link);
      }
    }
    assertThat(broken).as("broken links in %s", page.getFileName()).isEmpty();
  }

  /** As GitHub makes them. */
  private static boolean hasAnchor(Path page, String anchor) throws IOException {
    return find(HEADING, page)
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", ""))
        .anyMatch(words -> words.replace(' ', '-').equals(anchor));
  }

  private static Stream<String> find(Pattern pattern, Path page) throws IOException {
    String prose = FENCED.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1));
  }
}
