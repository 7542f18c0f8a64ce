package dev.weft.server.rules;

import dev.weft.grammar.rules.Operator;
import dev.weft.protocol.Completion.Suggestion;
import dev.weft.protocol.Completion.SuggestionKind;
import java.util.Optional;

/** Explains the language's own words in a list of suggestions. */
final class Keywords {
  private Keywords() {}

  static Suggestion suggestion(String insert) {
    String word = insert.strip();
    Optional<Operator> operator = Operator.of(word);
    return operator.isPresent()
        ? new Suggestion(word, insert, SuggestionKind.OPERATOR, help(operator.get()))
        : new Suggestion(word, insert, SuggestionKind.KEYWORD, help(word));
  }

  private static String help(Operator operator) {
    return switch (operator) {
      case EQUAL -> "Is the same as";
      case NOT_EQUAL -> "Differs from";
      case LESS -> "Is below";
      case AT_MOST -> "Is at most";
      case GREATER -> "Is above";
      case AT_LEAST -> "Is at least";
      case CONTAINS -> "Has this text anywhere";
      case STARTS_WITH -> "Has this text first";
      case ENDS_WITH -> "Has this text last";
      case IN -> "Is one of a list";
      case BETWEEN -> "Lies from one bound to another";
      case IS_EMPTY -> "Has no value";
      case IS_NOT_EMPTY -> "Has a value";
      case IS_NAN -> "Lacks its number";
    };
  }

  private static String help(String word) {
    return switch (word) {
      case "column" -> "Rules for a whole column";
      case "row" -> "Rules for a whole row";
      case "cell" -> "Rules for one cell";
      case "(" -> "A column's name and a row number";
      case ":" -> "Ends the header";
      case "style(" -> "Colours and lettering";
      case "format(" -> "Show values by a preset";
      case "format." -> "Show values by a formatter";
      case "if" -> "Only where a condition holds";
      case "value" -> "The cell being formatted";
      case "col." -> "A cell of the same row";
      case "row." -> "This column in a numbered row";
      case "cell." -> "A fixed cell, as in cell.price-0";
      case "not" -> "The opposite";
      case "and" -> "Both";
      case "or" -> "Either";
      case "(case)" -> "Letter case matters";
      case "[" -> "A list of values";
      default -> "";
    };
  }
}
