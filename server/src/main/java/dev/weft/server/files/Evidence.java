package dev.weft.server.files;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.Rows.Sighting;
import dev.weft.server.files.read.Block;
import dev.weft.server.files.read.CellKind;
import dev.weft.server.files.read.Origin;
import dev.weft.server.files.values.CellScanner;
import dev.weft.server.files.values.ValueReader;
import dev.weft.server.table.Keys;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides a column's type from the cells seen so far, and explains why it stayed text. */
final class Evidence {
  private final ImportOptions options;
  private final @Nullable ColumnType chosen;
  private final @Nullable ColumnType declared;
  private final List<Candidate> candidates;
  private boolean filled;
  private boolean allLists = true;
  private boolean amongDecimalCommas;

  /**
   * @param chosen the type that the user asked for
   * @param declared the type that the file names
   */
  Evidence(ImportOptions options, @Nullable ColumnType chosen, @Nullable ColumnType declared) {
    this.options = options;
    this.chosen = chosen;
    this.declared = declared;
    Stream<ColumnType> types =
        chosen == null
            ? Stream.of(ColumnType.NUMBER, ColumnType.DATETIME, ColumnType.BOOLEAN)
            : Stream.of(chosen).filter(type -> !Keys.isText(type));
    candidates = types.map(type -> new Candidate(type, chosen != null, options)).toList();
  }

  /** Looks at the cells, at no cost once the column can only be text. */
  void observe(Rows rows, int column) {
    Block block = rows.block();
    for (int row = rows.from(); row < block.rowCount() && (allLists || !filled); row++) {
      int cell = block.cell(row, column);
      if (!block.isBlank(cell)) {
        filled = true;
        allLists &= block.kind(cell) == CellKind.LIST;
      }
    }
    for (Candidate candidate : candidates) {
      // The rest of its block has shown whether a misfit is the exception or the rule.
      if (candidate.misfit() == null) {
        candidate.observeAll(rows, column);
      }
    }
  }

  boolean isFilled() {
    return filled;
  }

  @Nullable ColumnType chosen() {
    return chosen;
  }

  /** The candidate that every cell has fitted, if any. */
  @Nullable Candidate leader() {
    return candidates.stream().filter(Candidate::fitsAll).findFirst().orElse(null);
  }

  boolean hasDecimalCommas() {
    Candidate leader = leader();
    return leader != null && leader.isNumber() && leader.settledOn(CellScanner.SECOND);
  }

  /** Other columns have decimal commas, so that 1.234 here is no longer plainly a fraction. */
  void doubtDecimalPoints() {
    amongDecimalCommas = true;
  }

  Reading reading() {
    Candidate leader = leader();
    if (chosen != null) {
      boolean fits = leader != null || !filled || Keys.isText(chosen);
      return leader != null ? leader.reading() : Reading.of(fits ? chosen : ColumnType.TEXT);
    }
    if (!filled) {
      return Reading.of(declared == null ? ColumnType.TEXT : declared);
    }
    if (leader == null || leader.isAllCodes() || needsDateOrder() || needsDecimalMark()) {
      boolean declaredText = declared == ColumnType.CHOICE || declared == ColumnType.LIST;
      return Reading.of(
          declaredText ? requireNonNull(declared) : allLists ? ColumnType.LIST : ColumnType.TEXT);
    }
    Reading reading = leader.reading();
    return declared == leader.type() ? new Reading(leader.type(), reading.convention()) : reading;
  }

  boolean needsDateOrder() {
    Candidate leader = leader();
    if (leader == null || !leader.isDate() || options.dateOrder() != null) {
      return false;
    }
    return leader.isUndecided() || (chosen == null && leader.saw(CellScanner.SHORT_YEAR));
  }

  /** 1.234 is a fraction unless the file suggests otherwise, but 1,234 is anybody's guess. */
  boolean needsDecimalMark() {
    Candidate leader = leader();
    if (leader == null || !leader.isNumber() || !leader.isUndecided()) {
      return false;
    }
    boolean hasCommas = leader.saw(CellScanner.wideIn(CellScanner.SECOND));
    return amongDecimalCommas || (hasCommas && chosen == null);
  }

  /** Throws a {@link Refusal} if the cells can't have the type that the user chose. */
  void requireChosenType(String name, Origin origin) {
    if (chosen == null || candidates.isEmpty()) {
      return;
    }
    Candidate candidate = candidates.get(0);
    String cause =
        candidate.misfit() != null ? misfitCause(candidate, chosen, origin) : doubtCause(origin);
    if (cause != null) {
      throw Refusal.invalid(
          "Column %s can't be read as %s: %s"
              .formatted(Problem.quote(name), chosen.wireName(), cause));
    }
  }

  Optional<String> warning(String name, Origin origin) {
    String column = "Column " + Problem.quote(name);
    Candidate leader = leader();
    String cause = doubtCause(origin);
    for (Candidate candidate : candidates) {
      Sighting misfit = candidate.misfit();
      if (cause == null
          && misfit != null
          && declared == null
          && candidate.misfitsAreStoredAsText()) {
        cause =
            misfit.describe(origin) + " is stored as text. Choose the column's type to convert it.";
      }
      if (cause == null && misfit != null && candidate.fitsMost()) {
        cause =
            misfitCause(candidate, candidate.isDate() ? ColumnType.DATE : candidate.type(), origin);
      }
    }
    if (cause != null) {
      return Optional.of(column + " stays text: " + cause);
    }
    if (leader != null && leader.saw(CellScanner.UTC)) {
      return Optional.of(column + " has times in UTC. They are kept as written, without the zone.");
    }
    return Optional.empty();
  }

  private static String misfitCause(Candidate candidate, ColumnType type, Origin origin) {
    String cell = requireNonNull(candidate.misfit()).describe(origin);
    String reason = candidate.misfitReason();
    return reason != null
        ? "%s %s.".formatted(cell, reason)
        : "%s does not read as %s like the other cells."
            .formatted(cell, ValueReader.describe(type));
  }

  private @Nullable String doubtCause(Origin origin) {
    Candidate leader = leader();
    Sighting doubt = leader == null ? null : leader.doubt();
    if (leader == null || doubt == null) {
      return null;
    }
    String cell = doubt.describe(origin);
    if (needsDecimalMark()) {
      return cell + " could have a fraction or grouped thousands. Choose the decimal mark.";
    }
    if (!needsDateOrder()) {
      return null;
    }
    return leader.isUndecided()
        ? cell + " could have the day or the month first. Choose the date order."
        : cell + " has no century. Choose the date order to read years as 1930 to 2029.";
  }
}
