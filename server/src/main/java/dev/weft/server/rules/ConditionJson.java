package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.Span;
import dev.weft.grammar.rules.Condition;
import dev.weft.grammar.rules.Name;
import dev.weft.grammar.rules.Operand;
import dev.weft.grammar.rules.Operator;
import dev.weft.grammar.rules.RulesPrinter;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Converts between conditions and the {@code condition} object of the JSON form. */
final class ConditionJson {
  private static final List<String> OPERAND_FIELDS = List.of("col", "row", "expression");
  private static final List<String> COMPARISON_FIELDS =
      List.of("operator", "value", "not", "case_sensitive", "col", "row", "expression");

  private ConditionJson() {}

  static ObjectNode write(Condition condition) {
    if (condition instanceof Condition.Not not) {
      ObjectNode inner = write(not.inner());
      return inner.has("not") ? inner.without("not") : inner.put("not", true);
    }
    if (condition instanceof Condition.Or or) {
      return joined("or", or.parts());
    }
    if (condition instanceof Condition.And and) {
      return joined("and", and.parts());
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    Operator operator = comparison.operator();
    ObjectNode json =
        comparison.subject() instanceof Operand.ThisCell
            ? object()
            : reference(comparison.subject());
    json.put("operator", operator.symbol());
    List<JsonNode> arguments =
        comparison.arguments().stream().map(ConditionJson::argument).toList();
    if (operator == Operator.IN || operator == Operator.BETWEEN) {
      json.putArray("value").addAll(arguments);
    } else if (!operator.isUnary()) {
      json.set("value", arguments.get(0));
    }
    return comparison.exactCase() ? json.put("case_sensitive", true) : json;
  }

  static Condition read(Map<String, JsonNode> fields, String path) {
    Condition condition;
    if (fields.containsKey("and")) {
      condition = new Condition.And(parts(fields, "and", path));
    } else if (fields.containsKey("or")) {
      condition = new Condition.Or(parts(fields, "or", path));
    } else {
      condition = comparison(fields, path);
    }
    return flag(fields, "not", path) ? new Condition.Not(condition) : condition;
  }

  private static ObjectNode joined(String word, List<Condition> parts) {
    ObjectNode json = object();
    ArrayNode items = json.putArray(word);
    parts.forEach(part -> items.add(write(part)));
    return json;
  }

  private static JsonNode argument(Operand operand) {
    return operand instanceof Operand.Literal literal
        ? Values.toJson(literal.value())
        : reference(operand);
  }

  private static ObjectNode reference(Operand operand) {
    if (operand instanceof Operand.InColumn in) {
      return object().put("col", in.column().text());
    }
    if (operand instanceof Operand.InRow in) {
      return object().put("row", in.row());
    }
    if (operand instanceof Operand.InCell in) {
      return object().put("col", in.column().text()).put("row", in.row());
    }
    return object().put("expression", RulesPrinter.operand(operand));
  }

  private static List<Condition> parts(Map<String, JsonNode> fields, String word, String path) {
    requireOnly(fields, List.of(word, "not"), path);
    JsonNode items = requireNonNull(fields.get(word));
    if (!items.isArray() || items.isEmpty()) {
      throw RulesJson.wrong(path + "." + word, "expected a list of one or more conditions.");
    }
    List<Condition> parts = new ArrayList<>();
    for (JsonNode item : items) {
      parts.add(read(RulesJson.fieldsOf(item), path + "." + word + "[" + parts.size() + "]"));
    }
    return parts;
  }

  private static Condition comparison(Map<String, JsonNode> fields, String path) {
    requireOnly(fields, COMPARISON_FIELDS, path);
    String symbol = fields.getOrDefault("operator", NullNode.getInstance()).asText("");
    Optional<Operator> operator = Operator.of(symbol);
    if (operator.isEmpty()) {
      List<String> symbols = Stream.of(Operator.values()).map(Operator::symbol).toList();
      throw RulesJson.wrong(
          path + ".operator",
          "no operator is named " + Problem.quote(symbol) + "." + Mistakes.cure(symbol, symbols));
    }
    JsonNode value = fields.getOrDefault("value", NullNode.getInstance());
    return new Condition.Comparison(
        operand(fields, path),
        operator.get(),
        arguments(operator.get(), value, path + ".value"),
        flag(fields, "case_sensitive", path));
  }

  private static List<Operand> arguments(Operator operator, JsonNode value, String path) {
    if (operator.isUnary()) {
      return List.of();
    }
    if (operator == Operator.IN) {
      if (!value.isArray()) {
        throw RulesJson.wrong(path, "in takes a list.");
      }
      return value
          .valueStream()
          .<Operand>map(item -> new Operand.Literal(RulesJson.literal(item, path)))
          .toList();
    }
    if (operator == Operator.BETWEEN) {
      if (!value.isArray() || value.size() != 2) {
        throw RulesJson.wrong(path, "between takes a list of two bounds.");
      }
      return List.of(readArgument(value.get(0), path), readArgument(value.get(1), path));
    }
    return List.of(readArgument(value, path));
  }

  private static Operand readArgument(JsonNode json, String path) {
    if (!json.isObject() || json.isEmpty()) {
      return new Operand.Literal(RulesJson.literal(json, path));
    }
    Map<String, JsonNode> fields = RulesJson.fieldsOf(json);
    requireOnly(fields, OPERAND_FIELDS, path);
    return operand(fields, path);
  }

  private static Operand operand(Map<String, JsonNode> fields, String path) {
    JsonNode column = fields.get("col");
    JsonNode row = fields.get("row");
    JsonNode expression = fields.get("expression");
    if (expression != null) {
      if (column != null || row != null || !expression.isTextual()) {
        throw RulesJson.wrong(path + ".expression", "expected text, and then no col or row.");
      }
      Parsed<Optional<Operand>> parsed = RulesSyntax.operand(expression.textValue());
      new Mistakes(parsed.diagnostics()).refuseAny(path + ".expression");
      return parsed.tree().orElseThrow(() -> RulesJson.wrong(path + ".expression", "it is empty."));
    }
    if (row != null && !(row.isIntegralNumber() && row.canConvertToInt() && row.intValue() >= 0)) {
      throw RulesJson.wrong(path + ".row", "expected a row number, counting from 0.");
    }
    if (column == null) {
      return row == null
          ? new Operand.ThisCell(Span.START)
          : new Operand.InRow(row.intValue(), Span.START);
    }
    if (!column.isTextual()) {
      throw RulesJson.wrong(path + ".col", "expected a column's name.");
    }
    Name name = new Name(column.textValue(), Span.START);
    return row == null ? new Operand.InColumn(name) : new Operand.InCell(name, row.intValue());
  }

  private static boolean flag(Map<String, JsonNode> fields, String key, String path) {
    JsonNode json = fields.getOrDefault(key, BooleanNode.FALSE);
    if (!json.isBoolean()) {
      throw RulesJson.wrong(path + "." + key, "expected true or false.");
    }
    return json.booleanValue();
  }

  private static void requireOnly(Map<String, JsonNode> fields, List<String> known, String path) {
    for (String key : fields.keySet()) {
      if (!known.contains(key)) {
        throw RulesJson.wrong(
            path, "no field is named " + Problem.quote(key) + "." + Mistakes.cure(key, known));
      }
    }
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
