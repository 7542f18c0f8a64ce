package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CellChange;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.Completion;
import dev.weft.protocol.Display;
import dev.weft.protocol.Dropdown;
import dev.weft.protocol.GridAnswer;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.PresetKind;
import dev.weft.protocol.Rights;
import dev.weft.protocol.RulesMistake;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Topic;
import dev.weft.protocol.View;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Commands;
import dev.weft.server.view.HeldWindow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedNode.class)
class FormattingTest {
  private final TestNode node;
  private final String grid;

  FormattingTest(TestNode node) {
    this.node = node;
    grid = node.importCsv("country,city,amount\nfr,par,5\nde,ber,-2\n");
  }

  /** JSON with backticks for quotes. */
  private static Command command(String json) {
    return Json.read(json.replace('`', '"').getBytes(StandardCharsets.UTF_8), Command.class);
  }

  private static Command rules(String... lines) {
    return new GridCommand.SetFormatting(String.join("\n", lines), null, null);
  }

  private TestNode.Reply send(String doc, Command command) {
    return node.command(doc, UUID.randomUUID().toString(), command);
  }

  private <T> T read(GridRead read, Class<T> answer) {
    return node.post("/api/grids/" + grid + "/read", read).as(answer);
  }

  private GridAnswer.RulesAnswer inForce() {
    return read(new GridRead.ReadRules(null, null), GridAnswer.RulesAnswer.class);
  }

  private List<String> texts(int column) {
    return node.query(grid, View.ALL).rows().stream()
        .map(row -> row.display() == null ? null : row.display().get(column))
        .map(display -> display == null ? null : display.text())
        .toList();
  }

  private void awaitSameAsAQuery(HeldWindow window, View view) {
    await()
        .atMost(TestSocket.PATIENCE)
        .untilAsserted(
            () -> assertThat(window.text()).isEqualTo(HeldWindow.textOf(node.query(grid, view))));
  }

  @Test
  void badRulesChangeNothingAndGoodOnesAreUndoneInTodaysNames() {
    long first = node.apply(grid, rules("column amount: # money", " format('USD')")).seq();
    send(grid, rules("column amount:", " format('USD'", "column x:"))
        .isError(Code.INVALID, "line 3");
    send(grid, new GridCommand.SetFormatting("", null, "other"))
        .isError(Code.CONFLICT, "changed since");
    assertThat(texts(2)).containsExactly("$5.00", "-$2.00");

    node.apply(
        grid,
        command("{`op`:`addRule`,`column`:`c3`,`rule`:{`formatter`:{`preset`:`percentage`}}}"));
    node.request(
            TestNode.token("bob", Rights.BUILD),
            "POST",
            "/api/docs/" + grid + "/commands",
            new Http.CommandRequest("1", new GridCommand.RenameColumn("c3", "net sum")))
        .as(Http.Receipt.class);
    assertThat(inForce().source())
        .isEqualTo("column \"net sum\": # money\n format(\"percentage\")");
    node.apply(grid, Commands.UNDO);
    assertThat(inForce().source()).isEqualTo("column \"net sum\": # money\n format('USD')");

    node.apply(grid, new GridCommand.SetFormatting(null, inForce().json(), null));
    assertThat(texts(2)).containsExactly("$5.00", "-$2.00");
    node.apply(grid, new GridCommand.ClearRules("c3"));
    assertThat(texts(2)).containsOnlyNulls();
    assertThat(node.post("/api/grids/" + grid + "/query", new Http.Query(null, null, first)).text())
        .contains("$5.00");
  }

  @Test
  void anEditRestylesTheCellsThatDependOnItEvenFromOutsideTheView() {
    View view = new View(null, "col.city == 'ber'", null, List.of("c2"));
    try (TestSocket socket = node.connect(TestNode.ADMIN)) {
      HeldWindow window = socket.subscribe(grid, view);
      TestSocket.awaitSeq(
          window,
          node.apply(grid, rules("column city:", " style('error') if col.amount < cell.amount-0"))
              .seq());
      assertThat(window.text()).contains("--color-error");
      TestSocket.awaitSeq(window, node.apply(grid, Commands.setCell(1, "c3", -9)).seq());
      assertThat(window.text()).doesNotContain("display");
      TestSocket.awaitSeq(window, node.apply(grid, Commands.setCell(2, "c3", -10)).seq());
      assertThat(window.text()).contains("--color-error");
      assertThat(socket.snapshots).hasValue(1);
    }
    assertThat(Json.text(new CellChange(1, "c2", Commands.json(null), null)))
        .isEqualTo("[1,\"c2\",null]");
  }

  @Test
  void anEnumFollowsItsSourceThroughEditsRenamesAndTheTrash() {
    String cities = node.importCsv("code,title,land\npar,Paris,fr\nber,Berlin,de\nlyo,Lyon,fr\n");
    Command rules =
        rules(
            "column city:",
            " format.enum(source='cities', value_column='code', display_column='title',",
            "   depends_on='country', filter_column='land', order_by='display')");
    send(grid, rules).isError(Code.INVALID, "line 2, column 21: no grid is named 'cities'");
    node.apply(Catalogue.ID, new CatalogueCommand.RenameGrid(cities, "cities"));
    node.apply(grid, rules);
    assertThat(
            read(new GridRead.ReadDropdown(1L, "c2", null, null), GridAnswer.DropdownAnswer.class)
                .dropdown()
                .choices())
        .map(Dropdown.DropdownChoice::label)
        .containsExactly("Lyon", "Paris");
    assertThat(
            read(new GridRead.ReadDropdown(null, "c2", "R", null), GridAnswer.DropdownAnswer.class)
                .dropdown()
                .choices())
        .as("a new row has no country yet")
        .isEmpty();

    try (TestSocket socket = node.connect(TestNode.ADMIN)) {
      HeldWindow window = socket.subscribe(grid, View.ALL);
      socket.follow(grid, null, new Topic.RulesTopic());
      assertThat(((ServerMessage.RulesInForce) socket.next()).enumColumns()).containsExactly("c2");
      node.apply(cities, Commands.setCell(1, "c2", "Lutèce"));
      await().atMost(TestSocket.PATIENCE).until(() -> window.text().contains("Lutèce"));

      node.apply(cities, new GridCommand.RenameColumn("c2", "label"));
      assertThat(((ServerMessage.RulesInForce) socket.next()).source())
          .contains("display_column=\"label\"");
      node.apply(Catalogue.ID, new CatalogueCommand.RenameGrid(cities, "towns"));
      assertThat(texts(1)).containsExactly("Lutèce", "Berlin");
      assertThat(inForce().source()).contains("source=\"towns\"");

      node.apply(Catalogue.ID, new CatalogueCommand.MoveToTrash(cities));
      assertThat(texts(1)).containsExactly("⚠", "⚠");
      awaitSameAsAQuery(window, View.ALL);
    }
  }

  @Test
  void presetsApplyAtOnceAndAreCheckedWhenSet() {
    String set = "{`op`:`setPreset`,`kind`:`format`,`name`:`CHF`,`fields`:{`type`:`number`,%s}}";
    send(Catalogue.ID, command(set.formatted("`prefx`:`a`")))
        .isError(Code.INVALID, "Did you mean 'prefix'?");
    node.apply(Catalogue.ID, command(set.formatted("`prefix`:`CHF `")));
    node.apply(grid, rules("column amount:", " format('CHF')"));
    assertThat(texts(2)).containsExactly("CHF 5", "-CHF 2");
    node.apply(Catalogue.ID, command(set.formatted("`suffix`:` Fr.`")));
    assertThat(texts(2)).containsExactly("5 Fr.", "-2 Fr.");
    assertThat(node.get("/api/presets").as(Http.PresetList.class).workspace().formats())
        .containsKey("CHF");

    node.apply(Catalogue.ID, new CatalogueCommand.RemovePreset(PresetKind.FORMAT, "CHF"));
    assertThat(texts(2)).containsOnlyNulls();
    assertThat(inForce().mistakes()).singleElement().extracting(RulesMistake::line).isEqualTo(2);
    send(Catalogue.ID, new CatalogueCommand.RemovePreset(PresetKind.FORMAT, "EUR"))
        .isError(Code.NOT_FOUND, "of its own");
  }

  @Test
  void exportsKeepTheLooksUnlessRaw() throws IOException {
    node.apply(
        grid,
        rules(
            "column amount:",
            " format('USD')",
            " style('error') if value < 0",
            "column city:",
            " format.enum(source={'par': 'Paris'}) style(background_color='navy')"));
    String export = "/api/grids/" + grid + "/export?format=";

    assertThat(unzipped(node.get(export + "xlsx").bytes()))
        .contains("<color rgb=\"FFFFFFFF\"", "FFFEE2E2", "#,##0.00", "<v>-2</v>", ">Paris<");
    assertThat(unzipped(node.get(export + "xlsx&raw=true").bytes()))
        .contains(">par<")
        .doesNotContain("FFFEE2E2", "Paris");
    try (PdfReader pdf = new PdfReader(node.get(export + "pdf").bytes())) {
      assertThat(new PdfTextExtractor(pdf).getTextFromPage(1)).contains("-$2.00", "Paris");
    }
    assertThat(node.get(export + "csv").text()).contains("fr,par,5");
  }

  private static String unzipped(byte[] workbook) throws IOException {
    StringBuilder xml = new StringBuilder();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(workbook))) {
      while (zip.getNextEntry() != null) {
        xml.append(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return xml.toString();
  }

  @Test
  void aDraftIsPreviewedAndCompletedWithoutBeingSaved() {
    String draft = "column amount:\n format('USD')\n style('info') if col.ci";
    assertThat(
            read(
                    new GridRead.ReadPreview(draft, List.of(2L, 99L), List.of("c3")),
                    GridAnswer.PreviewAnswer.class)
                .rows())
        .containsExactly(new GridAnswer.PreviewRow(2, List.of(new Display("-$2.00", null))));
    assertThat(
            read(
                    new GridRead.ReadCompletion(draft, draft.length(), null),
                    GridAnswer.CompletionAnswer.class)
                .completion()
                .suggestions())
        .map(Completion.Suggestion::insert)
        .containsExactly("city");
    node.post("/api/grids/" + grid + "/read", new GridRead.ReadCompletion("", 1, true))
        .isError(Code.INVALID, "'offset'");
    assertThat(inForce().source()).isEmpty();
  }
}
