package org.ghostgrid.runner.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ghostgrid.runner.config.ModelCatalog;
import picocli.CommandLine.Option;

/** Where to find a user's models. */
final class ClasspathOption {
  @Option(
      names = "--classpath",
      paramLabel = "JAR",
      description = "A jar or a folder of classes with your own model. Repeatable.")
  List<String> classpath = new ArrayList<>();

  ModelCatalog catalog() {
    Pattern separator = Pattern.compile(File.pathSeparator);
    return new ModelCatalog(
        classpath.stream().flatMap(separator::splitAsStream).map(Path::of).toList());
  }
}
