package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Display;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesMistake;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.data.LooseRows;
import dev.weft.server.rules.Painter;
import dev.weft.server.rules.Presets;
import dev.weft.server.rules.Rules;
import dev.weft.server.rules.Workspace;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import dev.weft.server.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** How a Table's cells look: by the rules in its markup, and else by those of its grid. */
final class TableRules {
  private static final String RULES = "rules";

  /** The loaded items as a table, whose columns are these fields. */
  private record Painted(List<String> fields, Rules rules, Painter painter) {}

  private final Instance self;
  private final Rows rows;
  private final TableColumns columns;
  private final Cell<String> source;
  private final Cell<Optional<Painted>> painted;

  static void declare(ComponentType type) {
    type.serverProperty(
        RULES,
        PropertyKind.TEXT,
        "[Formatting rules](app-data.md#formatting) for its cells, best in CDATA.");
  }

  TableRules(Instance self, Rows rows, TableColumns columns) {
    this.self = self;
    this.rows = rows;
    this.columns = columns;
    source = self.lifetime().computed(this::checkedSource);
    painted = self.lifetime().computed(this::paint);
    Cell<List<RulesMistake>> misfits =
        self.lifetime()
            .computed(() -> painted.get().map(found -> found.rules().mistakes()).orElse(List.of()));
    // Whether a rule fits depends on the data, so the table goes on with the others.
    self.whenSettled(
        () -> misfits.get().stream().limit(1).map(this::errorOf).forEach(self.session()::report));
  }

  @Nullable Display displayOf(Item item, TableColumns.Spec spec) {
    Display ofGrid =
        item.display() == null || spec.source() < 0 ? null : item.display().get(spec.source());
    Painted found = painted.get().orElse(null);
    int column = found == null ? -1 : found.fields().indexOf(spec.field());
    if (found == null || column < 0) {
      return ofGrid;
    }
    int slot = rows.isGrid() ? item.index() - rows.loaded().get(0).index() : (int) item.place();
    Display own = found.painter().cell(slot, column);
    if (own == null || ofGrid == null) {
      return own == null ? ofGrid : own;
    }
    return new Display(
        own.text() == null ? ofGrid.text() : own.text(),
        own.style() == null ? ofGrid.style() : own.style());
  }

  /** Markup indents the rules, whose headers must start at the left edge. */
  private String checkedSource() {
    String text = self.props().text(RULES).orElse("").stripTrailing().stripIndent().strip();
    List<RulesMistake> mistakes = Rules.checkWithoutGrid(text, Presets.BUILT_IN);
    if (!mistakes.isEmpty()) {
      throw errorOf(mistakes.get(0));
    }
    return text;
  }

  private Optional<Painted> paint() {
    if (!self.props().has(RULES) || source.get().isEmpty() || rows.loaded().isEmpty()) {
      return Optional.empty();
    }
    List<String> fields =
        rows.isGrid()
            ? rows.columns().stream().map(ColumnInfo::name).toList()
            : columns.allFields();
    Table table = tableOf(fields);
    Rules rules = Rules.lenient(source.get(), table.infos(), Presets.BUILT_IN);
    if (rows.isGrid() && rules.namesRows()) {
      throw new ScriptError(
          "A Table reads a grid in windows, so its 'rules' cannot name a row. Give that rule to the grid.");
    }
    return Optional.of(new Painted(fields, rules, rules.painter(table, Workspace.EMPTY)));
  }

  private Table tableOf(List<String> fields) {
    Stream<Value> items =
        rows.isGrid()
            ? rows.loaded().stream().map(Item::value)
            : Sandbox.elements(rows.array()).stream();
    List<List<JsonNode>> cells = items.map(item -> cellsOf(item, fields)).toList();
    try {
      return rows.isGrid()
          ? LooseRows.tableWith(rows.columns(), cells)
          : LooseRows.tableOf(fields, cells);
    } catch (Refusal misfit) {
      throw new ScriptError("The rules cannot read this data. " + misfit.getMessage());
    }
  }

  private List<JsonNode> cellsOf(Value item, List<String> fields) {
    Sandbox sandbox = self.sandbox();
    return fields.stream()
        .map(field -> sandbox.json(DataSource.select(sandbox, item, field)))
        .toList();
  }

  private ScriptError errorOf(RulesMistake mistake) {
    return new ScriptError(
        "Line %d of 'rules': %s".formatted(mistake.line(), mistake.message()),
        self.template().place());
  }
}
