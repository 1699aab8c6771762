package org.ghostgrid.release;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands, options, keys, files, columns and routes of each release are all still there. */
@Timeout(120)
class ReleasedInterfaceTest {
  @TempDir static Path inputs;
  @TempDir Path results;

  @BeforeAll
  static void copyInputs() throws IOException {
    for (Path file : Releases.entriesOf("interface")) {
      Files.copy(file, inputs.resolve(Releases.nameOf(file)), REPLACE_EXISTING);
    }
  }

  static Stream<String> commands() throws IOException {
    return lines("commands.txt").stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandHasItsOptions(String line) {
    String name = line.split(" ")[0];
    boolean top = name.equals("ghostgrid");

    String help = top ? Console.succeeds("--help") : Console.succeeds(name, "--help");

    assertThat(help).contains("Usage: ghostgrid " + (top ? "" : name + " "));
    for (String option : after(1, line)) {
      // In the list of options, and not in the description of another.
      assertThat(help).containsPattern("(?m)^ {2,6}(-\\w, )?" + option + "[=, ]");
    }
  }

  static Stream<String> configs() throws IOException {
    return lines("configs.txt").stream()
        .flatMap(
            line -> {
              int value = line.lastIndexOf('=') + 1;
              return Stream.of(line.substring(value).split("\\|"))
                  .map(choice -> line.substring(0, value) + choice);
            });
  }

  @ParameterizedTest
  @MethodSource("configs")
  void aConfigIsAccepted(String line) throws IOException {
    Console.succeeds("check", config(line));
  }

  /** Otherwise a key that is gone would still be accepted. */
  @Test
  void anUnknownKeyIsRefused() throws IOException {
    for (String key : List.of("gone", "output.gone", "param.gone", "population.gone")) {
      Console console = new Console();
      Path config = config("model=flocking; world=0 0 40 20; population.bird=10; " + key + "=1");

      assertThat(console.run("check", config)).as(key).isNotZero();
      assertThat(console.printed()).contains("gone");
    }
  }

  @Test
  void theOutputsHaveTheirFilesAndColumns() throws IOException {
    for (String name : List.of("spatial", "linked", "deep", "mapped", "logged")) {
      Console.succeeds("run", inputs.resolve(name + ".properties"), "--out", results.resolve(name));
    }
    Console.succeeds(
        "sweep",
        inputs.resolve("deep.properties"),
        "--vary=param.vision=5",
        "--via=local",
        "--jobs=1",
        "--out=" + results.resolve("sweep"));
    Console.succeeds("new", results.resolve("project"));

    for (String line : lines("outputs.txt")) {
      Path file = results.resolve(line.split(" ")[0]);
      assertThat(file).exists();
      if (!after(1, line).isEmpty()) {
        assertThat(namesIn(file)).as("%s", file).containsAll(after(1, line));
      }
    }
  }

  @Test
  void theLiveViewAnswersItsRoutes() throws Exception {
    Console console = new Console();
    Path config = inputs.resolve("spatial.properties");
    FutureTask<Integer> run =
        new FutureTask<>(
            () -> console.run("run", config, "--steps=9", "--set=view=paused", "--out=" + results));
    Thread thread = new Thread(run);
    thread.start();
    try {
      URI page = address(console, run);
      assertThat(call(page, "GET gone").statusCode()).isEqualTo(404);
      for (String line : lines("routes.txt")) {
        HttpResponse<String> answer = call(page, line);
        assertThat(answer.statusCode()).as(line).isEqualTo(200);
        assertThat(answer.body()).as(line).contains(after(2, line));
      }
      assertThat(run.get(60, TimeUnit.SECONDS)).as(console.printed()).isZero();
    } finally {
      thread.interrupt();
      thread.join();
    }
  }

  private static URI address(Console console, FutureTask<Integer> run) throws InterruptedException {
    Pattern loopback = Pattern.compile("http://(127\\.0\\.0\\.1|localhost):\\d+/\\w+/");
    while (true) {
      Matcher address = loopback.matcher(console.printed());
      if (address.find()) {
        return URI.create(address.group());
      }
      assertThat(run).as(console.printed()).isNotDone();
      Thread.sleep(10);
    }
  }

  private static HttpResponse<String> call(URI page, String line) throws Exception {
    String[] words = line.split(" ");
    HttpRequest request =
        HttpRequest.newBuilder(page.resolve(words[1]))
            .method(words[0], HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofSeconds(30))
            .build();
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY)
        .build()
        .send(request, HttpResponse.BodyHandlers.ofString());
  }

  /** A table's columns, a grid's header keys, or the fields of JSON at any depth. */
  private static List<String> namesIn(Path file) throws IOException {
    if (file.toString().endsWith(".csv")) {
      return List.of(Files.readAllLines(file).get(0).split(","));
    }
    String name = file.toString().endsWith(".json") ? "\"(\\w+)\"\\s*:" : "(?m)^(\\w+) ";
    return Pattern.compile(name)
        .matcher(Files.readString(file))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private static Path config(String line) throws IOException {
    return Files.writeString(inputs.resolve("tried.properties"), line.replace("; ", "\n"));
  }

  private static List<String> after(int skipped, String line) {
    return Stream.of(line.split(" ")).skip(skipped).toList();
  }

  /** Those of all releases. */
  private static List<String> lines(String list) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : Releases.entriesOf("interface")) {
      if (file.endsWith(list)) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    lines.removeIf(line -> line.isBlank() || line.startsWith("#"));
    assertThat(lines).as(list).isNotEmpty();
    return lines;
  }
}
