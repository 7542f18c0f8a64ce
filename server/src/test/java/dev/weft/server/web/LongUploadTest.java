package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.View;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files so long that they are read while they arrive. */
class LongUploadTest {
  private static final int ROWS = 400_000;
  private static final String TEXT = "n,word\n" + "12345,abcd\n".repeat(ROWS);
  private static final byte[] FILE = TEXT.getBytes(UTF_8);

  private static TestNode server;

  @BeforeAll
  static void start(@TempDir Path data) {
    server = new TestNode(data);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void segmentsAreStoredBeforeTheEndAndTheGridComesAfterIt() throws IOException {
    try (Socket socket = sendAllButTheEnd("slow")) {
      await().until(() -> unclaimedBlobs() > 0);
      assertThat(gridNames()).doesNotContain("slow");
      socket.getOutputStream().write('\n');
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 201")
          .contains("\"rowCount\":" + ROWS);
    }
  }

  @Test
  void stalledSendersHoldUpNobodyAndLeaveNothing() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    // More than there are threads for imports.
    for (int i = 0; i < 18; i++) {
      stalled.add(sendAllButTheEnd("stalled" + i));
    }
    await().until(() -> unclaimedBlobs() > 0);
    Http.ImportedGrid other = importFile("other", FILE).as(Http.ImportedGrid.class);
    assertThat(server.query(other.id(), search("abc")).total()).isEqualTo(ROWS);

    for (Socket socket : stalled) {
      socket.close();
    }
    await().until(() -> noUploadIsLeft() && unclaimedBlobs() == 0);
    assertThat(gridNames()).noneMatch(name -> name.startsWith("stalled"));
  }

  @Test
  void theLastByteCanChangeTheEncoding() {
    Http.ImportedGrid grid =
        importFile("late", (TEXT + "1,café").getBytes(ISO_8859_1)).as(Http.ImportedGrid.class);
    assertThat(grid.rowCount()).isEqualTo(ROWS + 1);
    assertThat(grid.warnings()).singleElement().asString().contains("windows-1252");
    assertThat(server.query(grid.id(), search("café")).total()).isEqualTo(1);
  }

  @Test
  void aFaultAtEitherEndIsNamed() {
    importFile("early", ("a,b\n1,\"open\n" + TEXT).getBytes(UTF_8)).isError(Code.INVALID, "line 2");
    importFile("zero", (TEXT + "1,\0\n").getBytes(UTF_8))
        .isError(Code.INVALID, "line %d has a zero byte".formatted(ROWS + 2));
    assertThat(gridNames()).doesNotContain("early", "zero");
  }

  @Test
  void aFileNeedNotAnnounceItsLength() {
    HttpRequest chunked =
        HttpRequest.newBuilder(URI.create(server.url() + "/api/grids?name=chunked"))
            .header("Authorization", "Bearer " + TestNode.ADMIN)
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(FILE)))
            .build();
    assertThat(TestNode.HTTP.sendAsync(chunked, HttpResponse.BodyHandlers.ofString()).join().body())
        .contains("\"rowCount\":" + ROWS);
  }

  private static View search(String text) {
    return Json.read("{\"search\":\"%s\"}".formatted(text).getBytes(UTF_8), View.class);
  }

  private static TestNode.Reply importFile(String name, byte[] file) {
    return server.post("/api/grids?name=" + name, file);
  }

  private static Socket sendAllButTheEnd(String name) throws IOException {
    String head =
        String.join(
            "\r\n",
            "POST /api/grids?name=" + name + " HTTP/1.1",
            "Host: weft",
            "Connection: close",
            "Authorization: Bearer " + TestNode.ADMIN,
            "Content-Length: " + FILE.length,
            "\r\n");
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.node.port());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(head.getBytes(UTF_8));
    socket.getOutputStream().write(FILE, 0, FILE.length - 1);
    return socket;
  }

  private static List<String> gridNames() {
    return server.get("/api/grids").as(Http.GridList.class).grids().stream()
        .map(Http.GridInfo::name)
        .toList();
  }

  private static boolean noUploadIsLeft() throws IOException {
    try (Stream<Path> files = Files.list(server.data.resolve("uploads"))) {
      return files.findAny().isEmpty();
    }
  }

  private static int unclaimedBlobs() throws SQLException {
    String sql = "SELECT count(*) FROM weft_blobs WHERE doc NOT IN (SELECT doc FROM weft_events)";
    try (Connection journal =
            DriverManager.getConnection("jdbc:sqlite:" + server.data.resolve("journal.db"));
        Statement statement = journal.createStatement();
        ResultSet count = statement.executeQuery(sql)) {
      count.next();
      return count.getInt(1);
    }
  }
}
