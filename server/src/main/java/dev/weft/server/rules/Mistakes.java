package dev.weft.server.rules;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Span;
import dev.weft.grammar.Spelling;
import dev.weft.grammar.rules.Name;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesMistake;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Collects what is wrong with one text, so that all of it is reported at once. */
final class Mistakes {
  private static final int MAX_REPORTED = RulesSyntax.MAX_MISTAKES;

  private static final int MAX_LISTED_NAMES = 12;

  private final List<Diagnostic> found;

  Mistakes(List<Diagnostic> ofSyntax) {
    found = new ArrayList<>(ofSyntax);
  }

  void add(Span span, String message) {
    found.add(new Diagnostic(span, message));
  }

  /** Reports a name that is not among the known ones, with the nearest or else with them all. */
  void unknown(String kind, Name name, Collection<String> known) {
    String cause = "no %s is named %s.".formatted(kind, Problem.quote(name.text()));
    add(name.span(), found.size() < MAX_REPORTED ? cause + cure(name.text(), known) : cause);
  }

  int count() {
    return found.size();
  }

  /** The first ones, in the order of the text. */
  List<Diagnostic> sorted() {
    return found.stream()
        .sorted(Comparator.comparingInt(mistake -> mistake.span().start()))
        .limit(MAX_REPORTED)
        .toList();
  }

  /** Throws, if anything is wrong, a {@link Refusal} with a line for each mistake. */
  void refuseAny(String subject) {
    if (!found.isEmpty()) {
      throw refusal(mistake -> subject + ", " + mistake.describe());
    }
  }

  /** As {@link #refuseAny}, for what was not written as text. */
  void refuseAnyWithoutPlaces(String subject) {
    if (!found.isEmpty()) {
      throw refusal(mistake -> subject + ": " + mistake.message());
    }
  }

  List<RulesMistake> forEditor() {
    return sorted().stream().map(Mistakes::forEditor).toList();
  }

  private static RulesMistake forEditor(Diagnostic mistake) {
    Span at = mistake.span();
    return new RulesMistake(at.start(), at.end(), at.line(), at.column(), mistake.message());
  }

  private Refusal refusal(Function<Diagnostic, String> describe) {
    Code code = found.stream().anyMatch(Diagnostic::overLimit) ? Code.TOO_LARGE : Code.INVALID;
    return new Refusal(code, sorted().stream().map(describe).collect(Collectors.joining("\n")));
  }

  static String cure(String typed, Collection<String> known) {
    Optional<String> nearest = Spelling.nearest(typed, known);
    if (nearest.isPresent()) {
      return " Did you mean " + Problem.quote(nearest.get()) + "?";
    }
    if (known.isEmpty()) {
      return "";
    }
    String names =
        known.stream()
            .limit(MAX_LISTED_NAMES)
            .map(Problem::quote)
            .collect(Collectors.joining(", "));
    return " Choose from " + names + (known.size() > MAX_LISTED_NAMES ? " and others." : ".");
  }
}
