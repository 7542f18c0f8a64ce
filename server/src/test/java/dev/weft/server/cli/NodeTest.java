package dev.weft.server.cli;

import static dev.weft.server.grid.Commands.insertRow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Http;
import dev.weft.server.journal.TestPostgres;
import dev.weft.server.web.TestNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeTest {
  @TempDir Path folder;

  private String failureOf(String... arguments) {
    StringWriter errors = new StringWriter();
    assertThat(Main.commandLine().setErr(new PrintWriter(errors)).execute(arguments)).isEqualTo(1);
    return errors.toString();
  }

  @Test
  void aBackupOfARunningServerRestoresIntoPostgresWithItsCommandIds() {
    Path data = folder.resolve("data");
    String backup = folder.resolve("backup.db").toString();
    String grid;
    Http.Receipt first;
    try (TestNode server = new TestNode(data)) {
      grid = server.importCsv("name\nash\n");
      first = server.command(grid, "once", insertRow(null, "c1", "birch")).as(Http.Receipt.class);

      assertThat(failureOf("serve", "--data", data.toString(), "--port", "0"))
          .contains("Another Weft server");
      assertThat(Main.commandLine().execute("backup", backup, "--data", data.toString())).isZero();
      assertThat(failureOf("backup", backup, "--data", data.toString())).contains("already exists");
      assertThat(failureOf("restore", backup, "--data", data.toString()))
          .contains("already has data");
    }

    String database = TestPostgres.newDatabase();
    assertThat(Main.commandLine().execute("restore", backup, "--journal", database)).isZero();
    try (TestNode server = new TestNode(folder.resolve("other"), database, null)) {
      assertThat(
              server.command(grid, "once", insertRow(null, "c1", "birch")).as(Http.Receipt.class))
          .isEqualTo(first);
      assertThat(server.values(grid)).isEqualTo("[[\"ash\"],[\"birch\"]]");
      assertThat(server.get("/api/grids").as(Http.GridList.class).grids()).hasSize(2);
    }
  }

  @Test
  void mistakenFlagsAreExplained() {
    assertThat(failureOf("serve", "--cluster", "127.0.0.1:5701"))
        .contains("journal that all nodes share");
    assertThat(failureOf("serve", "--join", "127.0.0.1:5701")).contains("needs --cluster");
    assertThat(failureOf("serve", "--cluster", "nowhere", "--journal", "x"))
        .contains("not HOST:PORT");
    assertThat(failureOf("serve", "--data", folder.toString(), "--journal", "jdbc:mysql:x"))
        .contains("jdbc:postgresql");
    assertThat(failureOf("inspect", folder.resolve("none.csv").toString()))
        .contains("no such file");
    assertThat(failureOf("backup", folder.resolve("b").toString(), "--data", folder.toString()))
        .contains("no journal");
  }
}
