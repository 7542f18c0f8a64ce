package dev.weft.server.web;

import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.server.auth.Tokens;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.view.HeldWindow;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.junit5.VertxExtension;
import io.vertx.junit5.VertxTestContext;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith({SharedNode.class, VertxExtension.class})
class SocketTest {
  private final TestNode server;
  private final String grid;
  private WebSocketClient client;

  SocketTest(TestNode server) {
    this.server = server;
    grid = server.importCsv("name,score\nash,1\nbirch,2\n");
  }

  private static void assertFailure(ServerMessage message, Long sub, Code code) {
    assertThat(message)
        .isInstanceOf(ServerMessage.Failure.class)
        .extracting("sub", "code")
        .containsExactly(sub, code);
  }

  @Test
  void anEditMovesThroughAnotherUsersSortedWindow() {
    View view = new View(List.of(new View.Sort("c2", true)), "col.score > 1", null, null);
    try (TestSocket ann = server.connect(TestNode.token("ann", Rights.EDIT));
        TestSocket bob = server.connect(TestNode.token("bob", Rights.READ))) {
      HeldWindow window = bob.subscribe(grid, view);

      assertThat(ann.command(grid, "a", setCell(1, "c2", 9)))
          .isEqualTo(new ServerMessage.Ack("a", 2, null));
      TestSocket.awaitSeq(window, 2);
      assertThat(window.text()).startsWith("2 [{\"id\":1,\"values\":[\"ash\",9]}");
      assertThat(bob.command(grid, "b", setCell(1, "c2", 0)))
          .extracting("code")
          .isEqualTo(Code.FORBIDDEN);
    }
  }

  @Test
  void pipelinedCommandsApplyInOrderAndCauseACheckpoint() {
    int count = 6000;
    try (TestSocket ann = server.connect(TestNode.ADMIN)) {
      ann.send(
          IntStream.rangeClosed(1, count)
              .mapToObj(
                  n ->
                      Json.text(
                          new ClientMessage.Submit("n" + n, grid, setCell(1, "c2", n + 1, n))))
              .collect(Collectors.joining(",", "[", "]")));

      for (int n = 1; n <= count; n++) {
        assertThat(ann.next()).isEqualTo(new ServerMessage.Ack("n" + n, n + 1, null));
      }
    }
    try (Journal journal = new SqliteJournal(DataFolder.journalFile(server.data))) {
      await()
          .atMost(TestSocket.PATIENCE)
          .until(() -> journal.checkpoint(grid, Long.MAX_VALUE).isPresent());
    }
  }

  @Test
  void aCommandOfAHundredThousandCellsIsOneEvent() {
    List<Map<String, JsonNode>> rows =
        Collections.nCopies(50_000, Map.of("c1", Commands.json("x"), "c2", Commands.json(1)));
    try (TestSocket ann = server.connect(TestNode.ADMIN)) {
      HeldWindow window = ann.subscribe(grid, new View(null, null, "x", null));

      assertThat(ann.command(grid, "big", new GridCommand.InsertRows(rows, 2L)))
          .extracting("seq")
          .isEqualTo(2L);
      TestSocket.awaitSeq(window, 2);
      assertThat(window.text()).startsWith("50000 [{\"id\":3,");
    }
  }

  @Test
  void badMessagesAreAnsweredAndTheSocketLivesOn() {
    try (TestSocket ann = server.connect(TestNode.ADMIN)) {
      ann.send("{oops");
      assertFailure(ann.next(), null, Code.INVALID);
      ann.send("{\"type\":\"nope\"}");
      assertFailure(ann.next(), null, Code.INVALID);
      ann.send("[".repeat(100_000));
      assertFailure(ann.next(), null, Code.TOO_LARGE);
      ann.send("{\"type\":\"command\",\"id\":\"c\",\"doc\":\"x\",\"command\":{\"op\":\"nope\"}}");
      assertThat(ann.next()).extracting("id", "code").containsExactly("c", Code.INVALID);
      ann.send(new ClientMessage.Subscribe(1, "nope", null, null));
      assertFailure(ann.next(), 1L, Code.NOT_FOUND);
      ann.send(
          new ClientMessage.Subscribe(2, grid, new View(null, "col.name ==", null, null), null));
      assertFailure(ann.next(), 2L, Code.INVALID);
      ann.send("{\"type\":\"ping\",\"later\":\"field\"}");
      assertThat(ann.next()).isEqualTo(new ServerMessage.Pong());
    }
  }

  @ParameterizedTest
  @CsvSource({"65536, true", "100000000, true", "65536, false"})
  void anOversizedMessageIsExplained(
      int frameBytes, boolean greeted, Vertx vertx, VertxTestContext test) {
    // In a field, because Vert.x closes a client that has become garbage.
    client =
        vertx.createWebSocketClient(
            new WebSocketClientOptions().setMaxFrameSize(frameBytes).setClosingTimeout(0));
    Handler<WebSocket> overflow =
        socket -> {
          socket.textMessageHandler(
              text -> {
                if (text.contains("welcome")) {
                  socket.writeTextMessage("x".repeat(Limits.MESSAGE_BYTES + 1));
                } else if (text.contains("\"code\"")) {
                  test.verify(() -> assertThat(text).contains("too_large", "32 MB", "hello 1 MB"))
                      .completeNow();
                }
              });
          ClientMessage hello = new ClientMessage.Hello(ClientMessage.PROTOCOL, TestNode.ADMIN);
          socket.writeTextMessage(greeted ? Json.text(hello) : "x".repeat(2 << 20));
        };
    client.connect(server.node.port(), "127.0.0.1", "/ws").onComplete(test.succeeding(overflow));
  }

  @Test
  void withoutAGoodHelloTheSocketIsClosed() {
    for (ClientMessage first :
        List.of(
            new ClientMessage.Hello(1, "abc"), new ClientMessage.Subscribe(1, grid, null, null))) {
      try (TestSocket stranger = new TestSocket(server.node.port())) {
        stranger.send(first);
        assertFailure(stranger.next(), null, Code.UNAUTHORIZED);
        assertThat(stranger.closeCode).succeedsWithin(TestSocket.PATIENCE).isEqualTo(1008);
      }
    }
  }

  @Test
  void aSocketEndsWithItsToken() {
    String brief =
        server.node.tokens().issue(new User("ann", "ann", Rights.EDIT), Duration.ofSeconds(3));
    try (TestSocket ann = server.connect(brief)) {
      assertThat(ann.next())
          .isEqualTo(
              new ServerMessage.Failure(null, Code.UNAUTHORIZED, Tokens.expired().getMessage()));
    }
  }

  @Test
  void theCatalogueIsLive() {
    try (TestSocket ann = server.connect(TestNode.ADMIN)) {
      ann.send(new ClientMessage.Subscribe(7, "catalogue", null, null));
      assertThat(((ServerMessage.Listing) ann.next()).grids())
          .extracting(CatalogueEntry::id)
          .endsWith(grid);

      String added = server.importCsv("a\n1\n");
      assertThat(((ServerMessage.Listing) ann.next()).grids())
          .extracting(CatalogueEntry::id)
          .endsWith(added);
    }
  }

  @Test
  void aClientThatStopsReadingGetsASnapshotInsteadOfAQueue() {
    try (TestSocket slow = server.connect(TestNode.ADMIN)) {
      HeldWindow window = slow.subscribe(grid, View.ALL);
      slow.setReading(false);
      long seq = 0;
      for (int edit = 0; edit < 40; edit++) {
        seq = server.apply(grid, setCell(1, "c1", edit + "x".repeat(900_000))).seq();
      }
      slow.setReading(true);

      TestSocket.awaitSeq(window, seq);
      assertThat(window.text()).isEqualTo(HeldWindow.textOf(server.query(grid, View.ALL)));
      assertThat(slow.snapshots).hasValueGreaterThan(1);
    }
  }
}
