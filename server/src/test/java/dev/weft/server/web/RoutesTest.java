package dev.weft.server.web;

import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Limits;
import dev.weft.protocol.View;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedNode.class)
class RoutesTest {
  private final TestNode server;
  private final String grid;

  RoutesTest(TestNode server) {
    this.server = server;
    grid = server.importCsv("name,score\nash,1\nbirch,2\n");
  }

  @Test
  void aGridIsListedWithItsLatestSeqAndSize() {
    server.apply(grid, insertRow(null, "c1", "cedar"));
    server.apply(grid, setCell(3, "c2", 3));

    Http.GridInfo info = server.get("/api/grids/" + grid).as(Http.GridInfo.class);
    assertThat(info.seq()).isEqualTo(3);
    assertThat(info.rowCount()).isEqualTo(3);
    assertThat(info.columns())
        .extracting(ColumnInfo::type)
        .containsExactly(ColumnType.TEXT, ColumnType.INTEGER);
    assertThat(server.get("/api/grids").as(Http.GridList.class).grids())
        .contains(info)
        .first()
        .extracting(Http.GridInfo::id)
        .isEqualTo("example");
  }

  @Test
  void ofImportsRacingForANameOneWins() {
    List<Integer> statuses =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            server.post("/api/grids?name=race&filename=a.csv", "a\n1\n").status()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();

    assertThat(statuses).containsExactlyInAnyOrder(201, 409, 409, 409);
    server
        .post("/api/grids?name=%20&filename=a.csv", "a\n1\n")
        .isError(Code.INVALID, "name must have");
  }

  @Test
  void aBrokenFileLeavesNoGrid() {
    server
        .post("/api/grids?name=broken&filename=a.csv", "a,b\n1,\"never closed\n")
        .isError(Code.INVALID, "line 2");

    server.post("/api/grids?name=broken&filename=a.csv", "").isError(Code.INVALID, "empty");

    assertThat(server.get("/api/grids").text()).doesNotContain("broken");
  }

  @Test
  void aResendGetsTheFirstAnswerEvenIfItWouldNowConflict() {
    Http.Receipt inserted =
        server.command(grid, "one", insertRow(1L, "c2", 7)).as(Http.Receipt.class);
    Http.Receipt set = server.command(grid, "two", setCell(1, "c2", 5, 1)).as(Http.Receipt.class);

    assertThat(server.command(grid, "one", insertRow(1L, "c2", 7)).as(Http.Receipt.class))
        .isEqualTo(inserted);
    assertThat(server.command(grid, "two", setCell(1, "c2", 5, 1)).as(Http.Receipt.class))
        .isEqualTo(set);
    assertThat(server.values(grid)).isEqualTo("[[null,7],[\"ash\",5],[\"birch\",2]]");
  }

  @Test
  void theLogSaysWhoDidWhatAndAQueryCanLookBack() {
    server.command(grid, "mine", setCell(1, "c2", 5)).as(Http.Receipt.class);

    JsonNode events =
        server.get("/api/docs/" + grid + "/events?after=1&limit=5").json().get("events");
    assertThat(events).hasSize(1);
    assertThat(
            Stream.of("seq", "user", "commandId", "type")
                .map(field -> events.get(0).get(field).asText()))
        .containsExactly("2", "admin", "mine", "cellsSet");
    assertThat(server.post("/api/grids/" + grid + "/query", "{\"at\":1}").text())
        .contains("[\"ash\",1]");
    server.post("/api/grids/" + grid + "/query", "{\"at\":3}").isError(Code.INVALID, "from 1 to 2");
  }

  @Test
  void aViewIsExportedThroughALinkThatServesNothingElse() {
    View view = new View(List.of(new View.Sort("c2", true)), null, null, List.of("c1"));
    String url =
        server
            .post("/api/grids/" + grid + "/export-link", new Http.ExportRequest("csv", view, null))
            .as(Http.ExportLink.class)
            .url();

    assertThat(server.request(null, "GET", url, null).text()).endsWith("name\r\nbirch\r\nash\r\n");
    server
        .request(url.substring(url.indexOf('=') + 1), "GET", "/api/grids", null)
        .isError(Code.UNAUTHORIZED, "not valid");
    server
        .request(null, "GET", "/api/download?ticket=" + TestNode.ADMIN, null)
        .isError(Code.UNAUTHORIZED, "not valid");
  }

  @Test
  void aLargeExportStreamsAndItsNameStaysText() {
    String csv =
        IntStream.range(0, 100_000)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining("\r\n", "n\r\n", "\r\n"));
    String id =
        server
            .post("/api/grids?filename=a.csv&name=%22%C3%BC%22;%20x", csv)
            .as(Http.ImportedGrid.class)
            .id();

    TestNode.Reply export = server.get("/api/grids/" + id + "/export?format=csv");

    assertThat(export.text()).endsWith(csv);
    assertThat(export.headers().firstValue("Content-Disposition"))
        .contains("attachment; filename=\"____ x.csv\"; filename*=UTF-8''%22%C3%BC%22%3B%20x.csv");
  }

  @Test
  void badRequestsAreExplainedAndChangeNothing() {
    String commands = "/api/docs/" + grid + "/commands";
    String query = "/api/grids/" + grid + "/query";
    server.post(commands, "{\"id\":").isError(Code.INVALID, "Malformed JSON");
    server
        .post(commands, "{\"id\":\"a\",\"command\":{\"op\":\"nope\"}}")
        .isError(Code.INVALID, "Unknown op 'nope'");
    server
        .post(commands, " ".repeat(Limits.MESSAGE_BYTES + 1))
        .isError(Code.TOO_LARGE, "at most 32 MB");
    server.command(grid, "", setCell(1, "c2", 1)).isError(Code.INVALID, "id must have");
    server
        .command(grid, "a", new GridCommand.CreateGrid(List.of(), 0, "x"))
        .isError(Code.INVALID, "Only the server");
    server
        .command("catalogue", "a", setCell(1, "c2", 1))
        .isError(Code.INVALID, "not one for the catalogue");
    server.command("nope", "a", setCell(1, "c2", 1)).isError(Code.NOT_FOUND, "no document");
    server.post(query, "{\"view\":{\"filter\":\"col.scor > 1\"}}").isError(Code.INVALID, "score");
    server
        .post(query, "{\"view\":{\"sort\":[{\"column\":\"score\"}]}}")
        .isError(Code.INVALID, "by id");
    server
        .post(query, Map.of("view", Map.of("filter", "(".repeat(20_000))))
        .isError(Code.TOO_LARGE, "");
    server.post("/api/grids/nope/query", "{}").isError(Code.NOT_FOUND, "no document");
    server.get("/api/docs/" + grid + "/events?limit=1001").isError(Code.INVALID, "from 1 to 1000");
    server.get("/api/docs/nope/events").isError(Code.NOT_FOUND, "no document");
    server.get("/api/grids/" + grid + "/export?format=doc").isError(Code.INVALID, "csv");
    server.get("/api/nothing").isError(Code.NOT_FOUND, "no such route");
    server.get("/assets/..%2Fsimplelogger.properties").isError(Code.NOT_FOUND, "no such");
    assertThat(server.query(grid, View.ALL).seq()).isEqualTo(1);
  }

  @Test
  void eachRouteOpensAtItsLevelAndNotBelow() {
    record Route(int rights, String method, String path, Object body) {}
    for (Route route :
        List.of(
            new Route(1, "GET", "/api/grids", null),
            new Route(1, "GET", "/api/grids/" + grid, null),
            new Route(1, "POST", "/api/grids/" + grid + "/query", "{}"),
            new Route(1, "GET", "/api/grids/" + grid + "/export", null),
            new Route(1, "POST", "/api/grids/" + grid + "/export-link", "{\"format\":\"csv\"}"),
            new Route(1, "GET", "/api/docs/" + grid + "/events", null),
            new Route(
                4,
                "POST",
                "/api/docs/" + grid + "/commands",
                new Http.CommandRequest("a", setCell(1, "c2", 3))),
            new Route(8, "POST", "/api/grids?filename=levels.csv", "a\n1\n"))) {
      Function<String, Integer> status =
          token -> server.request(token, route.method(), route.path(), route.body()).status();
      assertThat(status.apply(null)).as(route.path()).isEqualTo(401);
      assertThat(status.apply(TestNode.token("low", route.rights() - 1)))
          .as(route.path())
          .isEqualTo(403);
      assertThat(status.apply(TestNode.token("enough", route.rights())))
          .as(route.path())
          .isBetween(200, 201);
    }
    assertThat(server.request(null, "GET", "/metrics", null).status()).isEqualTo(401);
    assertThat(server.request(null, "GET", "/readyz", null).status()).isEqualTo(200);
  }
}
