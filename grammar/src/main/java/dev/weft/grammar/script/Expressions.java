package dev.weft.grammar.script;

import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.script.ScriptParser.ArgumentsContext;
import dev.weft.grammar.script.ScriptParser.ArrayContext;
import dev.weft.grammar.script.ScriptParser.AtomContext;
import dev.weft.grammar.script.ScriptParser.BinaryContext;
import dev.weft.grammar.script.ScriptParser.CallContext;
import dev.weft.grammar.script.ScriptParser.ExpressionContext;
import dev.weft.grammar.script.ScriptParser.FieldContext;
import dev.weft.grammar.script.ScriptParser.FunctionContext;
import dev.weft.grammar.script.ScriptParser.GroupContext;
import dev.weft.grammar.script.ScriptParser.IndexContext;
import dev.weft.grammar.script.ScriptParser.ItemContext;
import dev.weft.grammar.script.ScriptParser.LiteralContext;
import dev.weft.grammar.script.ScriptParser.MemberContext;
import dev.weft.grammar.script.ScriptParser.NameContext;
import dev.weft.grammar.script.ScriptParser.NewContext;
import dev.weft.grammar.script.ScriptParser.ObjectContext;
import dev.weft.grammar.script.ScriptParser.OperandContext;
import dev.weft.grammar.script.ScriptParser.PostfixContext;
import dev.weft.grammar.script.ScriptParser.PrefixContext;
import dev.weft.grammar.script.ScriptParser.PrimaryContext;
import dev.weft.grammar.script.ScriptParser.SingleContext;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Translates expressions. Each result is safe to use as an operand, and null-safe. */
final class Expressions {
  /** Built-in methods that change their receiver. */
  private static final Pattern CHANGING =
      Pattern.compile(
          "push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set.*");

  /** Array methods whose callback may have to wait. */
  private static final Pattern ITERATING =
      Pattern.compile("forEach|map|flatMap|filter|find|findIndex|some|every|reduce");

  /**
   * Methods of a promise. The call before one has been awaited, so there is none to call them on.
   */
  private static final Pattern CHAINING = Pattern.compile("then|catch|finally");

  private final Unit unit;

  Expressions(Unit unit) {
    this.unit = unit;
  }

  String list(ExpressionContext expression) {
    return expression.single().stream().map(this::single).collect(Collectors.joining(","));
  }

  String single(SingleContext single) {
    if (single.ARROW() != null) {
      return unit.functions.arrow(single);
    }
    if (single.assign != null) {
      String target = unit.patterns.target(single.operand());
      return "(" + target + single.assign.getText() + single(single.value) + ")";
    }
    String first = operand(single.operand());
    return single.then == null
        ? first
        : "(%s?%s:%s)".formatted(first, single(single.then), single(single.otherwise));
  }

  String operand(OperandContext operand) {
    if (operand instanceof AtomContext atom) {
      return primary(atom.primary());
    }
    if (operand instanceof MemberContext member) {
      if (member.operand().getStart().getText().equals("$props")
          && member.operand() instanceof AtomContext) {
        unit.noteProperty(member.NAME().getSymbol());
      }
      return operand(member.operand()) + "?." + member.NAME().getText();
    }
    if (operand instanceof IndexContext index) {
      return operand(index.operand()) + "?.[" + list(index.expression()) + "]";
    }
    if (operand instanceof CallContext call) {
      String arguments = argumentsOf(call);
      String constructor = constructorOf(call.operand());
      return constructor != null
          ? "(new " + constructor + "(" + arguments + "))"
          : unit.functions.awaited(call(call, arguments));
    }
    if (operand instanceof PostfixContext postfix) {
      return "(" + unit.patterns.target(postfix.operand()) + postfix.STEP().getText() + ")";
    }
    if (operand instanceof PrefixContext prefix) {
      return prefix(prefix);
    }
    BinaryContext binary = (BinaryContext) operand;
    return "(%s %s %s)"
        .formatted(operand(binary.operand(0)), binary.op.getText(), operand(binary.operand(1)));
  }

  /** {@code toast.promise(save(), …)} is about the wait itself, so that one call is not awaited. */
  private String argumentsOf(CallContext call) {
    List<ItemContext> items = call.arguments().item();
    boolean followsWork =
        call.operand() instanceof MemberContext method
            && method.NAME().getText().equals("promise")
            && method.operand().getText().equals("toast");
    if (!followsWork
        || items.isEmpty()
        || !(items.get(0).single().operand() instanceof CallContext work)
        || !work.getText().equals(items.get(0).getText())
        || constructorOf(work.operand()) != null) {
      return items(call.arguments());
    }
    return Stream.concat(
            Stream.of(call(work, argumentsOf(work))), items.stream().skip(1).map(this::item))
        .collect(Collectors.joining(","));
  }

  private String prefix(PrefixContext prefix) {
    if (prefix.AWAIT() != null) {
      return unit.functions.awaited(operand(prefix.operand()));
    }
    boolean writes = prefix.STEP() != null || prefix.DELETE() != null;
    String operand = writes ? unit.patterns.target(prefix.operand()) : operand(prefix.operand());
    return "(" + prefix.op.getText() + " " + operand + ")";
  }

  private String call(CallContext call, String arguments) {
    OperandContext callee = call.operand();
    boolean optional = call.SAFE_DOT() != null;
    String invocation = (optional ? "?.(" : "(") + arguments + ")";
    if (callee instanceof MemberContext method) {
      String name = method.NAME().getText();
      if (CHAINING.matcher(name).matches()) {
        String work = unit.functions.deferred(() -> operand(method.operand()));
        return "__w.chain(%s,\"%s\",[%s])".formatted(work, name, arguments);
      }
      if (ITERATING.matcher(name).matches() && !optional) {
        return "__w.each(%s,\"%s\",[%s])".formatted(operand(method.operand()), name, arguments);
      }
      if (CHANGING.matcher(name).matches()) {
        return unit.patterns.touched(method.operand()) + "?." + name + invocation;
      }
    } else if (callee instanceof AtomContext atom
        && atom.primary() instanceof NameContext name
        && !optional) {
      return "__w.callable(%s,\"%s\")%s".formatted(operand(callee), name.getText(), invocation);
    }
    return operand(callee) + invocation;
  }

  /** For {@code new A.B}, which the grammar reads as a member of {@code new A}. */
  private @Nullable String constructorOf(OperandContext callee) {
    if (callee instanceof MemberContext member) {
      String owner = constructorOf(member.operand());
      return owner == null ? null : owner + "." + member.NAME().getText();
    }
    return callee instanceof AtomContext atom && atom.primary() instanceof NewContext creation
        ? unit.reference(creation.NAME().getSymbol())
        : null;
  }

  private String primary(PrimaryContext primary) {
    if (primary instanceof NameContext) {
      return unit.reference(primary.getStart());
    }
    if (primary instanceof LiteralContext literal) {
      // An attribute that runs over several lines may break one inside a string.
      return "(" + literal.getText().replaceAll("(?<!\\\\)\\r?\\n", "\\\\n") + ")";
    }
    if (primary instanceof NewContext creation) {
      return "(new " + unit.reference(creation.NAME().getSymbol()) + ")";
    }
    if (primary instanceof FunctionContext function) {
      return function(function);
    }
    if (primary instanceof GroupContext group) {
      List<ItemContext> items = group.arguments().item();
      if (items.isEmpty() || items.stream().anyMatch(item -> item.SPREAD() != null)) {
        throw new FirstMistake(group.getStart(), "These parameters need '=>' and a body.");
      }
      return "(" + items(group.arguments()) + ")";
    }
    if (primary instanceof ArrayContext array) {
      return array(array, this::item);
    }
    if (primary instanceof ObjectContext object) {
      return object.field().stream().map(this::field).collect(Collectors.joining(",", "({", "})"));
    }
    return Functions.children(primary)
        .map(part -> part instanceof ExpressionContext hole ? list(hole) : part.getText())
        .collect(Collectors.joining());
  }

  private String function(FunctionContext function) {
    if (function.NAME() == null) {
      return unit.functions.function(function.arguments(), function.block());
    }
    String name = function.NAME().getText();
    String value =
        unit.withLocals(
            Set.of(name), () -> unit.functions.function(function.arguments(), function.block()));
    return "(()=>{const %s=%s;return %s;})()".formatted(name, value, name);
  }

  /** Keeps the commas as written, since a pattern may skip items. */
  static String array(ArrayContext array, Function<ItemContext, String> translation) {
    StringBuilder code = new StringBuilder();
    boolean afterItem = false;
    for (ParseTree part : array.children) {
      if (part instanceof ItemContext item) {
        if (afterItem) {
          throw new FirstMistake(item.getStart(), "A comma is missing before this item.");
        }
        code.append(translation.apply(item));
      } else {
        code.append(part.getText());
      }
      afterItem = part instanceof ItemContext;
    }
    return code.toString();
  }

  private String items(ArgumentsContext arguments) {
    return arguments.item().stream().map(this::item).collect(Collectors.joining(","));
  }

  private String item(ItemContext item) {
    String value = single(item.single());
    return item.SPREAD() == null ? value : "...(" + value + "??[])";
  }

  String key(FieldContext field) {
    return field.key != null ? field.key.getText() : "[" + single(field.computed) + "]";
  }

  private String field(FieldContext field) {
    if (field.SPREAD() != null) {
      return "..." + single(field.value);
    }
    if (field.value != null) {
      return key(field) + ":" + single(field.value);
    }
    if (field.block() != null) {
      return key(field) + ":" + unit.functions.function(field.arguments(), field.block());
    }
    if (field.NAME() == null || field.fallback != null) {
      throw new FirstMistake(field.getStart(), "This property needs ':' and a value.");
    }
    return key(field) + ":" + unit.reference(field.key);
  }
}
