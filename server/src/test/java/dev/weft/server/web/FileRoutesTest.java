package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.ImportPreview;
import dev.weft.protocol.Json;
import dev.weft.protocol.MergeCounts;
import dev.weft.protocol.Rights;
import dev.weft.protocol.View;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedNode.class)
class FileRoutesTest {
  private static final String PARTS = "code,price,count\nA1,x,1\n007,y,2\n";

  private final TestNode server;
  private final String name = UUID.randomUUID().toString();

  FileRoutesTest(TestNode server) {
    this.server = server;
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private List<String> gridsNamedAfterThisTest() {
    return server.get("/api/grids").as(Http.GridList.class).grids().stream()
        .map(Http.GridInfo::name)
        .filter(listed -> listed.startsWith(name))
        .toList();
  }

  private List<String> linesOf(String path, String file) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.url() + path))
            .header("Authorization", "Bearer " + TestNode.ADMIN)
            .header("Accept", "application/x-ndjson")
            .POST(HttpRequest.BodyPublishers.ofString(file))
            .build();
    return TestNode.HTTP
        .sendAsync(request, HttpResponse.BodyHandlers.ofLines())
        .join()
        .body()
        .toList();
  }

  @Test
  void everyOverrideReachesTheImport() {
    byte[] file =
        "a,b\nměsto:den:cena:psč\nPlzeň:04/07/2024:1,250:301\n"
            .getBytes(Charset.forName("windows-1250"));
    String options =
        "&encoding=windows-1250&separator=:&headerRow=2&dateOrder=dmy&decimalMark=comma&types="
            + escaped("{\"psč\":\"text\"}");

    Http.ImportedGrid grid =
        server.post("/api/grids?name=" + name + options, file).as(Http.ImportedGrid.class);
    assertThat(server.values(grid.id())).isEqualTo("[[\"Plzeň\",\"2024-07-04\",1.25,\"301\"]]");
  }

  @Test
  void aBadOptionIsNamed() {
    String path = "/api/grids?name=" + name;
    server.post(path + "&dateOrder=ymd", PARTS).isError(Code.INVALID, "dateOrder");
    server.post(path + "&headerRow=-1", PARTS).isError(Code.INVALID, "headerRow");
    server.post(path + "&types=code", PARTS).isError(Code.INVALID, "JSON object");
    server.post(path + "&types=null", PARTS).isError(Code.INVALID, "JSON object");
    server
        .post(path + "&types=" + escaped("{\"code\":\"money\"}"), PARTS)
        .isError(Code.INVALID, "'types.code' must be one of");
    server.post(path + "&folder=nowhere", PARTS).isError(Code.NOT_FOUND, "folder");
    assertThat(gridsNamedAfterThisTest()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"preview", "sheets", "example/import"})
  void onlyBuildersSendFiles(String route) {
    server
        .request(TestNode.token("ann", Rights.EDIT), "POST", "/api/grids/" + route, PARTS)
        .isError(Code.FORBIDDEN, "");
  }

  @Test
  void aPreviewOfAFragmentLeavesOutItsTornLastRow() {
    ImportPreview preview =
        server
            .post("/api/grids/preview?fragment=true", "n;day\n1;04/07/2024\n2;04/0")
            .as(ImportPreview.class);
    assertThat(Json.text(preview.rows())).isEqualTo("[[1,\"04/07/2024\"]]");
    assertThat(preview.complete()).isFalse();
    assertThat(preview.findings().needDateOrder()).containsExactly("c2");
  }

  @Test
  void eachFilledSheetBecomesAGrid() throws IOException {
    byte[] book = Workbooks.of("North", "town\nOslo", "Blank", "", "South", "town\nRome");
    List<Http.ImportedGrid> grids =
        server.post("/api/grids/sheets?name=" + name, book).as(Http.ImportedGrids.class).grids();
    assertThat(gridsNamedAfterThisTest()).containsExactly(name + " - North", name + " - South");
    assertThat(server.values(grids.get(1).id())).isEqualTo("[[\"Rome\"]]");
  }

  @Test
  void oneBadSheetOrTakenNameLeavesNoGrid() throws IOException {
    String path = "/api/grids/sheets?name=" + name;
    byte[] book = Workbooks.of("North", "title\ntown\nOslo", "South", "town");
    server.post(path + "&headerRow=2", book).isError(Code.INVALID, "Sheet 'South'");
    // These two names clash only once they are trimmed, when the first grid has been made.
    server
        .post(path, Workbooks.of("North", "a\nb", "North ", "a\nb"))
        .isError(Code.CONFLICT, "North");
    assertThat(gridsNamedAfterThisTest()).isEmpty();

    server.post("/api/grids?name=" + name + "+-+South", PARTS).as(Http.ImportedGrid.class);
    server.post(path, book).isError(Code.CONFLICT, "South");
    assertThat(gridsNamedAfterThisTest()).containsExactly(name + " - South");
  }

  @Test
  void anAppendedFileIsReadAsTheGridsTypesInOneEventAndOnce() {
    String grid = server.importCsv(PARTS);
    String path = "/api/grids/" + grid + "/import?commandId=once";
    String file = "PRICE,code,count\n1.50,008,\"1,000\"\n2e3,9,03\n";

    Http.MergedFile merged = server.post(path, file).as(Http.MergedFile.class);
    assertThat(merged).isEqualTo(new Http.MergedFile(2, new MergeCounts(2, 0, 0), List.of()));
    assertThat(server.post(path, file).as(Http.MergedFile.class)).isEqualTo(merged);
    assertThat(server.values(grid)).endsWith("2],[\"008\",\"1.50\",1000],[\"9\",\"2e3\",3]]");
    ImportPreview preview =
        server.post("/api/grids/preview?into=" + grid, file).as(ImportPreview.class);
    assertThat(Json.text(preview.rows().get(0))).isEqualTo("[\"1.50\",\"008\",1000]");
  }

  @Test
  void aKeyUpdatesRowsAndAFileWithNoHeaderGoesByPosition() {
    String grid = server.importCsv(PARTS);
    Http.MergedFile merged =
        server
            .post("/api/grids/" + grid + "/import?key=code&headerRow=0", "007,z\n7,new\nA1,x\n")
            .as(Http.MergedFile.class);
    assertThat(merged.counts()).isEqualTo(new MergeCounts(1, 1, 1));
    assertThat(server.values(grid))
        .isEqualTo("[[\"A1\",\"x\",1],[\"007\",\"z\",2],[\"7\",\"new\",null]]");
  }

  @Test
  void aColumnThatAppearsLateIsAlsoReadAsTheGridsType() {
    String grid = server.importCsv(PARTS);
    String file = ("{\"code\":\"" + "x".repeat(1000) + "\"}\n").repeat(2500) + "{\"price\":1.50}\n";
    server.post("/api/grids/" + grid + "/import?filename=a.jsonl", file).as(Http.MergedFile.class);
    Http.Page found = server.query(grid, new View(null, "col.price == \"1.50\"", null, null));
    assertThat(found.total()).isEqualTo(1);
  }

  @Test
  void aFileThatDoesNotFitChangesNothing() {
    String grid = server.importCsv(PARTS);
    String path = "/api/grids/" + grid + "/import";
    server.post(path, "code,count\nB,3\nC,many\n").isError(Code.INVALID, "many");
    server.post(path, "code,colour\nB,red\n").isError(Code.INVALID, "'colour'");
    server.post(path + "?key=code", "code\nB\nB\n").isError(Code.INVALID, "'B'");
    server.post("/api/grids/nowhere/import", PARTS).isError(Code.NOT_FOUND, "no grid");
    assertThat(server.get("/api/grids/" + grid).as(Http.GridInfo.class).seq()).isEqualTo(1);
  }

  @Test
  void progressComesAsLinesAndTheOutcomeLast() {
    List<String> lines = linesOf("/api/grids?name=" + name, PARTS);
    assertThat(lines.get(0)).matches("\\{\"percentRead\":\\d+}");
    assertThat(lines.get(lines.size() - 1)).contains("\"rowCount\":2");
    assertThat(linesOf("/api/grids?name=x" + name, "a\n\"open"))
        .last()
        .asString()
        .contains("\"error\"", "line 2");
  }

  @Test
  void hangingUpWhileTheFileIsReadLeavesNoGrid() throws IOException {
    // Its last byte is not UTF-8, so all of it is read again once it has arrived.
    byte[] file = ("a,b\n" + "1,2026-01-29\n".repeat(3_000_000) + "é").getBytes(ISO_8859_1);
    String head =
        String.join(
            "\r\n",
            "POST /api/grids?name=" + name + " HTTP/1.1",
            "Host: weft",
            "Authorization: Bearer " + TestNode.ADMIN,
            "Accept: application/x-ndjson",
            "Content-Length: " + file.length,
            "\r\n");
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.node.port())) {
      socket.getOutputStream().write(head.getBytes(UTF_8));
      socket.getOutputStream().write(file);
      // The answer begins once the whole file has arrived.
      assertThat(socket.getInputStream().read()).isEqualTo('H');
    }
    await().until(this::noUploadIsLeft);
    assertThat(gridsNamedAfterThisTest()).isEmpty();
  }

  private boolean noUploadIsLeft() throws IOException {
    try (Stream<Path> files = Files.list(server.data.resolve("uploads"))) {
      return files.findAny().isEmpty();
    }
  }

  @Test
  void anExportHasTheViewsColumnsInItsOrder() {
    String path = "/api/grids/" + server.importCsv(PARTS) + "/export?format=csv&view=";
    View view = new View(List.of(new View.Sort("c3", true)), null, null, List.of("c3", "c1"));
    assertThat(server.get(path + escaped(Json.text(view))).text())
        .endsWith("count,code\r\n2,007\r\n1,A1\r\n");
    server.get(path + escaped("{\"columns\":[]}")).isError(Code.INVALID, "no columns");
  }
}
