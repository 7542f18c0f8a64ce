package dev.weft.grammar;

import java.util.function.Function;
import org.antlr.v4.runtime.ANTLRInputStream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Ends the reading of markup or script, where later mistakes would only be echoes of this one. */
public final class FirstMistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int index;

  public FirstMistake(int index, String message) {
    super(message, null, false, false);
    this.index = index;
  }

  public FirstMistake(Token token, String message) {
    this(token.getStartIndex(), message);
  }

  /** Makes the parser throw at the first token that does not fit, with that token's explanation. */
  public static void endsParsing(Parser parser, Function<Token, FirstMistake> explanation) {
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object token,
              int line,
              int column,
              String message,
              RecognitionException cause) {
            throw explanation.apply((Token) token);
          }
        });
  }

  /** A stream whose indexes are those of the string, as a mistake's are. */
  @SuppressWarnings("deprecation") // Its successor counts code points.
  public static CharStream streamOf(String text) {
    return new ANTLRInputStream(text);
  }

  public Diagnostic in(Excerpt source) {
    return new Diagnostic(
        source.file().spanAt(source.offsetOf(index)), String.valueOf(getMessage()));
  }
}
