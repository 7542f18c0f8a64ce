package dev.weft.grammar.script;

import static dev.weft.grammar.script.ScriptLexer.ARROW;
import static dev.weft.grammar.script.ScriptLexer.AWAIT;
import static dev.weft.grammar.script.ScriptLexer.BLOCK_OPEN;
import static dev.weft.grammar.script.ScriptLexer.BRACE_CLOSE;
import static dev.weft.grammar.script.ScriptLexer.BRACE_OPEN;
import static dev.weft.grammar.script.ScriptLexer.BRACKET_CLOSE;
import static dev.weft.grammar.script.ScriptLexer.BRACKET_OPEN;
import static dev.weft.grammar.script.ScriptLexer.BREAK;
import static dev.weft.grammar.script.ScriptLexer.CASE;
import static dev.weft.grammar.script.ScriptLexer.CATCH;
import static dev.weft.grammar.script.ScriptLexer.COLON;
import static dev.weft.grammar.script.ScriptLexer.COMMA;
import static dev.weft.grammar.script.ScriptLexer.CONST;
import static dev.weft.grammar.script.ScriptLexer.CONSTANT;
import static dev.weft.grammar.script.ScriptLexer.CONTINUE;
import static dev.weft.grammar.script.ScriptLexer.DECLARE_FUNCTION;
import static dev.weft.grammar.script.ScriptLexer.DEFAULT;
import static dev.weft.grammar.script.ScriptLexer.DELETE;
import static dev.weft.grammar.script.ScriptLexer.DO;
import static dev.weft.grammar.script.ScriptLexer.DOT;
import static dev.weft.grammar.script.ScriptLexer.ELSE;
import static dev.weft.grammar.script.ScriptLexer.FINALLY;
import static dev.weft.grammar.script.ScriptLexer.FOR;
import static dev.weft.grammar.script.ScriptLexer.FOR_EACH;
import static dev.weft.grammar.script.ScriptLexer.FUNCTION;
import static dev.weft.grammar.script.ScriptLexer.HOLE_OPEN;
import static dev.weft.grammar.script.ScriptLexer.IF;
import static dev.weft.grammar.script.ScriptLexer.LET;
import static dev.weft.grammar.script.ScriptLexer.NAME;
import static dev.weft.grammar.script.ScriptLexer.NEW;
import static dev.weft.grammar.script.ScriptLexer.NOT;
import static dev.weft.grammar.script.ScriptLexer.NUMBER;
import static dev.weft.grammar.script.ScriptLexer.OF;
import static dev.weft.grammar.script.ScriptLexer.PAREN_CLOSE;
import static dev.weft.grammar.script.ScriptLexer.PAREN_OPEN;
import static dev.weft.grammar.script.ScriptLexer.QUESTION;
import static dev.weft.grammar.script.ScriptLexer.REGEX;
import static dev.weft.grammar.script.ScriptLexer.RETURN;
import static dev.weft.grammar.script.ScriptLexer.SAFE_DOT;
import static dev.weft.grammar.script.ScriptLexer.SEMICOLON;
import static dev.weft.grammar.script.ScriptLexer.STEP;
import static dev.weft.grammar.script.ScriptLexer.STRING;
import static dev.weft.grammar.script.ScriptLexer.SWITCH;
import static dev.weft.grammar.script.ScriptLexer.TEMPLATE_CLOSE;
import static dev.weft.grammar.script.ScriptLexer.TEMPLATE_OPEN;
import static dev.weft.grammar.script.ScriptLexer.THROW;
import static dev.weft.grammar.script.ScriptLexer.TRY;
import static dev.weft.grammar.script.ScriptLexer.TYPEOF;
import static dev.weft.grammar.script.ScriptLexer.VAR;
import static dev.weft.grammar.script.ScriptLexer.VOID;
import static dev.weft.grammar.script.ScriptLexer.WHILE;

import dev.weft.grammar.FirstMistake;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Settles, in one pass over the tokens, what would make JavaScript's grammar ambiguous: where a
 * line ends a statement, whether a brace opens a block, whether a slash divides, and which keywords
 * are only names. The parser then needs one token of lookahead.
 */
final class ScriptTokens {
  private static final int MAX_DEPTH = 100;

  private static final Set<Integer> OPERAND_ENDS =
      Set.of(NAME, NUMBER, STRING, REGEX, CONSTANT, BRACKET_CLOSE, TEMPLATE_CLOSE);
  private static final Set<Integer> LEAVING = Set.of(RETURN, BREAK, CONTINUE);
  private static final Set<Integer> HEADED = Set.of(IF, FOR, WHILE, SWITCH, CATCH);
  private static final Set<Integer> BLOCK_WORDS = Set.of(ELSE, DO, TRY, CATCH, FINALLY);

  /** After an operand, these can only begin another statement. */
  private static final Set<Integer> STATEMENT_STARTS =
      Set.of(
          NAME,
          NUMBER,
          STRING,
          CONSTANT,
          TEMPLATE_OPEN,
          BRACE_OPEN,
          NOT,
          STEP,
          AWAIT,
          BREAK,
          CASE,
          CONST,
          CONTINUE,
          DEFAULT,
          DELETE,
          DO,
          FOR,
          FUNCTION,
          IF,
          LET,
          NEW,
          RETURN,
          SWITCH,
          THROW,
          TRY,
          TYPEOF,
          VAR,
          VOID,
          WHILE);

  private enum Kind {
    BLOCK,
    FUNCTION_BODY,
    OBJECT,
    HEADER,
    PARAMETERS,
    OTHER
  }

  /** An open bracket. */
  private static final class Frame {
    final Kind kind;
    final int index;
    int questions;
    boolean awaitsOf;

    Frame(Kind kind, int index) {
      this.kind = kind;
      this.index = index;
    }

    boolean holdsStatements() {
      return kind == Kind.BLOCK || kind == Kind.FUNCTION_BODY;
    }
  }

  private final String text;
  private final ScriptLexer lexer;
  private final List<CommonToken> tokens = new ArrayList<>();
  private final Deque<Frame> frames = new ArrayDeque<>();
  private Frame lastClosed = new Frame(Kind.OTHER, 0);
  private boolean afterOperand;
  private boolean atStatement;

  private ScriptTokens(String text, int from, Kind outermost) {
    this.text = text;
    CharStream stream = FirstMistake.streamOf(text);
    stream.seek(from);
    lexer = new ScriptLexer(stream);
    frames.push(new Frame(outermost, 0));
    atStatement = outermost == Kind.BLOCK;
  }

  /** The last token is the end of the text. */
  static List<CommonToken> ofStatements(String text) {
    return new ScriptTokens(text, 0, Kind.BLOCK).read(false);
  }

  /** From just after a binding's opening brace. The last token stands at its closing one. */
  static List<CommonToken> ofBinding(String text, int from) {
    List<CommonToken> tokens = new ScriptTokens(text, from, Kind.OTHER).read(true);
    if (tokens.get(tokens.size() - 1).getStartIndex() >= text.length()) {
      throw new FirstMistake(
          from - 1, "This binding is never closed. Add '}', or write \\{ for a plain brace.");
    }
    return tokens;
  }

  private List<CommonToken> read(boolean endsAtBrace) {
    while (true) {
      lexer.operandExpected = !afterOperand;
      CommonToken token = (CommonToken) lexer.nextToken();
      if (endsAtBrace && token.getType() == BRACE_CLOSE && !isInsideBraces()) {
        token.setType(Token.EOF);
      }
      if (isOnlyAName(token)) {
        token.setType(NAME);
      }
      dropAsync(token);
      if (endsStatement(token)) {
        CommonToken semicolon = new CommonToken(token);
        semicolon.setType(SEMICOLON);
        add(semicolon);
      }
      add(token);
      if (token.getType() == Token.EOF) {
        return tokens;
      }
    }
  }

  private boolean isInsideBraces() {
    return !lexer._modeStack.isEmpty()
        || frames.stream().anyMatch(frame -> frame.kind == Kind.OBJECT || frame.holdsStatements())
        || (frames.size() > 1 && tokens.get(frames.element().index).getType() == HOLE_OPEN);
  }

  private boolean isOnlyAName(Token token) {
    boolean keyword = token.getType() >= AWAIT && token.getType() < NAME;
    return keyword && (typeBefore(1) == DOT || typeBefore(1) == SAFE_DOT || isKeyPlace(1));
  }

  private boolean isKeyPlace(int back) {
    return frames.element().kind == Kind.OBJECT
        && (typeBefore(back) == BRACE_OPEN || typeBefore(back) == COMMA);
  }

  /** Every function may wait, so the word says nothing. */
  private void dropAsync(CommonToken next) {
    int index = tokens.size() - 1;
    if (next.getType() == ARROW && typeBefore(1) == PAREN_CLOSE) {
      index = lastClosed.index - 1;
    } else if (next.getType() != FUNCTION && next.getType() != NAME) {
      return;
    }
    if (index >= 0 && tokens.get(index).getText().equals("async")) {
      tokens.remove(index);
      afterOperand = false;
      int before = index == 0 ? SEMICOLON : tokens.get(index - 1).getType();
      atStatement =
          frames.element().holdsStatements()
              && (before == SEMICOLON || before == BLOCK_OPEN || before == BRACE_CLOSE);
    }
  }

  private boolean endsStatement(Token next) {
    boolean leaving = LEAVING.contains(typeBefore(1));
    if (!frames.element().holdsStatements() || !(afterOperand || leaving)) {
      return false;
    }
    if (next.getType() == BRACE_CLOSE || next.getType() == Token.EOF || next.getType() == ELSE) {
      return true;
    }
    int lineEnd = text.indexOf('\n', tokens.get(tokens.size() - 1).getStopIndex() + 1);
    return lineEnd >= 0
        && lineEnd < next.getStartIndex()
        && (leaving || STATEMENT_STARTS.contains(next.getType()));
  }

  private void add(CommonToken token) {
    Frame frame = frames.element();
    boolean operand = OPERAND_ENDS.contains(token.getType());
    boolean statement = BLOCK_WORDS.contains(token.getType());
    switch (token.getType()) {
      case PAREN_OPEN -> open(kindOfParenthesis(), token);
      case BRACKET_OPEN, HOLE_OPEN -> open(Kind.OTHER, token);
      case BRACE_OPEN -> open(kindOfBrace(), token);
      case PAREN_CLOSE, BRACKET_CLOSE, BRACE_CLOSE -> {
        lastClosed = frames.size() > 1 ? frames.pop() : frame;
        statement = frame.kind == Kind.BLOCK || frame.kind == Kind.HEADER;
        operand = !statement && frame.kind != Kind.PARAMETERS;
      }
      case STEP -> operand = afterOperand;
      case QUESTION -> frame.questions++;
      case COLON -> {
        statement = frame.questions == 0 && frame.holdsStatements();
        frame.questions = Math.max(0, frame.questions - 1);
      }
      case SEMICOLON -> {
        statement = frame.holdsStatements();
        frame.awaitsOf = false;
      }
      case FUNCTION -> token.setType(atStatement ? DECLARE_FUNCTION : FUNCTION);
      default -> {}
    }
    if (frame.awaitsOf && afterOperand && Set.of("in", "of").contains(token.getText())) {
      token.setType(OF);
      tokens.get(frame.index - 1).setType(FOR_EACH);
      frame.awaitsOf = false;
      operand = false;
    }
    tokens.add(token);
    afterOperand = operand;
    atStatement = statement || token.getType() == BLOCK_OPEN;
  }

  private Kind kindOfParenthesis() {
    if (typeBefore(1) == DECLARE_FUNCTION) {
      // A function without a name is a value, even where a statement could start.
      tokens.get(tokens.size() - 1).setType(FUNCTION);
    }
    boolean named =
        typeBefore(1) == NAME
            && (typeBefore(2) == FUNCTION || typeBefore(2) == DECLARE_FUNCTION || isKeyPlace(2));
    if (named || typeBefore(1) == FUNCTION) {
      return Kind.PARAMETERS;
    }
    return HEADED.contains(typeBefore(1)) ? Kind.HEADER : Kind.OTHER;
  }

  private Kind kindOfBrace() {
    if (typeBefore(1) == PAREN_CLOSE && lastClosed.kind == Kind.PARAMETERS) {
      boolean declared =
          lastClosed.index >= 2 && tokens.get(lastClosed.index - 2).getType() == DECLARE_FUNCTION;
      return declared ? Kind.BLOCK : Kind.FUNCTION_BODY;
    }
    if (typeBefore(1) == ARROW) {
      return Kind.FUNCTION_BODY;
    }
    return atStatement ? Kind.BLOCK : Kind.OBJECT;
  }

  private void open(Kind kind, CommonToken bracket) {
    if (frames.size() > MAX_DEPTH) {
      throw new FirstMistake(bracket, "Brackets may nest at most " + MAX_DEPTH + " deep.");
    }
    Frame frame = new Frame(kind, tokens.size());
    frame.awaitsOf = typeBefore(1) == FOR;
    frames.push(frame);
    if (frame.holdsStatements()) {
      bracket.setType(BLOCK_OPEN);
    }
  }

  private int typeBefore(int back) {
    return back > tokens.size() ? Token.INVALID_TYPE : tokens.get(tokens.size() - back).getType();
  }
}
