package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PageReport.GestureKind;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Row;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Trace;
import dev.weft.protocol.View;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedNode.class)
class TraceRoutesTest {
  private final TestNode node;

  TraceRoutesTest(TestNode node) {
    this.node = node;
  }

  private static PageReport gesture(GestureKind kind, Locator target, String... values) {
    return new PageReport.Gesture(kind, target, List.of(values), List.of(), false);
  }

  @Test
  void onlyAdministratorsReadTracesOrMakeCopies() {
    String builder = TestNode.token("bea", Rights.BUILD);
    for (String route :
        List.of(
            "GET /api/sessions",
            "GET /api/sessions/a",
            "POST /api/sessions/a/rows",
            "POST /api/sessions/steps",
            "POST /api/sessions/export",
            "POST /api/sessions/replay",
            "POST /api/sessions/test",
            "POST /api/copies",
            "POST /api/copies/a/stored",
            "DELETE /api/copies/a")) {
      String[] parts = route.split(" ", 2);
      assertThat(node.request(builder, parts[0], parts[1], null).status()).as(route).isEqualTo(403);
    }
    node.get("/api/sessions/none").isError(Code.NOT_FOUND, "no session");
    node.post("/api/sessions/test", "{}").isError(Code.INVALID, "Name sessions, or one app");
    node.post("/api/sessions/test", "{\"app\":\"none\"}")
        .isError(Code.NOT_FOUND, "No recorded session");
  }

  @Test
  void aSessionOnAGridLinksItsEventsAndBecomesATestInWhichTextStaysText() {
    String grid = node.importCsv("item,count\nPears,3\nFigs,4\n");
    String typed = "\"); exit(); // `${x}`\n\u2028";
    Locator editor = new Locator("textbox", "item, row 2", null, null, null, null, null);
    try (TestSocket ann = node.connect(TestNode.token("ann", Rights.EDIT))) {
      Stream.of(
              new PageReport.Opening(800, 600, "nb", "Europe/Oslo", false, null, null),
              gesture(GestureKind.CLICK, new Locator("button", "", null, null, null, 1, null)),
              gesture(
                  GestureKind.CLICK,
                  new Locator("gridcell", "item", null, 5000, Locator.Scrolled.DOWN, null, null)),
              gesture(GestureKind.FILL, editor, "\""),
              gesture(GestureKind.FILL, editor, typed))
          .forEach(report -> ann.send(new ClientMessage.Report(grid, report)));
      ann.command(
          grid,
          "edit",
          new GridCommand.SetCells(
              List.of(new GridCommand.CellEdit(2, "c1", new TextNode("Plums"), null)), null, null));
      ann.command(grid, "bad", new GridCommand.DeleteColumn("c1"));
    }
    String id =
        node.get("/api/sessions?grid=" + grid).as(Trace.SessionList.class).sessions().get(0).id();

    assertThat(node.get("/api/sessions/" + id).as(Trace.RecordedSession.class).steps())
        .flatMap(Trace.TraceStep::entries)
        .anyMatch(entry -> entry.text().equals("Grid [item, row id 2] \"Plums\""))
        .anyMatch(entry -> new Trace.EventLink(grid, 2).equals(entry.event()));
    PrivateCopy.GeneratedTests tests =
        node.post("/api/sessions/test", new Trace.SessionChoice(null, null, grid, null, null))
            .as(PrivateCopy.GeneratedTests.class);
    assertThat(tests.specs().values())
        .singleElement()
        .asString()
        .containsSubsequence(
            "await goToRow(ann, 5000);",
            "await cell(ann, 5000, \"item\").click();",
            ".fill(\"\\\"); exit(); // `${x}`\\n\\u2028\");",
            "rows: { 2: { item: \"Plums\", count: 4 } }")
        .containsOnlyOnce(".fill(");
    assertThat(tests.warnings()).singleElement().asString().contains("an unnamed button");
  }

  @Test
  void aCopyKeepsRowIdsIsNotListedAndLeavesNothing() {
    List<ColumnInfo> columns = List.of(new ColumnInfo("c7", "item", ColumnType.TEXT));
    List<Row> rows =
        List.of(
            new Row(4, List.of(new TextNode("Figs"))), new Row(2, List.of(new TextNode("Pears"))));
    PrivateCopy.OpenedCopy copy =
        node.post(
                "/api/copies",
                startingWith(
                    new PrivateCopy.StartingGrid(
                        "stock", columns, 5, rows, "", List.of(), Sharing.DEFAULT, null)))
            .as(PrivateCopy.OpenedCopy.class);
    String grid = copy.grids().get("stock");

    assertThat(node.apply(grid, new GridCommand.InsertRows(List.of(Map.of()), null)).rows())
        .containsExactly(6L);
    assertThat(node.query(grid, View.ALL).rows()).map(Row::id).containsExactly(4L, 2L, 6L);
    assertThat(node.get("/api/grids").text()).doesNotContain(grid);
    node.request(TestNode.ADMIN, "DELETE", "/api/copies/" + copy.id(), null).as(JsonNode.class);
    assertThat(node.post("/api/grids/" + grid + "/query", "{}").status()).isEqualTo(404);

    node.post(
            "/api/copies",
            startingWith(
                new PrivateCopy.StartingGrid(
                    "stock", columns, 3, rows, "", List.of(), Sharing.DEFAULT, null)))
        .isError(Code.INVALID, "Row 4 of 'stock'");
    node.request(TestNode.ADMIN, "DELETE", "/api/copies/catalogue", null)
        .isError(Code.NOT_FOUND, "no copy");
  }

  private static PrivateCopy.StartingData startingWith(PrivateCopy.StartingGrid grid) {
    return new PrivateCopy.StartingData(null, null, List.of(), List.of(grid), List.of(), List.of());
  }
}
