package dev.weft.server.web;

import static dev.weft.server.grid.Commands.setCell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Rights;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Trace;
import dev.weft.protocol.View;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Commands;
import dev.weft.server.replay.Replayer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Sessions on a grid: their replay, and the private copies of the tests made from them. */
@ExtendWith(SharedNode.class)
class GridSessionsTest {
  private static final String ANN = TestNode.token("ann", Rights.EDIT);

  private final TestNode node;
  private String grid;

  GridSessionsTest(TestNode node) {
    this.node = node;
    grid = node.importCsv("item,cost,count\nPears,2,3\nFigs,5,4\n");
  }

  private TestSocket open(String token) {
    TestSocket page = node.connect(token);
    page.send(
        new ClientMessage.Report(
            grid, new PageReport.Opening(800, 600, "en", "UTC", false, null, null)));
    return page;
  }

  /** A key, and the command that it leads to. */
  private void press(TestSocket page, String key, Command command) {
    page.send(
        new ClientMessage.Report(
            grid,
            new PageReport.Gesture(
                PageReport.GestureKind.PRESS, null, List.of(key), List.of(), false)));
    page.send(new ClientMessage.Submit(key, grid, command));
    page.next();
  }

  private Trace.SessionChoice between(@Nullable Long fromMillis, @Nullable Long toMillis) {
    return new Trace.SessionChoice(null, null, grid, fromMillis, toMillis);
  }

  private PrivateCopy.GeneratedTests generate(Trace.SessionChoice choice) {
    return node.post("/api/sessions/test", choice).as(PrivateCopy.GeneratedTests.class);
  }

  /** A time that is after all that has been recorded so far, and before all that follows. */
  private long pause() {
    node.get("/api/sessions").as(Trace.SessionList.class);
    long millis = System.currentTimeMillis() + 50;
    await().until(() -> System.currentTimeMillis() > millis);
    return millis;
  }

  private static byte[] startOf(PrivateCopy.GeneratedTests tests) throws IOException {
    byte[] bytes = Base64.getDecoder().decode(tests.zipBase64());
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      while (!zip.getNextEntry().getName().endsWith("start.json")) {
        zip.closeEntry();
      }
      return zip.readAllBytes();
    }
  }

  private PrivateCopy.OpenedCopy copyFor(PrivateCopy.GeneratedTests tests) throws IOException {
    return node.post("/api/copies", Json.read(startOf(tests), PrivateCopy.StartingData.class))
        .as(PrivateCopy.OpenedCopy.class);
  }

  private static Trace.ReplayDifference replay(String exported) {
    Trace.SessionFile file = Json.read(exported.getBytes(UTF_8), Trace.SessionFile.class);
    return Replayer.replay(file).results().get(0).difference();
  }

  @Test
  void anExportedSessionReplaysWithoutTheServerAndNamesTheCommandThatDiffers() {
    node.request(
            ANN,
            "POST",
            "/api/docs/" + grid + "/commands",
            new Http.CommandRequest("earlier", setCell(2, "c1", "Dates")))
        .as(Http.Receipt.class);
    node.apply(grid, new GridCommand.DeleteColumn("c2"));
    try (TestSocket ann = open(ANN)) {
      press(ann, "a", new GridCommand.Undo());
      node.apply(grid, setCell(1, "c3", 30));
      press(
          ann,
          "b",
          Commands.parse(
              "{`op`:`setCells`,`cells`:[{`row`:1,`column`:`c3`,`value`:7,`expect`:3}]}"));
      press(ann, "c", setCell(1, "c3", 81));
      press(ann, "d", new GridCommand.DeleteColumn("c1"));
    }
    String exported =
        await()
            .until(
                () -> node.post("/api/sessions/export", between(null, null)).text(),
                text -> text.contains("forbidden"));

    assertThat(replay(exported)).isNull();
    assertThat(replay(exported.replace("\"value\":81}", "\"value\":82}")))
        .returns("setCells", Trace.ReplayDifference::cause)
        .returns("event.cells[0].value", Trace.ReplayDifference::place)
        .returns("81", Trace.ReplayDifference::recorded)
        .returns("82", Trace.ReplayDifference::replayed);
    assertThat(replay(exported.replace(",\"expect\":3", "")))
        .returns("accepted", Trace.ReplayDifference::replayed);
    assertThat(replay(exported.replace("{\"op\":\"undo\"}", "{\"op\":\"redo\"}")).replayed())
        .startsWith("rejected");
  }

  @Test
  void aTimeRangeChoosesSessionsAndEndsTheirTest() {
    try (TestSocket earlier = open(ANN)) {
      press(earlier, "a", setCell(1, "c3", 11));
    }
    long since = pause();
    long until;
    try (TestSocket ann = open(ANN)) {
      press(ann, "b", setCell(2, "c3", 22));
      until = pause();
      press(ann, "c", setCell(2, "c3", 33));
    }

    PrivateCopy.GeneratedTests tests = generate(between(since, until));

    assertThat(tests.specs().values())
        .singleElement()
        .asString()
        .containsOnlyOnce("keyboard.press")
        .contains("press(\"b\")", "rows: { 2: { item: \"Figs\", cost: 5, count: 22 } }");
    assertThat(tests.warnings()).isEmpty();
  }

  @Test
  void aCopyHasItsGridsViewsAndSharingAndLeavesNeitherBehind() throws IOException {
    node.apply(grid, new GridCommand.DeleteColumn("c1"));
    ViewLayout layout =
        new ViewLayout(List.of(new View.Sort("c3", true)), null, null, null, null, null, null);
    node.apply(Catalogue.ID, new CatalogueCommand.SaveView(grid, null, "Most first", layout));
    Sharing sharing =
        new Sharing(1, null, 8, 8, Map.of("ann", 4), Map.of("c2", new Sharing.ColumnAccess(8, 0)));
    node.post("/api/grids/" + grid + "/sharing", new Accounts.SharingChange(sharing, null))
        .as(Accounts.SharingInfo.class);
    try (TestSocket ann = open(TestNode.token("ann", Rights.READ))) {
      press(ann, "a", setCell(1, "c3", 9));
    }

    PrivateCopy.OpenedCopy copy = copyFor(generate(between(null, null)));
    String copied = copy.grids().values().iterator().next();
    String token = copy.tokens().get("ann");

    assertThat(copy.views()).singleElement().returns(layout, SavedView::layout);
    assertThat(node.request(token, "POST", "/api/grids/" + copied + "/query", "{}").text())
        .contains("\"values\":[3]");
    try (TestSocket ann = node.connect(token)) {
      ann.send(new ClientMessage.Submit("edit", copied, setCell(1, "c3", 9)));
      assertThat(ann.next()).isInstanceOf(ServerMessage.Ack.class);
      ann.send(new ClientMessage.Subscribe(1, Catalogue.ID, null, null, null));
      assertThat(Json.text(ann.next())).contains(copied, "Most first").doesNotContain(grid);
    }
    assertThat(node.get("/api/grids").text()).doesNotContain(copied);

    node.request(TestNode.ADMIN, "DELETE", "/api/copies/" + copy.id(), null).as(JsonNode.class);
    assertThat(node.get("/api/docs/" + copy.id() + "-catalogue/events").text())
        .doesNotContain("Most first");
    assertThat(
            node.request(
                    token,
                    "POST",
                    "/api/docs/catalogue/commands",
                    new Http.CommandRequest("late", new CatalogueCommand.AddFolder("x", null)))
                .status())
        .isIn(403, 404);
  }

  @Test
  void aGridTooLargeToBringAlongIsCopiedFromItsHistory() throws IOException {
    String header = IntStream.range(0, 51).mapToObj(n -> "h" + n).collect(Collectors.joining(","));
    grid = node.importCsv(header + "\n" + ("7,".repeat(50) + "7\n").repeat(10_000));
    try (TestSocket ann = open(ANN)) {
      pause();
      press(ann, "a", setCell(10_000, "c1", 8));
    }

    PrivateCopy.GeneratedTests tests = generate(between(null, null));
    PrivateCopy.OpenedCopy copy = copyFor(tests);
    String name = copy.grids().keySet().iterator().next();
    PrivateCopy.StoredData stored =
        node.post(
                "/api/copies/" + copy.id() + "/stored",
                new PrivateCopy.StoredQuery(name, List.of(10_000L), List.of()))
            .as(PrivateCopy.StoredData.class);

    assertThat(tests.warnings()).singleElement().asString().contains("too large to bring along");
    assertThat(startOf(tests)).hasSizeLessThan(20_000);
    assertThat(stored.rowCount()).isEqualTo(10_000);
    assertThat(stored.rows().get("10000").path("h0").asInt()).isEqualTo(7);
    node.post("/api/copies", new String(startOf(tests), UTF_8).replace(grid, "gelsewhere"))
        .isError(Code.NOT_FOUND, "only on the server that recorded it");
  }
}
