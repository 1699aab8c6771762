package org.ghostgrid;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The JVM ignores a command that matches nothing, so a renamed method would only lose speed. */
class JitCommandsTest {
  @Test
  void everyCommandForTheEngineMatchesAMethod() throws IOException {
    List<String> methods =
        new ClassFileImporter()
            .importPackages("org.ghostgrid.core", "org.ghostgrid.model").stream()
                .flatMap(
                    type ->
                        type.getCodeUnits().stream()
                            .map(method -> type.getName() + "::" + method.getName()))
                .toList();
    List<String> patterns =
        Files.readAllLines(Path.of("../../config/jit-commands.txt")).stream()
            .filter(line -> line.matches("\\w+ (org\\.ghostgrid|\\*[A-Z]).*"))
            .map(line -> line.split(" ")[1].replaceAll("[.$]", "\\\\$0").replace("*", ".*"))
            .toList();

    assertThat(patterns)
        .isNotEmpty()
        .allMatch(
            pattern -> methods.stream().anyMatch(Pattern.compile(pattern).asMatchPredicate()));
  }

  /** At such a line JDK 17 stops reading the file, and JDK 25 refuses to start. */
  @Test
  void noWildcardIsInsideAName() throws IOException {
    assertThat(Files.readAllLines(Path.of("../../config/jit-commands.txt")))
        .noneMatch(line -> line.matches(".*[\\w.$]\\*[\\w.$].*"));
  }
}
