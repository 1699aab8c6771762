package org.ghostgrid.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "new",
    description = "Makes a folder with a small model, its config, a test and a pom.xml.")
final class NewCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "The new folder, after which the model is named.")
  Path folder;

  @Override
  public void run() {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    if (!name.matches("[A-Za-z][A-Za-z0-9_-]{0,63}")) {
      throw RunFailure.input(
          "the name "
              + Wording.quote(name)
              + " must be a letter from a to z, then up to 63 of those, digits, - or _");
    }
    String type =
        Pattern.compile("[_-]+")
                .splitAsStream(name)
                .map(StringUtils::capitalize)
                .collect(Collectors.joining())
            + "Model";
    Map<String, String> files = new LinkedHashMap<>();
    files.put("src/main/java/" + type + ".java", "model.txt");
    files.put("src/test/java/" + type + "Test.java", "test.txt");
    files.put(name + ".properties", "config.txt");
    files.put("pom.xml", "pom.txt");
    try {
      if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
          && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
        throw RunFailure.input(
            "cannot make " + folder + ": it is there already, and is no empty folder");
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(Objects.requireNonNull(path.toAbsolutePath().getParent()));
        String text = template(file.getValue()).replace("@name@", name).replace("@class@", type);
        Files.writeString(path, text, StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw RunFailure.input("cannot make " + folder + ": " + Wording.reason(e), e);
    }
    PrintWriter out = spec.commandLine().getOut();
    files.keySet().forEach(file -> out.println("made " + folder.resolve(file)));
    out.println(
        "to run it: ghostgrid run " + Shell.quote(folder.resolve(name + ".properties").toString()));
  }

  private static String template(String name) throws IOException {
    try (InputStream in = NewCommand.class.getResourceAsStream("project/" + name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }
}
