package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Commands;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A hidden column is at no outlet. */
class HiddenColumnsTest extends SharingFixture {
  @Test
  void aHiddenColumnIsInNoAnswer() {
    String grid = server.importCsv(STAFF);
    String path = "/api/grids/" + grid;
    server.apply(grid, Commands.setCell(1, "c2", 9993));
    server.apply(grid, Commands.UNDO);
    server.apply(
        grid, new GridCommand.InsertRows(List.of(Map.of("c2", Commands.json(9993))), null));
    server.apply(
        grid,
        new GridCommand.SetFormatting(
            "column name:\n  style(bold=True) if col.salary > 8882\n", null, null));
    server.apply(grid, new GridCommand.RenameColumn("c2", "salary now"));
    server.apply(grid, new GridCommand.Restore(2, null, null));
    server.apply(grid, Commands.UNDO);
    server.apply(grid, Commands.UNDO);
    ViewLayout rich = new ViewLayout(null, "col.salary > 7771", null, null, null, null, null);
    server.apply(Catalogue.ID, new CatalogueCommand.SaveView(grid, null, "salary", rich));
    assertThat(ask(EDITOR, path + "/query", "{}").text()).contains("7771", "bold");
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean(path, null);
    assertClean(path + "/query", "{}");
    assertClean(path + "/query", "{'at':2}");
    assertClean(path + "/export?format=csv", null);
    assertClean(path + "/export?format=json&at=2", null);
    assertClean(path + "/read", "{'type':'rules'}");
    assertClean(path + "/read", "{'type':'completion','source':'col.','offset':4,'filter':true}");
    assertClean("/api/data/" + nameOf(grid), null);
    assertClean("/api/docs/" + grid + "/events", null);
    assertClean("/api/docs/" + grid + "/history", "{'type':'timeline'}");
    assertClean("/api/docs/" + grid + "/history", "{'type':'timeline','row':1}");
    assertClean("/api/docs/" + grid + "/history", "{'type':'comparison','from':1,'to':5}");
    assertClean(
        ask(EDITOR, path + "/export-link", "{'format':'csv'}").as(Http.ExportLink.class).url(),
        null);
    assertThat(ask(EDITOR, path + "/query", "{}").text()).contains("ann").doesNotContain("bold");
    assertThat(
            ask(EDITOR, path + "/query", "{'view':{'search':'777'}}").as(Http.Page.class).total())
        .isZero();
    ask(EDITOR, path + "/query", "{'view':{'filter':'col.salary > 1'}}")
        .isError(Code.INVALID, "salary");
    ask(EDITOR, path + "/query", "{'view':{'sort':[{'column':'c2'}]}}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, path + "/read", "{'type':'totals','columns':['c2']}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, path + "/read", "{'type':'values','column':'c2'}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, "/api/docs/" + grid + "/log", null).isError(Code.FORBIDDEN, "hidden");
    ask(EDITOR, "/api/docs/catalogue/events", null).isError(Code.FORBIDDEN, "catalogue");
    try (TestSocket socket = server.connect(EDITOR)) {
      socket.follow(Catalogue.ID, null, null);
      assertThat(Json.text(socket.next())).contains(grid).doesNotContain("salary");
    }
    assertThat(ask(BUILDER, path + "/query", "{}").text()).contains("7771", "bold");
  }

  @Test
  void noMomentOfThePastTellsOfAHiddenColumn() {
    // As the first text, the hidden column is what history would otherwise call rows by.
    String grid = server.importCsv("n,salary,team\n1,x7771,red\n2,x8882,blue\n");
    String history = "/api/docs/" + grid + "/history";
    server.apply(grid, Commands.setCell(1, "c2", "x9993"));
    server.apply(grid, Commands.setCell(1, "c3", "green"));
    server.apply(grid, new GridCommand.DuplicateRows(List.of(1L)));
    server.apply(grid, new GridCommand.DeleteRows(List.of(2L)));
    server
        .post("/api/grids/" + grid + "/import?filename=a.csv&key=n", "n,salary\n7,y7771\n")
        .isOk();
    server.apply(
        grid, new GridCommand.SetFormatting("column salary:\n  style(bold=True)\n", null, null));
    server.apply(grid, new GridCommand.RenameColumn("c2", "salary then"));
    server.apply(grid, new GridCommand.DeleteColumn("c2"));
    server.apply(grid, Commands.UNDO);
    server.apply(grid, new GridCommand.Restore(1, List.of(1L), List.of("c2")));
    server.apply(grid, new GridCommand.Restore(2, null, null));
    server.apply(grid, Commands.UNDO);
    long last = server.apply(grid, new GridCommand.DeleteColumn("c2")).seq();
    assertThat(ask(EDITOR, history, "{'type':'timeline'}").text()).matches(SECRETS);
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean("/api/docs/" + grid + "/events", null);
    for (String scope :
        List.of("", ",'row':1", ",'row':2", ",'row':4", ",'column':'c3'", ",'user':'admin'")) {
      assertClean(history, "{'type':'timeline'" + scope + "}");
    }
    for (String scope : List.of("'column':'c2'", "'row':1,'column':'c2'")) {
      ask(EDITOR, history, "{'type':'timeline'," + scope + "}").isError(Code.INVALID, "No column");
    }
    for (long seq = 1; seq <= last; seq++) {
      assertClean("/api/grids/" + grid + "/query", "{'at':%d}".formatted(seq));
      assertClean("/api/grids/" + grid + "/export?at=" + seq, null);
      assertClean(history, "{'type':'comparison','from':1,'to':%d}".formatted(seq));
      assertClean(history, "{'type':'comparison','from':%d,'to':%d}".formatted(seq, last));
    }
    String onlyHidden = "{'type':'comparison','from':1,'to':2,'changedOnly':true}";
    assertThat(ask(EDITOR, history, onlyHidden).json().path("total").asInt(-1)).isZero();
    ask(EDITOR, "/api/grids/" + grid + "/query", "{'at':1,'view':{'filter':'col.salary == 1'}}")
        .isError(Code.INVALID, "salary");

    String forks = "/api/grids/" + grid + "/fork";
    ask(EDITOR, forks, "{'name':'Mine','at':1}").isError(Code.FORBIDDEN, "not shared");
    String fork = ask(BUILDER, forks, "{'name':'Earlier','at':1}").as(Http.GridInfo.class).id();
    assertThat(server.values(fork)).matches(SECRETS);
    assertClean("/api/grids/" + fork + "/query", "{}");
    assertClean("/api/docs/" + fork + "/events", null);
  }

  @Test
  void anEditFromBeforeALimitCannotBeUndoneAndTellsNothing() {
    String grid = server.importCsv(STAFF);
    send(EDITOR, grid, Commands.setCell(1, "c3", "green")).isOk();
    long hidden = send(EDITOR, grid, Commands.setCell(1, "c2", 9993)).as(Http.Receipt.class).seq();
    share(grid, salaryHiddenBelow(Rights.BUILD));

    TestNode.Reply refused = send(EDITOR, grid, Commands.UNDO);
    refused.isError(Code.CONFLICT, "Cannot undo");
    assertThat(refused.text()).doesNotMatch(SECRETS);
    send(EDITOR, grid, new GridCommand.SkipChange(hidden)).isOk();
    send(EDITOR, grid, Commands.UNDO).isError(Code.FORBIDDEN, "read-only");
    TestNode.Reply stale = send(EDITOR, grid, Commands.setCell(1, "c1", "anne", "other"));
    stale.isError(Code.CONFLICT, "ann");
    assertThat(stale.text()).doesNotMatch(SECRETS);
    assertThat(server.values(grid)).contains("9993", "green");
  }

  @Test
  void aHiddenColumnIsInNoAppFormOrLookup() throws IOException {
    String grid = server.importCsv(STAFF);
    String name = nameOf(grid);
    String asking = server.importCsv("who\nann\n");
    String source = "column who:\n  format.enum(source='%s', value_column='".formatted(name);
    server.apply(
        asking,
        new GridCommand.SetFormatting(source + "name', display_column='salary')", null, null));
    String completion =
        Json.text(Map.of("type", "completion", "source", source, "offset", source.length()));
    String reads = "/api/grids/" + asking + "/read";
    assertThat(server.request(EDITOR, "POST", reads, completion).text()).contains("salary");
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean(reads, completion.getBytes(UTF_8));
    assertClean(reads, "{'type':'dropdown','row':1,'column':'c1'}");
    assertClean("/api/grids/" + asking + "/query", "{}");
    assertClean("/api/grids/" + asking + "/export", null);
    assertClean("/api/data/" + name + "/1", null);
    ask(EDITOR, "/api/data/" + name + "?salary=7771", null).isError(Code.INVALID, "salary");
    server.request(EDITOR, "PUT", "/api/data/" + name + "/2", Map.of("name", "rob")).isOk();
    assertThat(server.values(grid)).contains("[\"rob\",8882,\"blue\"]");

    TestAppSocket.write(
        server,
        "staff",
        """
        <App><DataSource id="all" url="/api/%s" />
          <Form when="{all.value}"><Text value="{JSON.stringify(all.value)}" /></Form></App>"""
            .formatted(name));
    String row = "/" + grid + "/1";
    try (TestAppSocket builders = new TestAppSocket(server, "_form", row, BUILDER);
        TestAppSocket editors = new TestAppSocket(server, "_form", row, EDITOR);
        TestAppSocket entry = new TestAppSocket(server, "_form", "/" + grid, EDITOR);
        TestAppSocket app = new TestAppSocket(server, "staff", "/", EDITOR)) {
      builders.shows("salary", "text", "'7771'").act("salary", "change", "9993");
      builders.shows("salary", "text", "'9993'");
      String draft = builders.prop("Form", "draft").asText();
      editors.shows("name", "text", "'ann'");
      assertThat(editors.prop("Form", "draft").asText()).isNotEqualTo(draft);
      assertThat(app.prop("Text", "value").asText()).contains("ann");
      for (TestAppSocket page : List.of(editors, entry, app)) {
        assertThat(withoutIds(page.received())).doesNotMatch(SECRETS);
      }
    }
  }

  @Test
  void hiddenAndReadOnlyCellsCannotBeChangedOrProbed() {
    String grid = server.importCsv(STAFF);
    share(grid, salaryHiddenBelow(Rights.ADMIN));
    assertThat(server.get("/api/audit?limit=1").text())
        .contains(nameOf(grid), "seeing 'salary' needs administrator (16)");

    send(EDITOR, grid, Commands.setCell(1, "c2", 1, 5)).isError(Code.INVALID, "No column");
    send(EDITOR, grid, Commands.setCell(1, "c3", "green")).isError(Code.FORBIDDEN, "read-only");
    send(EDITOR, grid, new GridCommand.DuplicateRows(List.of(2L))).as(Http.Receipt.class);
    send(BUILDER, grid, Commands.setCell(1, "c3", "green")).as(Http.Receipt.class);
    send(BUILDER, grid, new GridCommand.Restore(1, null, null))
        .isError(Code.FORBIDDEN, "not shared");
    ask(
            BUILDER,
            "/api/grids/" + grid + "/sharing",
            new Accounts.SharingChange(Sharing.DEFAULT, null))
        .isError(Code.FORBIDDEN, "not shared");
    assertThat(server.values(grid))
        .isEqualTo(
            "[['ann',7771,'green'],['bob',8882,'blue'],['bob',null,null]]".replace('\'', '"'));
  }
}
