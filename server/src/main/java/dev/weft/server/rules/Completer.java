package dev.weft.server.rules;

import dev.weft.grammar.rules.Caret;
import dev.weft.grammar.rules.Operand;
import dev.weft.grammar.rules.Quoting;
import dev.weft.grammar.rules.RulesPrinter;
import dev.weft.grammar.rules.Scope;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Completion;
import dev.weft.protocol.Completion.Suggestion;
import dev.weft.protocol.Completion.SuggestionKind;
import dev.weft.server.table.Table;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Suggests what to type next in rules or a filter, from the grammar and the grid. It never throws.
 */
public final class Completer {
  public static final int MAX_SUGGESTIONS = 200;
  private static final int FIRST_ROWS = 10;
  private static final LocalDateTime SAMPLE_TIME = LocalDateTime.of(2026, 3, 14, 15, 9, 26);

  private final Caret caret;
  private final Table table;
  private final Presets presets;
  private final GridLookup grids;
  private final List<Suggestion> found = new ArrayList<>();

  private Completer(Caret caret, Table table, Presets presets, GridLookup grids) {
    this.caret = caret;
    this.table = table;
    this.presets = presets;
    this.grids = grids;
  }

  /** The offset counts UTF-16 units. Every column and value of the table may be suggested. */
  public static Completion inRules(
      String source, int offset, Table table, Presets presets, GridLookup grids) {
    return new Completer(Caret.inRules(source, offset), table, presets, grids).complete(source);
  }

  public static Completion inFilter(String source, int offset, Table table) {
    return new Completer(Caret.inFilter(source, offset), table, Presets.BUILT_IN, GridLookup.NONE)
        .complete(source);
  }

  private Completion complete(String source) {
    // On the right of a comparison, what the column holds is likelier than any keyword.
    if (caret.wanted().contains(Caret.Wanted.SUBJECT_VALUE)) {
      addValues(subjectColumn(), Completer::literal);
    }
    caret.keywords().forEach(keyword -> found.add(Keywords.suggestion(keyword)));
    caret.wanted().forEach(this::add);
    String typed = Text.fold(caret.typed());
    boolean touches = caret.from() > 0 && ")]\"'".indexOf(source.charAt(caret.from() - 1)) >= 0;
    Set<String> seen = new HashSet<>();
    List<Suggestion> suggestions =
        found.stream()
            .filter(one -> !caret.inQuotes() || one.insert().endsWith("\""))
            .filter(one -> Text.fold(one.label()).contains(typed) && seen.add(one.insert()))
            .sorted(Comparator.comparing(one -> !Text.fold(one.label()).startsWith(typed)))
            .limit(MAX_SUGGESTIONS)
            .map(one -> touches && !one.insert().equals(":") ? spaced(one) : one)
            .toList();
    return new Completion(caret.from(), caret.to(), suggestions);
  }

  private void add(Caret.Wanted wanted) {
    switch (wanted) {
      case COLUMN_NAME -> addColumns(table, "", caret.inQuotes() ? Quoting::text : Quoting::name);
      case COLUMN_OPERAND -> {
        if (!caret.inQuotes()) {
          addColumns(table, "col.", Quoting::name);
        }
      }
      case ROW_NUMBER -> addRows();
      case PRESET -> addPresets();
      case FORMAT_TYPE ->
          Stream.of(FormatType.values())
              .forEach(
                  type ->
                      offer(type.word(), type.word() + "(", SuggestionKind.FORMATTER, type.help()));
      case OPTION_NAME -> addOptionNames();
      case OPTION_VALUE -> addOptionValues();
      case MAPPING_KEY -> addValues(scopeColumn(), value -> Quoting.text(Values.toText(value)));
      case SUBJECT_VALUE -> {}
    }
  }

  private void addColumns(Table owner, String prefix, UnaryOperator<String> quoting) {
    for (ColumnInfo column : owner.infos()) {
      String insert = prefix + quoting.apply(column.name());
      offer(
          prefix.isEmpty() ? column.name() : insert,
          insert,
          SuggestionKind.COLUMN,
          column.type().wireName());
    }
  }

  private void addRows() {
    int last = table.rowCount() - 1;
    for (int row = 0; row < Math.min(FIRST_ROWS, last); row++) {
      offer("" + row, "" + row, SuggestionKind.VALUE, row == 0 ? "The first row" : "");
    }
    if (last >= 0) {
      offer("" + last, "" + last, SuggestionKind.VALUE, "The last row");
    }
  }

  private void addPresets() {
    Caret.OpenCall call = caret.call();
    if (call != null && call.isStyle()) {
      presets
          .styles()
          .keySet()
          .forEach(name -> offer(name, Quoting.text(name), SuggestionKind.PRESET, "style"));
    } else {
      presets
          .formats()
          .forEach(
              (name, spec) -> offer(name, Quoting.text(name), SuggestionKind.PRESET, sample(spec)));
    }
  }

  private void addOptionNames() {
    Caret.OpenCall call = caret.call();
    for (Option option : options()) {
      if (call != null && !call.options().containsKey(option.name())) {
        offer(option.name(), option.name() + "=", SuggestionKind.OPTION, option.help());
      }
    }
  }

  private void addOptionValues() {
    Map<String, String> given = caret.call() == null ? Map.of() : caret.call().options();
    String name = given.keySet().stream().reduce("", (earlier, later) -> later);
    Optional<Option> option =
        options().stream().filter(known -> known.name().equals(name)).findFirst();
    if (option.isEmpty()) {
      return;
    }
    for (String example : option.get().examples()) {
      String label = example.replace("\"", "");
      SuggestionKind kind = name.endsWith("color") ? SuggestionKind.COLOR : SuggestionKind.VALUE;
      offer(label, example, kind, name.equals("format") ? sampleDate(label) : "");
    }
    if (name.equals("source")) {
      grids.names().forEach(grid -> offer(grid, Quoting.text(grid), SuggestionKind.GRID, "grid"));
    } else if (name.equals("depends_on")) {
      addColumns(table, "", Quoting::text);
    } else if (EnumSources.GRID_COLUMNS.contains(name)) {
      addColumns(
          Objects.requireNonNullElse(grids.table(given.getOrDefault("source", "")), Table.EMPTY),
          "",
          Quoting::text);
    }
  }

  private void addValues(int column, Function<Object, String> asSource) {
    if (column != ColumnNames.MISSING) {
      for (Object value : FrequentValues.of(table, column, caret.typed())) {
        String insert = asSource.apply(value);
        offer(
            value instanceof Boolean ? insert : Values.toText(value),
            insert,
            SuggestionKind.VALUE,
            "in " + table.infos().get(column).name());
      }
    }
  }

  private List<Option> options() {
    Caret.OpenCall call = caret.call();
    if (call == null) {
      return List.of();
    }
    if (call.isStyle()) {
      return Styles.OPTIONS;
    }
    FormatSpec preset = call.preset() == null ? null : presets.formats().get(call.preset());
    Optional<FormatType> type =
        preset == null ? FormatType.named(call.type()) : Optional.of(preset.type());
    return type.map(FormatType::options).orElse(List.of());
  }

  private int subjectColumn() {
    return caret.subject() instanceof Operand.InColumn in
        ? new ColumnNames(table.infos()).indexOf(in.column().text())
        : scopeColumn();
  }

  private int scopeColumn() {
    ColumnNames columns = new ColumnNames(table.infos());
    if (caret.scope() instanceof Scope.OfColumn whole) {
      return columns.indexOf(whole.column().text());
    }
    if (caret.scope() instanceof Scope.OfCell cell) {
      return columns.indexOf(cell.column().text());
    }
    return caret.scope() instanceof Scope.OfCellId cell
        ? columns.indexOfId(cell.columnId())
        : ColumnNames.MISSING;
  }

  private void offer(String label, String insert, SuggestionKind kind, String detail) {
    found.add(new Suggestion(label, insert, kind, detail));
  }

  private static Suggestion spaced(Suggestion one) {
    return new Suggestion(one.label(), " " + one.insert(), one.kind(), one.detail());
  }

  private static String literal(Object value) {
    if (value instanceof Number) {
      return Values.toText(value);
    }
    return RulesPrinter.literal(value instanceof Boolean ? value : Values.toText(value));
  }

  private static String sampleDate(String pattern) {
    return Objects.toString(DateCellFormat.of(pattern).show(SAMPLE_TIME, GridLookup.NONE));
  }

  /** What a preset makes of a typical value. */
  private static String sample(FormatSpec spec) {
    Object value =
        switch (spec.type()) {
          case NUMBER -> Double.valueOf(spec.settings().has("multiplier") ? 0.125 : 9876.5);
          case DATE -> SAMPLE_TIME;
          case BOOLEAN -> true;
          case TEXT, CONSTANT -> "Some text";
          case ENUM -> null;
        };
    CellFormat format =
        spec.type().create(spec.settings(), ColumnNames.ANY, new Mistakes(List.of()));
    return Objects.requireNonNullElse(format.show(value, GridLookup.NONE), spec.type().word());
  }
}
