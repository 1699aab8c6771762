package org.ghostgrid.runner.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The code of a page of the docs. */
final class Page {
  private static final Pattern PART =
      Pattern.compile(
          "(?ms)^#+ (?<heading>[^\n]+)|(`(?<file>[^`\n]+)`:\n\n)?^```(?<language>\\w*)\n(?<code>.*?)^```$");

  /** A fenced block. It is a file if the text before it ends in a quoted name and a colon. */
  record Block(String heading, String language, String file, String code) {
    /** The shell commands that do what a reader would do with it. */
    String asCommands() {
      return language.equals("sh") ? code : "cat >'" + file + "' <<'END'\n" + code + "END\n";
    }
  }

  private Page() {}

  static List<Block> blocks(String name) throws IOException {
    List<Block> blocks = new ArrayList<>();
    String heading = "";
    Matcher part = PART.matcher(Files.readString(Path.of("../../docs", name)));
    while (part.find()) {
      if (part.group("heading") != null) {
        heading = part.group("heading");
      } else {
        String file = part.group("file") == null ? "" : part.group("file");
        blocks.add(new Block(heading, part.group("language"), file, part.group("code")));
      }
    }
    return blocks;
  }
}
