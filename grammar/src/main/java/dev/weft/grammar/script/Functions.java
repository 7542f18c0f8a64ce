package dev.weft.grammar.script;

import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.script.ScriptParser.ArgumentsContext;
import dev.weft.grammar.script.ScriptParser.AtomContext;
import dev.weft.grammar.script.ScriptParser.BlockContext;
import dev.weft.grammar.script.ScriptParser.CallContext;
import dev.weft.grammar.script.ScriptParser.DeclarationContext;
import dev.weft.grammar.script.ScriptParser.DeclareFunctionContext;
import dev.weft.grammar.script.ScriptParser.ExpressionContext;
import dev.weft.grammar.script.ScriptParser.ForEachContext;
import dev.weft.grammar.script.ScriptParser.GroupContext;
import dev.weft.grammar.script.ScriptParser.ItemContext;
import dev.weft.grammar.script.ScriptParser.NameContext;
import dev.weft.grammar.script.ScriptParser.NestedContext;
import dev.weft.grammar.script.ScriptParser.OperandContext;
import dev.weft.grammar.script.ScriptParser.PrefixContext;
import dev.weft.grammar.script.ScriptParser.PrimaryContext;
import dev.weft.grammar.script.ScriptParser.SingleContext;
import dev.weft.grammar.script.ScriptParser.StatementContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/**
 * Translates functions, and with them the implicit await.
 *
 * <p>A function that calls anything becomes a generator, which yields each promise that a call
 * returns. The runtime drives it at once, and returns a promise only if it really has to wait. So
 * one function serves a binding, which needs its value now, and a handler, which may wait.
 */
final class Functions {
  private final Unit unit;
  private boolean mayWait;

  Functions(Unit unit) {
    this.unit = unit;
  }

  /** The value of an expression that may give a promise. */
  String awaited(String expression) {
    return mayWait
        ? "((__t=" + expression + ") instanceof Promise?yield __t:__t)"
        : "(" + expression + ")";
  }

  /** A function that gives the value of an expression, for whoever must catch its failure. */
  String deferred(Supplier<String> expression) {
    return "__w.fn(function*(){let __t;return " + expression.get() + ";},{self:this})";
  }

  String function(ArgumentsContext parameters, BlockContext body) {
    return translate(parameters.item(), null, body, false);
  }

  String arrow(SingleContext arrow) {
    ParserRuleContext body = arrow.block() != null ? arrow.block() : arrow.result;
    PrimaryContext head = arrow.operand() instanceof AtomContext atom ? atom.primary() : null;
    if (head instanceof NameContext name) {
      return translate(List.of(), name.getText(), body, true);
    }
    if (head instanceof GroupContext group) {
      return translate(group.arguments().item(), null, body, true);
    }
    throw new FirstMistake(arrow.getStart(), "Put the function that starts here in parentheses.");
  }

  /**
   * A handler gives the value of its last statement. If that is all there is and it names or is a
   * function, the function is called with the event's arguments.
   */
  String handler(List<StatementContext> written) {
    List<StatementContext> body = written.stream().filter(Statements::isSomething).toList();
    if (body.size() == 1 && body.get(0) instanceof NestedContext braces) {
      return handler(braces.block().statement());
    }
    mayWait = true;
    Set<String> names = new HashSet<>();
    body.forEach(statement -> collectVars(statement, names));
    String code =
        unit.withLocals(names, () -> unit.statements.sequence(body, last -> resultOf(last, body)));
    return "return __w.fn(function*(){" + located(code) + "})();";
  }

  private String resultOf(ExpressionContext last, List<StatementContext> body) {
    String value = unit.expressions.list(last);
    SingleContext single = last.single(0);
    boolean acts = single.assign != null || (single.ARROW() == null && isCall(single.operand()));
    return body.size() > 1 || acts ? value : awaited("__w.apply((" + value + "),__a)");
  }

  private static boolean isCall(OperandContext operand) {
    return operand instanceof CallContext;
  }

  private String translate(
      List<ItemContext> parameters, @Nullable String lone, ParserRuleContext body, boolean arrow) {
    Set<String> names = new HashSet<>();
    if (lone != null) {
      names.add(lone);
    }
    parameters.forEach(parameter -> Patterns.collectNames(parameter.single(), names));
    collectVars(body, names);
    boolean outerMayWait = mayWait;
    String code =
        unit.withLocals(
            names,
            () -> {
              mayWait = false;
              String head = "(" + (lone != null ? lone : unit.patterns.items(parameters)) + ")";
              mayWait = hasCall(body);
              String rest = "{" + bodyOf(body) + "}";
              if (mayWait) {
                return "__w.fn(function*" + head + rest + (arrow ? ",{self:this})" : ")");
              }
              return arrow ? "(" + head + "=>" + rest + ")" : "(function" + head + rest + ")";
            });
    mayWait = outerMayWait;
    return code;
  }

  private String bodyOf(ParserRuleContext body) {
    return body instanceof BlockContext block
        ? located(unit.statements.sequence(block.statement(), null))
        : "let __t;return " + unit.expressions.single((SingleContext) body) + ";";
  }

  /** Each statement notes its offset in {@code __at}, which an error takes with it. */
  private String located(String statements) {
    String file = Scripts.quote(unit.source.file().name());
    return "let __t,__at=0;try{%s}catch(__e){throw __w.placed(__e,%s,__at);}"
        .formatted(statements, file);
  }

  private static boolean hasCall(ParseTree tree) {
    return tree instanceof CallContext
        || (tree instanceof PrefixContext prefix && prefix.AWAIT() != null)
        || children(tree).anyMatch(Functions::hasCall);
  }

  /** A {@code var} belongs to its whole function, wherever in it it stands. */
  private static void collectVars(ParseTree tree, Set<String> names) {
    if (tree instanceof DeclarationContext declaration && declaration.VAR() != null) {
      declaration.declarator().forEach(each -> Patterns.collectNames(each.primary(), names));
    } else if (tree instanceof ForEachContext loop && loop.VAR() != null) {
      Patterns.collectNames(loop.primary(), names);
    }
    if (!(tree instanceof SingleContext || tree instanceof DeclareFunctionContext)) {
      children(tree).forEach(child -> collectVars(child, names));
    }
  }

  static Stream<ParseTree> children(ParseTree tree) {
    return IntStream.range(0, tree.getChildCount()).mapToObj(tree::getChild);
  }
}
