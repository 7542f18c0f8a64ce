package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.Completion;
import dev.weft.protocol.Dropdown;
import dev.weft.protocol.GridAnswer;
import dev.weft.protocol.GridAnswer.CompletionAnswer;
import dev.weft.protocol.GridAnswer.DropdownAnswer;
import dev.weft.protocol.GridAnswer.PreviewAnswer;
import dev.weft.protocol.GridAnswer.PreviewRow;
import dev.weft.protocol.GridAnswer.RulesAnswer;
import dev.weft.protocol.GridRead.ReadCompletion;
import dev.weft.protocol.GridRead.ReadDropdown;
import dev.weft.protocol.GridRead.ReadPreview;
import dev.weft.protocol.GridRead.ReadRules;
import dev.weft.protocol.GridRead.RulesRead;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesDocument;
import dev.weft.server.rules.Completer;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Painter;
import dev.weft.server.rules.Rules;
import dev.weft.server.rules.RulesJson;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.Table;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers what editors ask about rules. It parses and may block, so it is not for an event loop.
 */
public final class RulesReads {
  private static final int DEFAULT_CHOICES = 100;
  private static final int MAX_CHOICES = 1000;
  private static final int MAX_PREVIEW_CELLS = 100_000;

  private final Table table;
  private final long seq;
  private final Looks inForce;
  private final Supplier<Workspace> workspace;

  public RulesReads(Table table, long seq, Looks inForce, Supplier<Workspace> workspace) {
    this.table = table;
    this.seq = seq;
    this.inForce = inForce;
    this.workspace = workspace;
  }

  public GridAnswer answer(RulesRead read) {
    if (read instanceof ReadRules rules) {
      return check(rules);
    }
    if (read instanceof ReadPreview preview) {
      return preview(preview);
    }
    if (read instanceof ReadCompletion caret) {
      return new CompletionAnswer(seq, complete(caret));
    }
    if (read instanceof ReadDropdown cell) {
      return new DropdownAnswer(seq, dropdown(cell));
    }
    throw new AssertionError("No answer to " + read.getClass());
  }

  /** Rules that were given in either form, as text. Null if there are none. */
  static @Nullable String textOf(@Nullable String source, @Nullable RulesDocument json) {
    if (source != null && json != null) {
      throw Refusal.invalid("Give the rules in 'source' or in 'json', not both.");
    }
    return json == null ? source : RulesJson.toText(json);
  }

  private RulesAnswer check(ReadRules read) {
    String draft = textOf(read.source(), read.json());
    Looks looks = draft == null ? inForce : looksOf(draft);
    String source = looks.rules().source();
    RulesDocument json;
    try {
      json = RulesJson.fromText(source);
    } catch (Refusal toldAmongTheMistakes) {
      json = null;
    }
    return new RulesAnswer(seq, source, json, looks.mistakes());
  }

  private PreviewAnswer preview(ReadPreview read) {
    int[] columns = read.columns().stream().mapToInt(table::indexOf).toArray();
    if ((long) read.rows().size() * Math.max(1, columns.length) > MAX_PREVIEW_CELLS) {
      throw new Refusal(
          Code.TOO_LARGE, "A preview has at most %d cells.".formatted(MAX_PREVIEW_CELLS));
    }
    Painter painter = looksOf(read.source()).painter(table);
    return new PreviewAnswer(
        seq,
        read.rows().stream()
            .filter(table::hasRow)
            .map(row -> new PreviewRow(row, painter.row(Table.slotOf(row), columns)))
            .toList());
  }

  private Completion complete(ReadCompletion read) {
    if (read.offset() < 0 || read.offset() > read.source().length()) {
      throw Refusal.invalid(
          "'offset' must be from 0 to %d, the length of the text."
              .formatted(read.source().length()));
    }
    if (Boolean.TRUE.equals(read.filter())) {
      return Completer.inFilter(read.source(), read.offset(), table);
    }
    Workspace now = workspace.get();
    return Completer.inRules(read.source(), read.offset(), table, now.presets(), now);
  }

  private @Nullable Dropdown dropdown(ReadDropdown read) {
    int limit = Objects.requireNonNullElse(read.limit(), DEFAULT_CHOICES);
    if (limit < 0 || limit > MAX_CHOICES) {
      throw Refusal.invalid("'limit' must be from 0 to %d.".formatted(MAX_CHOICES));
    }
    String search = Objects.requireNonNullElse(read.search(), "");
    Painter painter = inForce.painter(table);
    int column = table.indexOf(read.column());
    Long row = read.row();
    if (row == null) {
      return painter.dropdownOfNewRow(column, search, limit);
    }
    if (!table.hasRow(row)) {
      throw new Refusal(Code.NOT_FOUND, "There is no row with the id %d.".formatted(row));
    }
    return painter.dropdown(Table.slotOf(row), column, search, limit);
  }

  private Looks looksOf(String draft) {
    Workspace now = workspace.get();
    return Looks.of(Rules.lenient(draft, table.infos(), now.presets()), now);
  }
}
