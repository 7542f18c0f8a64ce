package dev.weft.grammar.script;

import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.script.ScriptParser.ArrayContext;
import dev.weft.grammar.script.ScriptParser.DeclarationContext;
import dev.weft.grammar.script.ScriptParser.DeclaratorContext;
import dev.weft.grammar.script.ScriptParser.DeclareContext;
import dev.weft.grammar.script.ScriptParser.DeclareFunctionContext;
import dev.weft.grammar.script.ScriptParser.DoWhileContext;
import dev.weft.grammar.script.ScriptParser.EmptyContext;
import dev.weft.grammar.script.ScriptParser.EvaluateContext;
import dev.weft.grammar.script.ScriptParser.ExpressionContext;
import dev.weft.grammar.script.ScriptParser.ForContext;
import dev.weft.grammar.script.ScriptParser.ForEachContext;
import dev.weft.grammar.script.ScriptParser.IfContext;
import dev.weft.grammar.script.ScriptParser.LeaveContext;
import dev.weft.grammar.script.ScriptParser.NameContext;
import dev.weft.grammar.script.ScriptParser.NestedContext;
import dev.weft.grammar.script.ScriptParser.PrimaryContext;
import dev.weft.grammar.script.ScriptParser.StatementContext;
import dev.weft.grammar.script.ScriptParser.SwitchCaseContext;
import dev.weft.grammar.script.ScriptParser.SwitchContext;
import dev.weft.grammar.script.ScriptParser.TryContext;
import dev.weft.grammar.script.ScriptParser.WhileContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Translates statements. */
final class Statements {
  private final Unit unit;

  Statements(Unit unit) {
    this.unit = unit;
  }

  static boolean isSomething(StatementContext statement) {
    return !(statement instanceof EmptyContext);
  }

  /** With {@code result}, a last statement that is an expression is returned, in that form. */
  String sequence(
      List<StatementContext> statements, @Nullable Function<ExpressionContext, String> result) {
    return unit.withLocals(
        declaredIn(statements),
        () -> {
          StringBuilder code = new StringBuilder(hoisted(statements));
          for (int i = 0; i < statements.size(); i++) {
            StatementContext statement = statements.get(i);
            boolean last = i == statements.size() - 1;
            if (last && result != null && statement instanceof EvaluateContext value) {
              code.append(mark(value)).append("return " + result.apply(value.expression()) + ";");
            } else {
              code.append(marked(statement));
            }
          }
          return code.toString();
        });
  }

  private static Set<String> declaredIn(List<StatementContext> statements) {
    Set<String> names = new HashSet<>();
    for (StatementContext statement : statements) {
      if (statement instanceof DeclareContext declare) {
        collectNames(declare.declaration(), names);
      } else if (statement instanceof DeclareFunctionContext function) {
        names.add(function.NAME().getText());
      }
    }
    return names;
  }

  private static void collectNames(DeclarationContext declaration, Set<String> names) {
    declaration.declarator().forEach(each -> Patterns.collectNames(each.primary(), names));
  }

  /** Functions can be called above their declarations. */
  private String hoisted(List<StatementContext> statements) {
    StringBuilder code = new StringBuilder();
    for (StatementContext statement : statements) {
      if (statement instanceof DeclareFunctionContext function) {
        String value = unit.functions.function(function.arguments(), function.block());
        code.append("let " + function.NAME().getText() + "=" + value + ";");
      }
    }
    return code.toString();
  }

  private String mark(StatementContext statement) {
    return "__at=" + unit.offsetOf(statement.getStart()) + ";";
  }

  private String marked(StatementContext statement) {
    boolean silent = !isSomething(statement) || statement instanceof DeclareFunctionContext;
    return silent ? "" : mark(statement) + translate(statement);
  }

  private String block(List<StatementContext> statements) {
    return "{" + sequence(statements, null) + "}";
  }

  private String body(StatementContext statement) {
    return block(List.of(statement));
  }

  private String value(@Nullable ExpressionContext expression) {
    return expression == null ? "" : unit.expressions.list(expression);
  }

  private String translate(StatementContext statement) {
    if (statement instanceof NestedContext nested) {
      return block(nested.block().statement());
    }
    if (statement instanceof DeclareContext declare) {
      return declaration(declare.declaration()) + ";";
    }
    if (statement instanceof IfContext branch) {
      String then = "if(" + value(branch.expression()) + ")" + body(branch.statement(0));
      return branch.ELSE() == null ? then : then + "else" + body(branch.statement(1));
    }
    if (statement instanceof ForContext loop) {
      return countingLoop(loop);
    }
    if (statement instanceof ForEachContext loop) {
      return eachLoop(loop);
    }
    if (statement instanceof WhileContext loop) {
      return "while(" + value(loop.expression()) + ")" + body(loop.statement());
    }
    if (statement instanceof DoWhileContext loop) {
      return "do" + body(loop.statement()) + "while(" + value(loop.expression()) + ");";
    }
    if (statement instanceof SwitchContext choice) {
      return choice(choice);
    }
    if (statement instanceof TryContext attempt) {
      return attempt(attempt);
    }
    if (statement instanceof LeaveContext leave) {
      return leave.word.getText() + " " + value(leave.expression()) + ";";
    }
    return "(" + value(((EvaluateContext) statement).expression()) + ");";
  }

  private String declaration(DeclarationContext declaration) {
    StringJoiner code = new StringJoiner(",", declaration.kind.getText() + " ", "");
    for (DeclaratorContext each : declaration.declarator()) {
      String target = unit.patterns.primary(each.primary());
      code.add(each.single() == null ? target : target + "=" + initialiser(each));
    }
    return code.toString();
  }

  /** Taking a value apart is as null-safe as a dot. */
  private String initialiser(DeclaratorContext declarator) {
    String value = unit.expressions.single(declarator.single());
    if (declarator.primary() instanceof NameContext) {
      return value;
    }
    return "(" + value + (declarator.primary() instanceof ArrayContext ? ")??[]" : ")??{}");
  }

  private String countingLoop(ForContext loop) {
    Set<String> names = new HashSet<>();
    if (loop.declaration() != null) {
      collectNames(loop.declaration(), names);
    }
    return unit.withLocals(
        names,
        () -> {
          String first =
              loop.declaration() != null ? declaration(loop.declaration()) : value(loop.first);
          return "for(%s;%s;%s)%s"
              .formatted(first, value(loop.test), value(loop.step), body(loop.statement()));
        });
  }

  private String eachLoop(ForEachContext loop) {
    Set<String> names = new HashSet<>();
    if (loop.kind != null) {
      Patterns.collectNames(loop.primary(), names);
    }
    String kind = loop.kind == null ? "" : loop.kind.getText();
    // Data that has not arrived yet is an empty list here, as it is undefined after a dot.
    String items = "(" + value(loop.expression()) + ")??[]";
    return unit.withLocals(
        names,
        () -> {
          String target = unit.patterns.primary(loop.primary());
          return "for(%s %s %s %s)%s"
              .formatted(kind, target, loop.OF().getText(), items, body(loop.statement()));
        });
  }

  private String choice(SwitchContext choice) {
    List<StatementContext> all =
        choice.switchCase().stream().flatMap(each -> each.statement().stream()).toList();
    String subject = value(choice.expression());
    return unit.withLocals(
        declaredIn(all),
        () -> {
          StringBuilder code = new StringBuilder("{" + hoisted(all) + "switch(" + subject + "){");
          for (SwitchCaseContext each : choice.switchCase()) {
            code.append(
                each.CASE() == null ? "default:" : "case " + value(each.expression()) + ":");
            each.statement().forEach(statement -> code.append(marked(statement)));
          }
          return code + "}}";
        });
  }

  private String attempt(TryContext attempt) {
    if (attempt.rescue == null && attempt.last == null) {
      throw new FirstMistake(attempt.getStart(), "This 'try' needs a 'catch' or a 'finally'.");
    }
    String code = "try" + block(attempt.body.statement());
    if (attempt.rescue != null) {
      PrimaryContext error = attempt.primary();
      Set<String> names = new HashSet<>();
      if (error != null) {
        Patterns.collectNames(error, names);
      }
      Supplier<String> head = () -> error == null ? "" : "(" + unit.patterns.primary(error) + ")";
      code +=
          unit.withLocals(names, () -> "catch" + head.get() + block(attempt.rescue.statement()));
    }
    return attempt.last == null ? code : code + "finally" + block(attempt.last.statement());
  }
}
