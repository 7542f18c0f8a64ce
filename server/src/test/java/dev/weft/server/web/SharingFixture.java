package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Command;
import dev.weft.protocol.Http;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A node of its own, and ways to share its grids and ask for them as other people. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SharingFixture {
  static final String STAFF = "name,salary,team\nann,7771,red\nbob,8882,blue\n";
  static final String SECRETS = "(?s).*(salary|7771|8882|9993).*";
  static final String EDITOR = TestNode.token("eve", Rights.EDIT);
  static final String BUILDER = TestNode.token("bea", Rights.BUILD);
  static final Sharing CLOSED = new Sharing(16, null, 16, 16, Map.of(), Map.of());

  TestNode server;

  @BeforeAll
  void start(@TempDir Path folder) {
    server = new TestNode(folder);
  }

  @AfterAll
  void stop() {
    server.close();
  }

  static Sharing salaryHiddenBelow(int level) {
    return new Sharing(
        1,
        null,
        4,
        8,
        Map.of(),
        Map.of(
            "c2",
            new Sharing.ColumnAccess(level, 0),
            "c3",
            new Sharing.ColumnAccess(0, Rights.BUILD)));
  }

  void share(String grid, Sharing sharing) {
    server
        .post("/api/grids/" + grid + "/sharing", new Accounts.SharingChange(sharing, null))
        .as(Accounts.SharingInfo.class);
  }

  String nameOf(String grid) {
    return server.get("/api/grids/" + grid).as(Http.GridInfo.class).name();
  }

  /** A GET, or with a body a POST. In a text, an apostrophe stands for a quote. */
  TestNode.Reply ask(String token, String path, Object body) {
    return server.request(
        token,
        body == null ? "GET" : "POST",
        path,
        body instanceof String text ? text.replace('\'', '"') : body);
  }

  TestNode.Reply send(String token, String doc, Command command) {
    return ask(
        token,
        "/api/docs/" + doc + "/commands",
        new Http.CommandRequest(UUID.randomUUID().toString(), command));
  }

  /** The token of a new link. */
  String linkTo(String grid, int rights) {
    List<Accounts.LinkInfo> links =
        server
            .post("/api/grids/" + grid + "/links", Map.of("rights", rights))
            .as(Accounts.SharingInfo.class)
            .links();
    return links.get(links.size() - 1).url().replaceFirst(".*#token=", "");
  }

  void assertClean(String path, Object body) {
    TestNode.Reply reply = ask(EDITOR, path, body);
    assertThat(reply.status()).as(path + reply.text()).isEqualTo(200);
    assertThat(withoutIds(reply.text())).as(path + body).doesNotMatch(SECRETS);
  }

  /** Ids are random, and may have any digits. */
  static String withoutIds(String text) {
    return text.replaceAll("[\\w-]{15,}", "");
  }
}
