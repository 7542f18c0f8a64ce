package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Display;
import dev.weft.protocol.Json;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.script.Cell;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;

/** A Table: which of its rows the page sees, and in what order. */
final class DataTable {
  private static final String NO_DATA = "noDataTemplate";
  private static final int MAX_FILTER_CHARACTERS = 200;

  static final ComponentType TYPE =
      new ComponentType("Table", "Rows and columns. Without Columns, it shows every field.")
          .with(Rows::declare)
          .serverProperty(
              "sortBy", PropertyKind.TEXT, "The field to sort by, until the user chooses another.")
          .serverProperty("sortDirection", PropertyKind.TEXT, "`ascending` or `descending`.")
          .serverProperty("canSort", PropertyKind.FLAG, "False takes that from the user.")
          .serverProperty("canResize", PropertyKind.FLAG, "False takes that from the user.")
          .serverProperty("menu", PropertyKind.FLAG, "Gives each header a menu.")
          .property(
              "filterBar",
              PropertyKind.FLAG,
              "Puts a box under each header, for a text or a comparison such as `>5`.")
          .property("hideHeader", PropertyKind.FLAG, "Leaves out the names of the columns.")
          .property(
              "hideSelectionCheckboxesHeader",
              PropertyKind.FLAG,
              "Leaves out the box that selects all.")
          .property("iconSortAsc", PropertyKind.TEXT, "In place of the icon `sortasc:Table`.")
          .property("iconSortDesc", PropertyKind.TEXT, "In place of `sortdesc:Table`.")
          .property(
              "iconNoSort",
              PropertyKind.TEXT,
              "In place of `nosort:Table`, and shown at all times.")
          .property(
              "alwaysShowSortingIndicator",
              PropertyKind.FLAG,
              "Marks the columns that can be sorted.")
          .property("hideNoDataView", PropertyKind.FLAG, "Says nothing when there are no rows.")
          .property("headerHeight", PropertyKind.TEXT, "In pixels.")
          .property(
              "rowHeight",
              PropertyKind.TEXT,
              "In pixels. Without it, every row is as tall as the tallest so far.")
          .property("striped", PropertyKind.FLAG, "Shades every other row.")
          .property("shadow", PropertyKind.FLAG, "Gives the table a shadow.")
          .property(
              "showBusy", PropertyKind.FLAG, "If false, nothing shows that data is on its way.")
          .property("autoFocus", PropertyKind.FLAG, "Takes the focus when it appears.")
          .serverProperty(NO_DATA, PropertyKind.TEMPLATE, "For when there are no rows.")
          .serverProperty(
              "rowDisabledPredicate",
              PropertyKind.DATA,
              "A function that is true of an item that is greyed out.")
          .serverProperty(
              "isPaginated", PropertyKind.FLAG, "Whether it has pages. It has with `pageSize`.")
          .property("paginationControlsLocation", PropertyKind.TEXT, "`bottom`, `top` or `both`.")
          .property(
              "alwaysShowPagination",
              PropertyKind.FLAG,
              "True shows the buttons for one page too, and false never.")
          .with(Pager::declare)
          .with(Picking.Switches.ROWS::declare)
          .event("willSort", "Gets the field and the direction. False stops it.")
          .event("sortingDidChange", "Gets the field and the direction.")
          .with(TableEdits::declare)
          .with(TableRules::declare)
          .member(
              "export(format?, filename?)",
              "Downloads the rows as sorted and filtered: `pdf`, `csv`, `xlsx`, `json`, `arrow`, or `raw` for JSON with every field.")
          .member(
              "autosize(fit?)",
              "Sizes the columns: `fit` to their content, `scale` that to the table's width, or `equal`.")
          .shows("columns", PropertyKind.DATA)
          .shows("rows", PropertyKind.DATA)
          .shows("offset", PropertyKind.NUMBER)
          .shows("sort", PropertyKind.DATA)
          .shows("filters", PropertyKind.DATA)
          .shows("paged", PropertyKind.FLAG)
          .shows("selectedCount", PropertyKind.NUMBER)
          .controlledBy(DataTable::new);

  private final Instance self;
  private final Supplier<Span> onScreen;
  private final Setting sort;
  private final Cell<Value> filters;
  private final Rows rows;
  private final Pager pager;
  private final Picking picking;
  private final TableColumns columns;
  private final TableRules rules;

  private DataTable(Instance self) {
    this.self = self;
    onScreen = Span.onScreen(self);
    sort =
        new Setting(
            self,
            "sort",
            () ->
                List.of(
                    self.props().text("sortBy").orElse(""),
                    self.props().text("sortDirection").orElse("ascending")));
    filters = self.kept("filters", Map::of);
    rows = new Rows(self, this::arrangement, this::wanted);
    pager = new Pager(self, rows::total);
    picking = new Picking(self, rows, Picking.Switches.ROWS, this::page);
    columns = new TableColumns(self, rows, this::shown);
    rules = new TableRules(self, rows, columns);
    new TableEdits(self, rows, columns, picking).listen();
    self.slots().template(NO_DATA, self.scope(), rows::isEmpty);
    self.show("columns", () -> columns.all().stream().map(columns::describe).toList());
    self.show("rows", () -> shown().stream().map(this::describe).toList());
    self.show(
        "offset",
        () -> shown().stream().findFirst().map(item -> item.index() - page().first()).orElse(0));
    self.show("total", () -> page().count());
    self.show("sort", sort::get);
    self.show("filters", filters);
    self.show("paged", this::isPaged);
    self.show("selectedCount", picking::count);
    self.on(
        "sort",
        args ->
            columns
                .withId(args.path(0).asText())
                .filter(columns::canSort)
                .ifPresent(spec -> sortBy(spec.field(), args.path(1).asText())));
    self.on("filter", args -> filterBy(args.path(0)));
    TableExport export = new TableExport(self, rows, columns);
    self.api()
        .pageMethod("autosize")
        .method("export", arguments -> export.start(arguments.text(0), arguments.text(1)));
  }

  private boolean isPaged() {
    return self.props().flag("isPaginated", self.props().has("pageSize"));
  }

  private Span page() {
    int first = isPaged() ? pager.index() * pager.size() : 0;
    return new Span(first, isPaged() ? Math.min(pager.size(), rows.total() - first) : rows.total());
  }

  private Span wanted() {
    Span span = onScreen.get();
    if (!isPaged()) {
      return span;
    }
    int count = Math.max(0, Math.min(span.count(), pager.size() - span.first()));
    return new Span(pager.index() * pager.size() + span.first(), count);
  }

  private List<Item> shown() {
    return rows.within(wanted());
  }

  private Arrangement arrangement() {
    String field = sort.get().path(0).asText();
    SortedMap<String, String> typed = new TreeMap<>();
    self.sandbox().json(filters.get()).forEachEntry((name, text) -> typed.put(name, text.asText()));
    boolean descending = sort.get().path(1).asText().startsWith("desc");
    return new Arrangement(
        field.isEmpty() ? List.of() : List.of(new Arrangement.Order(field, descending)), typed);
  }

  /** Without a direction, the sort ends. */
  private void sortBy(String field, String wanted) {
    String direction = wanted.equals("descending") ? wanted : "ascending";
    String by = wanted.isEmpty() ? "" : field;
    self.fire("willSort", by, direction)
        .onSuccess(
            verdict -> {
              if (!Calls.isFalse(verdict)) {
                sort.set(List.of(by, direction));
                pager.go(0);
                self.fire("sortingDidChange", by, direction);
              }
            });
  }

  /** Only by what the table shows, or the answers would give away its other fields. */
  private void filterBy(JsonNode typed) {
    ObjectNode allowed = Json.mapper().createObjectNode();
    for (TableColumns.Spec spec : columns.all()) {
      String text = typed.path(spec.field()).asText("");
      if (self.props().flag("filterBar", false) && columns.isField(spec) && !text.isEmpty()) {
        allowed.put(
            spec.field(), text.substring(0, Math.min(text.length(), MAX_FILTER_CHARACTERS)));
      }
    }
    self.assign(filters, allowed);
    pager.go(0);
  }

  private JsonNode describe(Item item) {
    ObjectNode row = Json.mapper().createObjectNode().put("key", item.key());
    row.put("selected", picking.has(item))
        .put("locked", picking.isLocked(item))
        .put("disabled", picking.isDisabled(item));
    ArrayNode values = row.putArray("values");
    ArrayNode display = row.putArray("display");
    for (TableColumns.Spec spec : columns.all()) {
      // A template may show less than its field holds.
      values.add(columns.isCustom(spec) ? NullNode.getInstance() : columns.cellOf(item, spec));
      Display look = rules.displayOf(item, spec);
      display.addPOJO(
          look == null || !columns.isCustom(spec) ? look : new Display(null, look.style()));
    }
    return row;
  }
}
