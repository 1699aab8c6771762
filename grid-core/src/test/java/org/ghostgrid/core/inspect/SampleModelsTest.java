package org.ghostgrid.core.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.ghostgrid.model.Model;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Checks the small models in the resources. Each starts with "== name" and is the body of a rule,
 * unless it has the headings "members:", "define:" and "rule:". Just those lines must be found that
 * end in "//! " and a part of the finding.
 */
class SampleModelsTest {
  private static final String MARK = "//! ";

  private static final String SOURCE =
      """
      import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;
      import java.util.function.*; import java.util.stream.*; import org.ghostgrid.model.*;
      public class %s implements Model {
      enum Mode { CAR, BUS, BIKE }
      record Person(double value, Mode mode, List<Long> met) {
        Person(double value) { this(value, Mode.CAR, List.of()); }
      }
      static final Map<String, Double> SHARES = Map.of("car", 0.6, "bus", 0.3, "bike", 0.1);
      static final Map<String, Integer> SEATS = Map.of("car", 4, "bus", 50, "van", 4);
      static final Set<String> NAMES = Set.of("car", "bus", "bike");
      %s
      public void define(Blueprint model) {
      Species<Person> people = model.species("person", Person.class, born -> new Person(1));
      Stage live = model.stage("live"); Sight<Person> sight = live.sight(people, 1); Tally tally = model.tally();
      %s
      live.each(people, me -> {
      %s
      }); } }
      """;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> soundModelsPass() throws IOException {
    return samples("sound.txt", false);
  }

  @TestFactory
  Stream<DynamicTest> sharedStateAndRiskyCallsAreFound() throws IOException {
    return samples("sharing.txt", true);
  }

  @TestFactory
  Stream<DynamicTest> ordersThatDifferAreFound() throws IOException {
    return samples("order.txt", true);
  }

  @Test
  void aClassOfANewerJavaIsReadAndADamagedOneIsPassedOver() throws Exception {
    String source =
        sourceOf(
            "Odd",
            """
            odd classes
            members:
            static class Cut { static double wave() { return Math.cos(1); } }
            static class Newer { static double wave() { return Math.sin(1); } } //! StrictMath.sin
            rule:
            me.moveBy(Cut.wave(), Newer.wave());
            """);
    compile(Map.of("Odd", source));
    Path cut = folder.resolve("Odd$Cut.class");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 40));
    Path newer = folder.resolve("Odd$Newer.class");
    byte[] bytes = Files.readAllBytes(newer);
    bytes[7] = 120;
    Files.write(newer, bytes);
    check("odd classes", "Odd", source);
  }

  @Test
  @Timeout(60)
  void aFaultIsFoundAtTheEndOfBillionsOfChainsOfCalls() throws Exception {
    StringBuilder sample = new StringBuilder("deep\nmembers:\n");
    for (int depth = 0; depth < 30; depth++) {
      String calls = ("step" + (depth + 1) + "(all);").repeat(6);
      sample.append("static void step" + depth + "(int[] all) { " + calls + " }\n");
    }
    sample.append("static void step30(int[] all) { all[0]++; } //! static or captured array\n");
    sample.append("define:\nint[] shared = {0};\nrule:\nstep0(shared);\n");
    String source = sourceOf("Deep", sample.toString());
    compile(Map.of("Deep", source));
    check("deep", "Deep", source);
  }

  private Stream<DynamicTest> samples(String resource, boolean haveFaults) throws IOException {
    List<String> samples;
    try (InputStream in = getClass().getResourceAsStream("/inspect/" + resource)) {
      String all = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      samples = Stream.of(all.split("(?m)^== ")).filter(one -> !one.isBlank()).toList();
    }
    Map<String, String> sources = new TreeMap<>();
    List<DynamicTest> tests = new ArrayList<>();
    for (String sample : samples) {
      String name = "Sample" + tests.size();
      String source = sourceOf(name, sample);
      assertThat(source.contains(MARK)).as(sample).isEqualTo(haveFaults);
      sources.put(name, source);
      String title = sample.lines().findFirst().orElseThrow();
      tests.add(dynamicTest(title, () -> check(title, name, source)));
    }
    compile(sources);
    return tests.stream();
  }

  private void compile(Map<String, String> sources) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  private static String sourceOf(String name, String sample) {
    Map<String, String> parts = new TreeMap<>(Map.of("members:", "", "define:", "", "rule:", ""));
    String heading = "rule:";
    for (String line : sample.lines().skip(1).toList()) {
      if (parts.containsKey(line)) {
        heading = line;
      } else {
        parts.merge(heading, line + "\n", String::concat);
      }
    }
    return SOURCE.formatted(name, parts.get("members:"), parts.get("define:"), parts.get("rule:"));
  }

  private void check(String title, String name, String source) throws Exception {
    Map<Integer, String> found = new TreeMap<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Model model = loader.loadClass(name).asSubclass(Model.class).getConstructor().newInstance();
      ModelInspector.inspect(model)
          .forEach(one -> found.merge(one.line(), one.text(), String::concat));
    }
    List<String> lines = source.lines().toList();
    List<String> wrong = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      int mark = lines.get(at).indexOf(MARK);
      String text = found.getOrDefault(at + 1, "");
      if (mark < 0
          ? !text.isEmpty()
          : !text.contains(lines.get(at).substring(mark + MARK.length()))) {
        wrong.add(lines.get(at) + " gave: " + text);
      }
    }
    assertThat(wrong).as(title).isEmpty();
  }
}
