package org.ghostgrid.runner.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgentsFileTest {
  private static final String ANTS = "id,species,x,y,load,seen\n";
  private static final String CATS =
      "species,x,y,name,mood,fed,mark,lives,teeth,chip,load,weight,toy,boxes\n";

  @TempDir Path folder;

  @Test
  void warnsOfAHeaderWithNoRows() throws IOException {
    assertThat(load(ANTS, UTF_8).warnings()).anyMatch(text -> text.contains("but no agents"));
  }

  private Config load(String text, Charset charset) throws IOException {
    Files.writeString(folder.resolve("a.csv"), text, charset);
    return Configs.read(
        Configs.write(folder, Configs.ZOO + "agents.file = a.csv\nagents.file.missing = null"));
  }

  private List<AgentRow> rows(String text) throws IOException {
    return rows(load(text, UTF_8));
  }

  private static List<AgentRow> rows(Config config) {
    List<AgentRow> rows = new ArrayList<>();
    config.inputs().agents().forEach(rows::add);
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "species,x,y,load,seen\nant,1.5,2,1234.5,3",
        "```csv\nspecies,x,y,load,seen\nant,1.5,2,1234.5,3\n```",
        "\ufeffSEEN, Y ,X,Load,Species\r\n3,2,1.5,1234.5,ANT\r\n\r\n",
        "My \"ants\n\nsep=;\nspecies;x;y;load;seen\n;;;;\nant;1,5;2;1.234,5;3,0\n",
        "species\tx\ty\tload\tseen\tname\n# a note\nant\t1.5\t2\t1,234.5\t3\n",
        "\"\",species,x,y,load,seen,name\n1,\"ant\",\"1,5\",2e0,\"1234,5\",3,NA\n"
      })
  void readsTablesAsTheyAreSaved(String text) throws IOException {
    List<AgentRow> expected = List.of(new AgentRow(0, 0, 1.5, 2, new Zoo.Ant(1234.5, 3)));
    assertThat(rows(text)).isEqualTo(expected);
    assertThat(rows(load(text.replace("\ufeff", ""), UTF_16))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,ant,1,1,0,0 | the id 1 is already used on line 2
          1.23457E+18,ant,1,1,0,0 | has lost digits
          2,ant,100,1,0,0 | outside the world
          2,ant,NaN,1,0,0 | outside the world
          2,aunt,1,1,0,0 | did you mean ant?
          2,ant,1,,0,0 | y is empty
          2,ant,1,1,0,1.5 | seen: "1.5" is not a whole number
          2,ant,1,1,0,3000000000 | seen: must be at most
          2,ant,1,1,"1,234",0 | decimals or thousands
          2,ant,1,1,0,5,0 | more cells than the header
          2,cat,1,1,0,0 | Cat has no seen
          2,"ant,1,1,0,0 | quote in this row is not closed
          """)
  void namesTheLineOfAProblem(String row, String message) {
    assertThat(refusal(() -> rows(ANTS + "1,ant,1,1,0,0\n\n" + row + "\n")))
        .contains("a.csv:4: ", message)
        .hasLineCount(1);
  }

  @Test
  void settlesADoubtfulMarkByTheOtherNumbers() throws IOException {
    String header = ANTS.replace(',', ';');
    assertThat(rows(header + "1;ant;1,234;0,5;0;0").get(0).x()).isEqualTo(1.234);
    assertThat(refusal(() -> rows(header + "1;ant;1.234;0,5;0;0")))
        .contains("decimals or thousands");
  }

  @Test
  void settlesThousandsInAWholeNumberLikewise() throws IOException {
    String header = ANTS.replace(',', ';');
    for (String row : List.of("1;ant;1;1;0.5;1,200", "1;ant;1;1;0,5;1.200")) {
      assertThat(rows(header + row).get(0).state()).isEqualTo(new Zoo.Ant(0.5, 1200));
    }
    for (String row : List.of("1;ant;1;1;0.5;1.000", "1;ant;1;1;0,5;1,000", "1;ant;1;1;0;1,000")) {
      assertThat(refusal(() -> rows(header + row))).contains("decimals or thousands");
    }
  }

  @Test
  void numbersRowsAfterTheGivenIds() throws IOException {
    assertThat(
            rows(ANTS + ",ant,1,1,0,0\n7,ant,1,1,0,0\n,ant,1,1,0,0\n9007199254740993,ant,1,1,0,0"))
        .map(AgentRow::id)
        .containsExactly(8L, 7L, 9L, 9007199254740993L);
    assertThat(refusal(() -> rows(ANTS + "281474976710655,ant,1,1,0,0\n,ant,1,1,0,0")))
        .contains("use smaller ids");
  }

  @Test
  void noticesIdsThatASpreadsheetRounded() {
    assertThat(
            refusal(
                () ->
                    rows(ANTS + "1234567890123450000,ant,1,1,0,0\n987654321098765000,ant,1,1,0,0")))
        .contains("15 digits");
  }

  @Test
  void refusesFilesThatAreNoTable() {
    assertThat(refusal(() -> rows("ant,1,1,0,0"))).contains("no header row");
    assertThat(refusal(() -> rows("species,x,y,X"))).contains("2 columns named x");
    assertThat(refusal(() -> rows("PK\3\4"))).contains("cut off or damaged");
    assertThat(refusal(() -> rows(ANTS + "1,\"" + "a\n".repeat(3_000_000))))
        .contains("a.csv:2:", "closing quote");
  }

  @Test
  void tellsARepeatedFaultOnce() {
    assertThat(refusal(() -> rows(ANTS + ",dog,1,1,0,0\n".repeat(5000))))
        .hasLineCount(3)
        .contains("4,999 rows");
  }

  @Test
  void aColumnThatIsIgnoredMayBeInAnyEncoding() throws IOException {
    Config config =
        load(
            CATS.replace("\n", ",notes\n") + "cat,1,1,Zoe,,TRUE,a,1,1,1,1,,,,caf\u00e9",
            Charset.forName("windows-1252"));
    assertThat(((Zoo.Cat) rows(config).get(0).state()).name()).isEqualTo("Zoe");
    assertThat(String.join("\n", config.warnings())).contains("\"notes\" is ignored");
  }

  @Test
  void readsCompoundCellsTypedByHand() throws IOException {
    String cat = CATS + "cat,1,1,'tis,calm,no,a,1,1,1,1,,";
    Zoo.Cat state = (Zoo.Cat) rows(cat + "\"(ball, null, [1, 2.5])\",[ [] ]").get(0).state();
    assertThat(state.name()).isEqualTo("'tis");
    assertThat(state.toy()).isEqualTo(new Zoo.Toy("ball", null, List.of(1.0, 2.5)));
    assertThat(state.boxes()).isEqualTo(List.of(List.of()));
    assertThat(refusal(() -> rows(cat + "(ball 1 [1"))).contains("toy: expected ]");
    assertThat(refusal(() -> rows(cat + "," + "[".repeat(100_000)))).contains("boxes: expected (");
  }

  @Test
  void noticesAFileThatChangesAfterItsCheck() throws IOException {
    Config config = load(ANTS + "1,ant,1,1,0,0", UTF_8);
    Files.writeString(folder.resolve("a.csv"), ANTS + "1,ant,500,1,0,0");
    assertThat(refusal(() -> rows(config))).contains("changed");
  }
}
