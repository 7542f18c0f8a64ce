package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import dev.weft.grammar.rules.Operator;
import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the fastest check for a comparison, from what is known of its terms. */
final class Comparisons {
  private Comparisons() {}

  static Check of(Term subject, Operator operator, List<Term> arguments, boolean folded) {
    Check check = choose(subject, operator, arguments, folded);
    if (subject instanceof Term.Constant
        && arguments.stream().allMatch(Term.Constant.class::isInstance)) {
      return check.test(new Cursor(Table.EMPTY)) ? Logic.ALWAYS : Logic.NEVER;
    }
    return check;
  }

  private static Check choose(
      Term subject, Operator operator, List<Term> arguments, boolean folded) {
    return switch (operator) {
      case IS_EMPTY -> isEmpty(subject);
      case IS_NOT_EMPTY -> isEmpty(subject).negated();
      case IS_NAN -> isNan(subject);
      case IN -> in(subject, arguments, folded);
      case BETWEEN -> between(subject, arguments.get(0), arguments.get(1), folded);
      default -> binary(subject, operator, arguments.get(0), folded);
    };
  }

  private static Check isEmpty(Term term) {
    if (term instanceof Term.Cell cell) {
      return new KeyCheck(cell.column(), KeySet.EMPTY_CELL);
    }
    if (term instanceof Term.Calculation) {
      return new MeasureCheck(term, Operator.AT_LEAST, new Term.Constant(-Double.MAX_VALUE))
          .negated();
    }
    return at -> {
      Object value = term.value(at);
      return value == null || "".equals(value);
    };
  }

  private static Check isNan(Term term) {
    if (term.typeVaries()) {
      return at ->
          Scale.ofType(at.table().column(at.column()).type()) == Scale.NUMBER
              && term.value(at) == null;
    }
    return term.scale() == Scale.NUMBER ? isEmpty(term) : Logic.NEVER;
  }

  private static Check in(Term subject, List<Term> items, boolean folded) {
    if (subject instanceof Term.Cell) {
      return Logic.anyOf(
          items.stream().map(item -> binary(subject, Operator.EQUAL, item, folded)).toList());
    }
    // The subject may be a long calculation, so it is worked out once for all the items.
    List<Object> values =
        items.stream().map(item -> requireNonNull(((Term.Constant) item).constant())).toList();
    if (subject instanceof Term.Calculation) {
      return MeasureInCheck.of(subject, values);
    }
    return at -> Comparing.holds(subject.value(at), Operator.EQUAL, values, folded);
  }

  private static Check between(Term subject, Term low, Term high, boolean folded) {
    boolean mayBeList =
        subject instanceof Term.Cell cell
            ? cell.type() == ColumnType.LIST
            : subject.scale() == Scale.NONE;
    if (!mayBeList) {
      return Logic.allOf(
          List.of(
              binary(subject, Operator.AT_LEAST, low, folded),
              binary(subject, Operator.AT_MOST, high, folded)));
    }
    if (subject instanceof Term.Cell cell
        && constantOf(low) instanceof String from
        && constantOf(high) instanceof String to) {
      TextTest above = TextTest.of(Operator.AT_LEAST, Comparing.text(from, folded));
      TextTest below = TextTest.of(Operator.AT_MOST, Comparing.text(to, folded));
      return onText(
          cell,
          folded,
          (bytes, start, end) -> above.test(bytes, start, end) && below.test(bytes, start, end));
    }
    return at -> Comparing.isBetween(subject.value(at), low.value(at), high.value(at), folded);
  }

  private static Check binary(Term left, Operator operator, Term right, boolean folded) {
    if (left instanceof Term.Constant a) {
      if (right instanceof Term.Constant b) {
        return Comparing.holds(a.constant(), operator, b.constant(), folded)
            ? Logic.ALWAYS
            : Logic.NEVER;
      }
      if (!operator.isTextual()) {
        return binary(right, mirrored(operator), left, folded);
      }
    }
    if (left instanceof Term.Cell cell && right instanceof Term.Constant constant) {
      Object value = constant.constant();
      if (value == null) {
        return Logic.NEVER;
      }
      boolean needsParsing = Keys.isText(cell.type()) && constant.scale() == Scale.TIME;
      if (!(value instanceof List) && !needsParsing) {
        return withConstant(cell, operator, value, folded);
      }
    }
    if (isTextCell(left) && isTextCell(right)) {
      return new TextPairCheck(
          ((Term.Cell) left).column(), operator, ((Term.Cell) right).column(), folded);
    }
    if (!operator.isTextual() && left.scale() != Scale.NONE && right.scale() != Scale.NONE) {
      return left.scale() == right.scale() ? new MeasureCheck(left, operator, right) : Logic.NEVER;
    }
    return at -> Comparing.holds(left.value(at), operator, right.value(at), folded);
  }

  private static Check withConstant(
      Term.Cell cell, Operator operator, Object value, boolean folded) {
    if (Keys.isText(cell.type())) {
      if (!operator.isTextual() && !(value instanceof String)) {
        return Logic.NEVER;
      }
      String text = Comparing.text(value, folded);
      if (operator == Operator.NOT_EQUAL) {
        // Put this way, it is right for lists, and a chain of them merges into one search.
        return onText(cell, folded, TextTest.of(Operator.EQUAL, text)).opposite();
      }
      return onText(cell, folded, TextTest.of(operator, text));
    }
    if (operator.isTextual()) {
      return new KeyTextCheck(cell, found -> Comparing.holds(found, operator, value, folded));
    }
    double bound = cell.scale().measure(value);
    return Double.isNaN(bound) ? Logic.NEVER : KeyCheck.comparing(cell, operator, bound);
  }

  private static TextCheck onText(Term.Cell cell, boolean folded, TextTest test) {
    return TextCheck.passing(
        new TextCheck.Reading(cell.column(), cell.type() == ColumnType.LIST, folded), test);
  }

  private static boolean isTextCell(Term term) {
    return term instanceof Term.Cell cell
        && (cell.type() == ColumnType.TEXT || cell.type() == ColumnType.CHOICE);
  }

  private static @Nullable Object constantOf(Term term) {
    return term instanceof Term.Constant constant ? constant.constant() : null;
  }

  private static Operator mirrored(Operator operator) {
    return switch (operator) {
      case LESS -> Operator.GREATER;
      case AT_MOST -> Operator.AT_LEAST;
      case GREATER -> Operator.LESS;
      case AT_LEAST -> Operator.AT_MOST;
      default -> operator;
    };
  }
}
