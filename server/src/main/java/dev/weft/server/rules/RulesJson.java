package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.rules.Block;
import dev.weft.grammar.rules.Quoting;
import dev.weft.grammar.rules.RulesPrinter;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.grammar.rules.Scope;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesDocument;
import dev.weft.protocol.RulesDocument.JsonRule;
import dev.weft.protocol.RulesDocument.ScopedRules;
import dev.weft.server.table.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Converts between rules as text and as JSON. The text is what a grid stores, so JSON is checked
 * here only for its shape, and for its meaning when the text is compiled.
 */
public final class RulesJson {
  private static final Pattern CELL_ID = Pattern.compile("tcell_\\d+-[\\w-]+");

  private RulesJson() {}

  /**
   * Comments are left out.
   *
   * @throws Refusal if the text does not parse
   */
  public static RulesDocument fromText(String source) {
    Parsed<List<Block>> parsed = RulesSyntax.rules(source);
    new Mistakes(parsed.diagnostics()).refuseAny("Rules");
    return new RulesDocument(parsed.tree().stream().map(RulesJson::scoped).toList());
  }

  /**
   * Writes one line for each rule.
   *
   * @throws Refusal naming the path of the first field that has the wrong shape
   */
  public static String toText(RulesDocument document) {
    List<String> blocks = new ArrayList<>();
    for (int i = 0; i < document.scopes().size(); i++) {
      ScopedRules scope = document.scopes().get(i);
      String path = "scopes[" + i + "]";
      StringBuilder block = new StringBuilder(header(scope, path)).append(":\n");
      for (int j = 0; j < scope.rules().size(); j++) {
        block.append(ruleLine(scope.rules().get(j), path + ".rules[" + j + "]"));
      }
      if (!scope.rules().isEmpty()) {
        blocks.add(block.toString());
      }
    }
    return String.join("\n", blocks);
  }

  static String ruleLine(JsonRule rule, String path) {
    List<String> parts = new ArrayList<>();
    if (rule.style() != null) {
      parts.add(RulesPrinter.call("style", CallJson.style(rule.style(), path + ".style")));
    }
    if (rule.formatter() != null) {
      parts.add(
          RulesPrinter.call("format", CallJson.format(rule.formatter(), path + ".formatter")));
    }
    if (parts.isEmpty()) {
      throw wrong(path, "a rule needs a style, a formatter or both.");
    }
    if (rule.condition() != null) {
      parts.add(
          "if "
              + RulesPrinter.condition(ConditionJson.read(rule.condition(), path + ".condition")));
    }
    return "    " + String.join(" ", parts) + "\n";
  }

  static Refusal wrong(String path, String message) {
    return Refusal.invalid(path + ": " + message);
  }

  static Map<String, JsonNode> fieldsOf(JsonNode object) {
    Map<String, JsonNode> fields = new LinkedHashMap<>();
    object.properties().forEach(field -> fields.put(field.getKey(), field.getValue()));
    return fields;
  }

  /** A JSON string, number or boolean as the value of a literal. */
  static Object literal(JsonNode json, String path) {
    if (json.isTextual() && Text.isWellFormed(json.textValue())) {
      return json.textValue();
    }
    if (json.isBoolean()) {
      return json.booleanValue();
    }
    if (json.isNumber() && Double.isFinite(json.doubleValue())) {
      return json.doubleValue() + 0.0;
    }
    throw wrong(
        path,
        "expected text, a number, true or false, not " + Problem.quote(json.toString()) + ".");
  }

  private static ScopedRules scoped(Block block) {
    List<JsonRule> rules = block.rules().stream().map(RulesJson::jsonRule).toList();
    Scope scope = requireNonNull(block.scope());
    if (scope instanceof Scope.OfColumn whole) {
      return new ScopedRules(whole.column().text(), null, null, rules);
    }
    if (scope instanceof Scope.OfRow row) {
      return new ScopedRules(null, row.row(), null, rules);
    }
    if (scope instanceof Scope.OfCell cell) {
      return new ScopedRules(cell.column().text(), cell.row(), null, rules);
    }
    Scope.OfCellId cell = (Scope.OfCellId) scope;
    return new ScopedRules(null, null, "tcell_" + cell.rowId() + "-" + cell.columnId(), rules);
  }

  private static JsonRule jsonRule(Block.Rule rule) {
    return new JsonRule(
        rule.condition() == null ? null : fieldsOf(ConditionJson.write(rule.condition())),
        rule.style() == null ? null : CallJson.styleFields(rule.style()),
        rule.format() == null ? null : CallJson.formatFields(rule.format()));
  }

  private static String header(ScopedRules scope, String path) {
    String column = scope.column();
    Integer row = scope.row();
    if (row != null && row < 0) {
      throw wrong(path + ".row", "rows count from 0.");
    }
    if (scope.cell() != null) {
      if (column != null || row != null || !CELL_ID.matcher(scope.cell()).matches()) {
        throw wrong(path + ".cell", "give an id such as tcell_7-c2, and then no column or row.");
      }
      return "cell " + scope.cell();
    }
    if (column != null) {
      return row == null
          ? "column " + Quoting.name(column)
          : "cell (" + Quoting.name(column) + ", " + row + ")";
    }
    if (row == null) {
      throw wrong(path, "a scope needs a column, a row, both, or a cell.");
    }
    return "row " + row;
  }
}
