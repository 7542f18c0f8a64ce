package dev.weft.grammar.script;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Excerpt;
import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;

/** Translates the pieces of script in an app. A piece with a mistake yields undefined. */
public final class Scripts {
  private static final Pattern SPACES = Pattern.compile("[ \\t\\r\\n]+");

  private Scripts() {}

  /** The text itself, if it has no bindings. */
  public static Optional<String> constant(Excerpt source, boolean collapseSpaces) {
    return nextBinding(source.text(), 0) < source.text().length()
        ? Optional.empty()
        : Optional.of(plain(source.text(), collapseSpaces));
  }

  /** Text with bindings. One binding alone keeps its type; anything else gives a string. */
  public static Parsed<Script> text(Excerpt source, boolean collapseSpaces) {
    return translate(source, unit -> "return " + interpolate(unit, collapseSpaces) + ";");
  }

  /** Statements. The translation takes an array of the event's arguments, and may wait. */
  public static Parsed<Script> handler(Excerpt source) {
    return translate(source, unit -> unit.functions.handler(statementsOf(source)));
  }

  /** A script file or tag, which may only declare variables and functions. */
  public static Parsed<List<Script.Declaration>> declarations(Excerpt source) {
    return attempt(
        source,
        List.of(),
        () ->
            statementsOf(source).stream()
                .flatMap(statement -> declarationsIn(statement, source))
                .toList());
  }

  private static Stream<Script.Declaration> declarationsIn(
      ScriptParser.StatementContext statement, Excerpt source) {
    if (statement instanceof ScriptParser.EmptyContext) {
      return Stream.empty();
    }
    if (statement instanceof ScriptParser.DeclareFunctionContext function) {
      Unit unit = new Unit(source);
      String value = unit.functions.function(function.arguments(), function.block());
      Script script = unit.finish("return " + value + ";", function.getStart().getStartIndex());
      return Stream.of(new Script.Declaration(function.NAME().getText(), script));
    }
    if (statement instanceof ScriptParser.DeclareContext declare
        && declare.declaration().VAR() != null) {
      return declare.declaration().declarator().stream().map(each -> variable(each, source));
    }
    throw new FirstMistake(
        statement.getStart(),
        "Only 'var' and 'function' may stand at the top of a script. Move this into a function.");
  }

  private static Script.Declaration variable(
      ScriptParser.DeclaratorContext declarator, Excerpt source) {
    if (!(declarator.primary() instanceof ScriptParser.NameContext name)) {
      throw new FirstMistake(declarator.getStart(), "Declare these variables one by one.");
    }
    Unit unit = new Unit(source);
    String value =
        declarator.single() == null ? "undefined" : unit.expressions.single(declarator.single());
    Script script = unit.finish("return " + value + ";", name.getStart().getStartIndex());
    return new Script.Declaration(name.getText(), script);
  }

  private static String interpolate(Unit unit, boolean collapseSpaces) {
    String text = unit.source.text();
    List<String> parts = new ArrayList<>();
    boolean hasWords = false;
    for (int at = 0; ; ) {
      int brace = nextBinding(text, at);
      String words = plain(text.substring(at, brace), collapseSpaces);
      hasWords |= !words.isBlank();
      parts.add(quote(words));
      if (brace == text.length()) {
        break;
      }
      List<CommonToken> tokens = ScriptTokens.ofBinding(text, brace + 1);
      parts.add("(" + unit.expressions.list(parserOf(tokens).binding().expression()) + ")");
      at = tokens.get(tokens.size() - 1).getStartIndex() + 1;
    }
    boolean alone = parts.size() == 3 && !hasWords;
    return alone ? parts.get(1) : "__w.join([" + String.join(",", parts) + "])";
  }

  private static int nextBinding(String text, int from) {
    int brace = text.indexOf('{', from);
    while (brace > from && text.charAt(brace - 1) == '\\') {
      brace = text.indexOf('{', brace + 1);
    }
    return brace < 0 ? text.length() : brace;
  }

  private static String plain(String text, boolean collapseSpaces) {
    String unescaped = text.replace("\\{", "{");
    return collapseSpaces ? SPACES.matcher(unescaped).replaceAll(" ") : unescaped;
  }

  static String quote(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  private static List<ScriptParser.StatementContext> statementsOf(Excerpt source) {
    return parserOf(ScriptTokens.ofStatements(source.text())).program().statement();
  }

  private static ScriptParser parserOf(List<CommonToken> tokens) {
    ScriptParser parser = new ScriptParser(new CommonTokenStream(new ListTokenSource(tokens)));
    FirstMistake.endsParsing(parser, token -> new FirstMistake(token, explain(token)));
    return parser;
  }

  private static String explain(Token token) {
    String shown = Diagnostic.quote(token.getText());
    if (token.getType() == Token.EOF || token.getText().equals("<EOF>")) {
      return "The script ends too early. Is a value or a closing bracket missing?";
    }
    if (token.getType() == ScriptLexer.UNSUPPORTED) {
      return "Script has no " + shown + ". Use plain objects and functions.";
    }
    if (token.getType() == ScriptLexer.STRAY && "\"'".contains(token.getText())) {
      return "This string is never closed.";
    }
    if (token.getType() >= ScriptLexer.POWER && token.getType() <= ScriptLexer.COALESCE) {
      return "A value is missing beside " + shown + ".";
    }
    return shown + " does not fit here. Is a value, an operator or a bracket missing before it?";
  }

  private static Parsed<Script> translate(Excerpt source, Function<Unit, String> body) {
    Unit unit = new Unit(source);
    return attempt(source, new Unit(source).finish("", 0), () -> unit.finish(body.apply(unit), 0));
  }

  private static <T> Parsed<T> attempt(Excerpt source, T whenBroken, Supplier<T> translation) {
    FirstMistake found;
    try {
      return new Parsed<>(translation.get(), List.of());
    } catch (FirstMistake mistake) {
      found = mistake;
    } catch (StackOverflowError chain) {
      found = new FirstMistake(0, "This expression is too long. Split it.");
    }
    return new Parsed<>(whenBroken, List.of(found.in(source)));
  }
}
