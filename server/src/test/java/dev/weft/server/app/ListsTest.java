package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ListsTest {
  private static final String FRUIT =
      "var.fruit=\"{[{ id: 1, name: 'pear', n: 10, cost: 'secret' }, { id: 2, name: 'Fig' }, { id: 3, name: 'apple', n: 9 }]}\"";

  private static AppUpdate.AppNode the(TestPage page, String type) {
    return page.all()
        .filter(node -> node.type().equals(type))
        .findFirst()
        .orElseThrow(() -> new AssertionError(page.text()));
  }

  private static String cells(TestPage page) {
    return the(page, "Table").props().findValues("values").toString().replace("\"", "");
  }

  private static String column(TestPage page, int index) {
    return the(page, "Table").props().at("/columns/" + index + "/id").asText();
  }

  @Test
  void aTableSortsFiltersAndPagesAndSendsOnlyItsColumns() {
    String main =
        """
        <App %s><Table data="{fruit}" sortBy="name" pageSize="2" filterBar onWillSort="(by) => by !== 'name'">
          <Column bindTo="name"/><Column bindTo="n"/></Table></App>""";
    try (TestPage page = TestPage.of(main.formatted(FRUIT))) {
      String table = the(page, "Table").id();
      assertThat(cells(page)).isEqualTo("[[apple,9], [Fig,null]]");
      assertThat(cells(page.act(table, "page", 99))).isEqualTo("[[pear,10]]");
      assertThat(page.nodes.toString()).doesNotContain("secret");
      assertThat(cells(page.act(table, "sort", column(page, 0), "descending")))
          .isEqualTo("[[pear,10]]");
      assertThat(cells(page.act(table, "sort", column(page, 1), "descending")))
          .isEqualTo("[[pear,10], [apple,9]]");
      assertThat(cells(page.act(table, "filter", Map.of("n", "<10", "cost", "x"))))
          .isEqualTo("[[apple,9]]");
      assertThat(page.errors()).isEmpty();
    }
  }

  private static String looks(TestPage page) {
    return Json.text(the(page, "Table").props().findValues("display")).replace("\"", "");
  }

  @Test
  void rulesInTheMarkupFormatAnArrayAndFollowItsChanges() {
    String main =
        """
        <App var.bills="{[{ id: 1, sum: 1200, due: '2027-01-05', paid: true }, { id: 2, sum: -3, due: '' }]}">
          <Table data="{bills}" sortBy="sum">
            <property name="rules"><![CDATA[
              column sum:
                  format("USD")
                  style(color="red") if col.paid == true
              cell (due, 0):
                  format("short_date")
            ]]></property>
            <Column bindTo="sum"/><Column bindTo="due"/></Table>
          <Button label="undo" onClick="bills[0].paid = false"/></App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(looks(page))
          .isEqualTo(
              "[[{text:-$3.00},null],[{text:$1,200.00,style:{color:red}},{text:05/01/2027}]]");
      assertThat(looks(page.click("undo"))).contains("{text:$1,200.00},");
      assertThat(page.errors()).isEmpty();
    }
  }

  @Test
  void aMistakeInRulesIsNamed() {
    String main = "<App %s><Table data='{fruit}' rules='column %s:\n  %s(bold=True)'/></App>";
    try (TestPage page = TestPage.of(main.formatted(FRUIT, "name", "stile"))) {
      assertThat(page.text()).contains("Line 2 of 'rules'");
    }
    try (TestPage page = TestPage.of(main.formatted(FRUIT, "nmae", "style"))) {
      assertThat(cells(page)).contains("pear");
      assertThat(page.errors()).singleElement().asString().contains("Line 1 of 'rules'", "nmae");
    }
  }

  @Test
  void aTablesRulesLieOverThoseOfItsGrid() {
    String main =
        "<App><Table data='/api/big' rules='%s:\n  style(color=\"red\") if value > 5'/></App>";
    Response window =
        CallsTest.json(
            """
            {'name': 'big', 'grid': 'g', 'view': {}, 'columns': [{'id': 'c0', 'name': 'n', 'type': 'integer'}],
             'total': 900, 'limited': false, 'rights': 4, 'offset': 10, 'lines': [
             {'row': 41, 'fields': {'n': 2}}, {'row': 5, 'fields': {'n': 7}, 'display': [{'text': 'seven'}]}]}""");
    try (TestPage page = TestPage.of(main.formatted("column n"))) {
      page.answer(Request.Fetch.class, window);
      assertThat(looks(page)).isEqualTo("[[null],[{text:seven,style:{color:red}}]]");
    }
    try (TestPage page = TestPage.of(main.formatted("row 0"))) {
      page.answer(Request.Fetch.class, window);
      assertThat(page.text()).contains("cannot name a row");
    }
  }

  @Test
  void editsPassTheirHandlersInOrderAndMethodsChangeTheArray() {
    String main =
        """
        <App %s>{fruit.map(f => f.name)}
          <Table id="t" data="{fruit}" onChange="toast('table')" onDelete="(item) => item.id !== 1">
            <ColumnGroup onChange="(value) => { toast('group'); return value !== 'bad' }">
              <Column bindTo="name" editable onChange="(value, change) => toast(change.previous)"/></ColumnGroup>
            <Column bindTo="n"/></Table>
          <Button label="go" onClick="t.insert({ name: 'new' }, 1); t.delete(0); t.delete(2); t.move(0, 2)"/></App>""";
    try (TestPage page = TestPage.of(main.formatted(FRUIT))) {
      String table = the(page, "Table").id();
      for (String value : List.of("bad", "plum")) {
        page.act(
            table,
            "edit",
            1,
            List.of(Map.of("row", "1", "column", column(page, 0), "value", value)));
      }
      page.act(
          table, "edit", 2, List.of(Map.of("row", "1", "column", column(page, 1), "value", 1)));
      assertThat(page.toasts())
          .containsExactly(
              "pear", "group", "pear", "group", "table", "That cell cannot be changed.");
      assertThat(cells(page)).startsWith("[[plum,10]");
      assertThat(page.click("go").errors()).isEmpty();
      assertThat(page.text()).isEqualTo("new,apple,plum");
    }
  }

  @Test
  void aListGroupsItsItemsAndHoldsOnlyThoseOnScreen() {
    String main =
        """
        <App %s><List data="{fruit}" groupBy="{(f) => f.n ? 'some' : 'none'}" orderBy="name"
            defaultGroups="{['none', 'empty']}" hideEmptyGroups="false">
          <property name="groupHeaderTemplate">/{$group.key}{$group.items.length}:</property>{$item.name}</List></App>""";
    try (TestPage page = TestPage.of(main.formatted(FRUIT))) {
      assertThat(page.text()).isEqualTo("/none1:Fig/empty0:/some2:applepear");
      assertThat(page.act(the(page, "List").id(), "toggleGroup", "some").text())
          .endsWith("/some2:");
    }
    try (TestPage page =
        TestPage.of(
            "<App><TestData id='d' rows='5000'/><List data='{d}'>{$item.id},</List></App>")) {
      assertThat(page.act(the(page, "List").id(), "span", 4998, 50).text()).isEqualTo("4999,5000,");
    }
  }

  @Test
  void aListAsksAGridForTheWindowOnScreen() {
    String main =
        """
        <App><List orderBy="{{ field: 'n', direction: 'desc' }}">
          <property name="data"><DataSource url="/api/big" queryParams="{{ kind: 'a' }}"/></property>
          {$itemIndex}:{$item.n}</List></App>""";
    try (TestPage page = TestPage.of(main)) {
      page.act(the(page, "List").id(), "span", 2_000_000, 50);
      Request.Fetch asked = (Request.Fetch) page.requests.lastEntry().getValue();
      assertThat(asked.query().toString())
          .isEqualTo("{\"kind\":\"a\",\"_window\":\"2000000,50\",\"_sort\":\"-n\"}");
      Response window =
          CallsTest.json(
              """
              {'name': 'big', 'grid': 'g', 'view': {}, 'columns': [], 'total': 3000000, 'limited': false, 'rights': 4,
               'offset': 2000000, 'lines': [{'row': 1, 'fields': {'n': 7}}]}""");
      page.session.accept(TestPage.NOW, new Input.Reply(page.requests.lastKey(), window));
      assertThat(page.text()).isEqualTo("2000000:7");
    }
  }

  @Test
  void tilesShareTheirSelectionThroughAVariable() {
    String main =
        """
        <App %s var.state="{{ kept: 1 }}">{JSON.stringify(state)}
          <TileGrid data="{fruit}" itemsSelectable syncWithVar="state" onContextMenu="toast($item.name)"
            onDeleteAction="(focused, items, ids) => toast(focused.name + ids)">{$selected ? 'x' : 'o'}</TileGrid>
          <TileGrid data="{fruit}" syncWithVar="state" onSelectionDidChange="(items) => toast(items.length)">{$selected ? 'x' : 'o'}</TileGrid></App>""";
    try (TestPage page = TestPage.of(main.formatted(FRUIT))) {
      String tiles = the(page, "TileGrid").id();
      page.act(tiles, "select", "3", "only")
          .act(tiles, "select", "1", "range")
          .act(tiles, "select", "2", "toggle");
      assertThat(page.text()).isEqualTo("{\"kept\":1,\"selectedIds\":[1,3]}xoxxox");
      page.act(tiles, "key", "delete", "2").act(tiles, "itemMenu", "3");
      assertThat(page.toasts()).containsExactly("1", "3", "2", "Fig1,3", "apple");
    }
  }

  @Test
  void paginationFollowsTheUserAndItsProperty() {
    String main =
        """
        <App var.at="{0}">{p.currentPage}<Button label="reset" onClick="at = 0"/>
          <Pagination id="p" itemCount="95" pageIndex="{at}" pageSizeOptions="{[10, 25]}"
            onPageDidChange="(page, size, total) => { at = page; toast([page, size, total]) }"/></App>""";
    try (TestPage page = TestPage.of(main)) {
      String pages = the(page, "Pagination").id();
      assertThat(
              page.act(pages, "page", 50)
                  .act(pages, "pageSize", 7)
                  .act(pages, "pageSize", 25)
                  .text())
          .isEqualTo("4");
      assertThat(page.toasts()).containsExactly("9,10,95", "3,25,95");
      assertThat(page.click("reset").text()).isEqualTo("1");
    }
  }
}
