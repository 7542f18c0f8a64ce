package dev.weft.grammar.script;

import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.script.ScriptParser.ArrayContext;
import dev.weft.grammar.script.ScriptParser.AtomContext;
import dev.weft.grammar.script.ScriptParser.FieldContext;
import dev.weft.grammar.script.ScriptParser.IndexContext;
import dev.weft.grammar.script.ScriptParser.ItemContext;
import dev.weft.grammar.script.ScriptParser.MemberContext;
import dev.weft.grammar.script.ScriptParser.NameContext;
import dev.weft.grammar.script.ScriptParser.ObjectContext;
import dev.weft.grammar.script.ScriptParser.OperandContext;
import dev.weft.grammar.script.ScriptParser.PrimaryContext;
import dev.weft.grammar.script.ScriptParser.SingleContext;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;

/** Translates what is assigned to or declared: a name, a member, or a destructuring pattern. */
final class Patterns {
  private final Unit unit;

  Patterns(Unit unit) {
    this.unit = unit;
  }

  static void collectNames(SingleContext pattern, Set<String> names) {
    if (pattern.operand() instanceof AtomContext atom) {
      collectNames(atom.primary(), names);
    }
  }

  static void collectNames(PrimaryContext pattern, Set<String> names) {
    if (pattern instanceof NameContext name) {
      names.add(name.getText());
    } else if (pattern instanceof ArrayContext array) {
      array.item().forEach(item -> collectNames(item.single(), names));
    } else if (pattern instanceof ObjectContext object) {
      for (FieldContext field : object.field()) {
        if (field.value != null) {
          collectNames(field.value, names);
        } else if (field.key != null) {
          names.add(field.key.getText());
        }
      }
    }
  }

  /** The runtime is told of each object that is written to, so that deep changes count. */
  String target(OperandContext target) {
    if (target instanceof MemberContext member) {
      return touched(member.operand()) + "." + member.NAME().getText();
    }
    if (target instanceof IndexContext index) {
      return touched(index.operand()) + "[" + unit.expressions.list(index.expression()) + "]";
    }
    if (target instanceof AtomContext atom) {
      return primary(atom.primary());
    }
    throw notAssignable(target);
  }

  String touched(OperandContext object) {
    return "__w.touch(" + unit.expressions.operand(object) + ")";
  }

  String primary(PrimaryContext pattern) {
    if (pattern instanceof NameContext name) {
      return unit.reference(name.getStart());
    }
    if (pattern instanceof ArrayContext array) {
      return Expressions.array(array, this::item);
    }
    if (pattern instanceof ObjectContext object) {
      return object.field().stream().map(this::field).collect(Collectors.joining(",", "{", "}"));
    }
    throw notAssignable(pattern);
  }

  String items(List<ItemContext> items) {
    return items.stream().map(this::item).collect(Collectors.joining(","));
  }

  private String item(ItemContext item) {
    return (item.SPREAD() == null ? "" : "...") + withDefault(item.single());
  }

  private String withDefault(SingleContext pattern) {
    if (pattern.ASSIGN() != null) {
      return target(pattern.operand()) + "=" + unit.expressions.single(pattern.value);
    }
    if (pattern.getChildCount() > 1) {
      throw notAssignable(pattern);
    }
    return target(pattern.operand());
  }

  private String field(FieldContext field) {
    if (field.SPREAD() != null) {
      return "..." + withDefault(field.value);
    }
    String key = unit.expressions.key(field) + ":";
    if (field.value != null) {
      return key + withDefault(field.value);
    }
    if (field.NAME() == null || field.block() != null) {
      throw notAssignable(field);
    }
    String name = key + unit.reference(field.key);
    return field.fallback == null ? name : name + "=" + unit.expressions.single(field.fallback);
  }

  private static FirstMistake notAssignable(ParserRuleContext place) {
    return new FirstMistake(
        place.getStart(), "Nothing can be assigned to this. To compare, write '==='.");
  }
}
