package dev.weft.server.rules;

import dev.weft.grammar.Span;
import dev.weft.grammar.rules.Condition;
import dev.weft.grammar.rules.Operand;
import dev.weft.grammar.rules.Operator;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the names in conditions to columns, and notes what the conditions read. */
final class ConditionCompiler {
  private static final Term NOTHING = new Term.Constant(null);

  private final ColumnNames columns;
  private final Mistakes mistakes;
  private final int thisColumn;
  private final @Nullable Table onlyVersion;
  private final BitSet columnsRead = new BitSet();
  private final Set<Term.Fixed> fixedCells = new LinkedHashSet<>();

  /**
   * Starts with nothing read.
   *
   * @param thisColumn what {@code value} reads: an index, {@link Term#HERE}, or in a filter {@link
   *     ColumnNames#MISSING}
   * @param onlyVersion if given, cells of fixed rows are read from it at once, as constants
   */
  ConditionCompiler(
      ColumnNames columns, Mistakes mistakes, int thisColumn, @Nullable Table onlyVersion) {
    this.columns = columns;
    this.mistakes = mistakes;
    this.thisColumn = thisColumn;
    this.onlyVersion = onlyVersion;
  }

  Check compile(Condition condition) {
    if (condition instanceof Condition.Or or) {
      return Logic.anyOf(compileAll(or.parts()));
    }
    if (condition instanceof Condition.And and) {
      return Logic.allOf(compileAll(and.parts()));
    }
    if (condition instanceof Condition.Not not) {
      return compile(not.inner()).negated();
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    // A constant has no column type, and isnan needs one.
    boolean inline = comparison.operator() != Operator.IS_NAN;
    Term subject = term(comparison.subject(), inline);
    List<Term> arguments = new ArrayList<>();
    comparison.arguments().forEach(argument -> arguments.add(term(argument, inline)));
    return Comparisons.of(subject, comparison.operator(), arguments, !comparison.exactCase());
  }

  BitSet columnsRead() {
    return columnsRead;
  }

  /** The cells that are read by their row's number. */
  Set<Term.Fixed> fixedCells() {
    return fixedCells;
  }

  private List<Check> compileAll(List<Condition> parts) {
    List<Check> checks = new ArrayList<>();
    for (Condition part : parts) {
      checks.add(compile(part));
    }
    return checks;
  }

  private Term term(Operand operand, boolean inline) {
    if (operand instanceof Operand.Literal literal) {
      return new Term.Constant(literal.value());
    }
    if (operand instanceof Operand.InColumn in) {
      return cell(columns.find(in.column(), mistakes));
    }
    if (operand instanceof Operand.InCell in) {
      return fixed(columns.find(in.column(), mistakes), in.row(), inline);
    }
    if (operand instanceof Operand.ThisCell here) {
      requireThisColumn(here.span(), "value", "col.name");
      return cell(thisColumn);
    }
    if (operand instanceof Operand.InRow in) {
      requireThisColumn(in.span(), "row." + in.row(), "cell.name-" + in.row());
      return fixed(thisColumn, in.row(), inline);
    }
    return calculation((Operand.Arithmetic) operand, inline);
  }

  private void requireThisColumn(Span span, String written, String cure) {
    if (thisColumn == ColumnNames.MISSING) {
      mistakes.add(
          span,
          "'%s' reads the column being formatted, and a filter has none. Name a column, as in %s."
              .formatted(written, cure));
    }
  }

  private Term cell(int column) {
    if (column < 0) {
      return column == Term.HERE ? new Term.Here() : NOTHING;
    }
    columnsRead.set(column);
    return new Term.Cell(column, columns.typeOf(column));
  }

  private Term fixed(int column, int position, boolean inline) {
    if (column == ColumnNames.MISSING) {
      return NOTHING;
    }
    Term.Fixed fixed = new Term.Fixed(column, position, cell(column).scale());
    fixedCells.add(fixed);
    return inline && onlyVersion != null
        ? new Term.Constant(fixed.value(new Cursor(onlyVersion)))
        : fixed;
  }

  private Term calculation(Operand.Arithmetic chain, boolean inline) {
    Term[] operands = new Term[chain.steps().size() + 1];
    char[] operators = new char[chain.steps().size()];
    operands[0] = asNumber(term(chain.first(), inline));
    for (int i = 0; i < operators.length; i++) {
      operators[i] = chain.steps().get(i).operator();
      operands[i + 1] = asNumber(term(chain.steps().get(i).operand(), inline));
    }
    Term calculation = new Term.Calculation(operands, operators);
    boolean constant = inline && Stream.of(operands).allMatch(Term.Constant.class::isInstance);
    return constant ? new Term.Constant(calculation.value(new Cursor(Table.EMPTY))) : calculation;
  }

  /** An operand that can never be a number has no value in a calculation. */
  private static Term asNumber(Term term) {
    return term.scale() == Scale.NUMBER || term.typeVaries() ? term : NOTHING;
  }
}
