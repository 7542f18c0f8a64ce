package dev.weft.server.files;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportFindings;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.read.Block;
import dev.weft.server.files.read.Origin;
import dev.weft.server.files.read.RecordSource;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One import, from a file whose format is known to a table.
 *
 * <p>A pass moves in steps. In each, one task fills the next block while the others convert the
 * columns of the last one. So the heap holds two blocks and one open segment a column, every column
 * sees its cells in order, and the result is the same with any number of threads.
 *
 * <p>The first pass sees every column, and builds those whose type it guesses right. Further passes
 * build the rest.
 */
final class ImportJob {
  /** An open segment takes 256 kB or more, so a long, wide file is built in several passes. */
  private static final int COLUMNS_PER_PASS = 256;

  private static final int SAMPLE_BLOCKS = 4;
  private static final int MAX_COLUMN_WARNINGS = 50;

  /** The share of the progress bar that the first pass takes. Most files need no other. */
  private static final double FIRST_PASS_SHARE = 0.9;

  private final Origin origin;
  private final long fileBytes;
  private final ImportOptions options;
  private final Map<String, ColumnType> chosenTypes;
  private final ImportListener listener;
  private final Crew crew;
  private final List<ColumnImport> columns = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int maxBlocks = Integer.MAX_VALUE;
  private @Nullable Header header;
  private boolean namedByFile;
  private List<String> headerCells = List.of();
  private int rowCount;
  private int firstLongLine;
  private boolean moreToRead;

  ImportJob(
      Origin origin,
      long fileBytes,
      ImportOptions options,
      ImportListener listener,
      Executor workers) {
    this.origin = origin;
    this.fileBytes = fileBytes;
    this.options = options;
    this.listener = listener;
    chosenTypes = options.types() == null ? Map.of() : options.types();
    crew = new Crew(workers);
  }

  /** With {@code sample}, reads only the first rows. */
  Imported run(boolean sample) throws IOException {
    maxBlocks = sample ? SAMPLE_BLOCKS : Integer.MAX_VALUE;
    warnings.addAll(origin.warnings());
    pass(columns, true, 0, FIRST_PASS_SHARE);
    List<ColumnImport> kept = withoutMargins();
    List<String> names = Header.names(kept.stream().map(this::headerCell).toList());
    applyChosenTypes(kept, names);
    if (options.decimalMark() == null
        && kept.stream().anyMatch(column -> column.evidence().hasDecimalCommas())) {
      kept.forEach(column -> column.evidence().doubtDecimalPoints());
    }
    for (int i = 0; i < kept.size(); i++) {
      kept.get(i).evidence().requireChosenType(names.get(i), origin);
    }
    buildRest(kept.stream().filter(column -> !column.isBuilt()).toList());
    listener.progress(fileBytes, fileBytes);
    return result(kept, names);
  }

  /** False if a sample stopped before the last row. */
  boolean reachedEnd() {
    return !moreToRead;
  }

  private void buildRest(List<ColumnImport> rest) throws IOException {
    int perPass = Math.max(COLUMNS_PER_PASS, COLUMNS_PER_PASS * Chunk.ROWS / Math.max(1, rowCount));
    for (int from = 0; from < rest.size(); from += perPass) {
      List<ColumnImport> group = rest.subList(from, Math.min(rest.size(), from + perPass));
      group.forEach(ColumnImport::restart);
      double share = (1 - FIRST_PASS_SHARE) / rest.size();
      pass(group, false, FIRST_PASS_SHARE + from * share, group.size() * share);
    }
  }

  private void pass(List<ColumnImport> active, boolean first, double done, double share)
      throws IOException {
    try (RecordSource source = origin.opener().open()) {
      Block[] blocks = {new Block(), new Block()};
      moreToRead = source.fill(blocks[0]);
      rowCount = 0;
      boolean last = false;
      for (int step = 0; !last; step++) {
        if (listener.cancelled()) {
          throw Refusal.invalid("The import was cancelled.");
        }
        Block block = blocks[step % 2];
        if (first) {
          meetColumns(source, block);
        }
        Rows rows = dataOf(block);
        if (first && header != null && firstLongLine == 0) {
          firstLongLine = header.firstLongLine(rows);
        }
        last = !moreToRead || (step + 1 >= maxBlocks && header != null);
        listener.progress((long) (fileBytes * (done + share * source.progress())), fileBytes);
        convert(active, rows, source, last ? null : blocks[1 - step % 2]);
        rowCount += rows.count();
      }
      crew.run(active.size(), task -> active.get(task).endPass());
      if (first) {
        warnings.addAll(source.warnings());
      }
    }
  }

  private void convert(
      List<ColumnImport> active, Rows rows, RecordSource source, @Nullable Block next) {
    crew.run(
        active.size() + 1,
        task -> {
          if (task > 0) {
            active.get(task - 1).accept(rows);
          } else if (next != null) {
            try {
              moreToRead = source.fill(next);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }

  private Rows dataOf(Block block) {
    int firstDataLine = header == null ? Integer.MAX_VALUE : header.firstDataLine();
    int from = 0;
    while (from < block.rowCount() && block.line(from) < firstDataLine) {
      from++;
    }
    Rows rows = new Rows(block, from, rowCount);
    if (rowCount + rows.count() > Limits.ROWS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d rows, but the file has more.".formatted(Limits.ROWS));
    }
    return rows;
  }

  /** Finds the header, and adds the columns that this block is the first to have. */
  private void meetColumns(RecordSource source, Block block) {
    List<String> givenNames = source.names();
    if (givenNames != null) {
      namedByFile = true;
      header = Header.NONE;
      headerCells = List.copyOf(givenNames);
    } else if (header == null && block.rowCount() > 0) {
      header = findHeader(block);
      headerCells = header == null ? List.of() : header.cells();
    }
    while (columns.size() < Math.max(headerCells.size(), block.width())) {
      int index = columns.size();
      // Final names are known only at the end, but a header cell is nearly always the name.
      String name = index < headerCells.size() ? Header.tidy(headerCells.get(index)) : "";
      Evidence evidence =
          new Evidence(options, chosenType(index, name), source.declaredType(index));
      columns.add(new ColumnImport(index, evidence, listener));
    }
    if ((long) columns.size() * rowCount > (long) COLUMNS_PER_PASS * Chunk.ROWS / 4) {
      columns.stream().skip(COLUMNS_PER_PASS).forEach(ColumnImport::watchOnly);
    }
  }

  private @Nullable Header findHeader(Block block) {
    Integer line = options.headerRow();
    if (line == null) {
      return Header.detect(block);
    }
    if (line < 0) {
      throw Refusal.invalid("The header row is counted from 1, and 0 means that there is none.");
    }
    return line == 0 ? Header.NONE : Header.chosen(block, line);
  }

  /** Drops the columns with neither a name nor a cell on the left and right of the table. */
  private List<ColumnImport> withoutMargins() {
    List<Integer> used =
        columns.stream()
            .filter(
                column ->
                    namedByFile
                        || column.evidence().isFilled()
                        || !Header.tidy(headerCell(column)).isEmpty())
            .map(ColumnImport::index)
            .toList();
    if (header == null && !columns.isEmpty()) {
      throw Refusal.invalid(
          "There is no row %d to take the header from.".formatted(options.headerRow()));
    }
    if (used.isEmpty()) {
      String sheet = origin.sheet();
      String what = sheet == null ? "The file" : "The sheet " + Problem.quote(sheet);
      throw Refusal.invalid(what + " is empty: it has no header and no cells.");
    }
    return new ArrayList<>(columns.subList(used.get(0), used.get(used.size() - 1) + 1));
  }

  private String headerCell(ColumnImport column) {
    return column.index() < headerCells.size() ? headerCells.get(column.index()) : "";
  }

  private @Nullable ColumnType chosenType(int position, String name) {
    ColumnType byName = chosenTypes.get(name);
    // An id counts only if no column is called that.
    boolean idIsName = headerCells.contains(idAt(position));
    return byName != null || idIsName ? byName : chosenTypes.get(idAt(position));
  }

  /** Looks again at the few columns whose final name or id gives them another chosen type. */
  private void applyChosenTypes(List<ColumnImport> kept, List<String> names) throws IOException {
    Set<String> unknown = new TreeSet<>(chosenTypes.keySet());
    List<ColumnImport> changed = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      unknown.remove(names.get(i));
      unknown.remove(idAt(i));
      ColumnType type = chosenType(i, names.get(i));
      if (type != kept.get(i).evidence().chosen()) {
        kept.set(
            i, new ColumnImport(kept.get(i).index(), new Evidence(options, type, null), listener));
        changed.add(kept.get(i));
      }
    }
    if (!unknown.isEmpty()) {
      throw Refusal.invalid(
          "A type was chosen for %s, but the file has no such column. It has %s."
              .formatted(
                  Problem.quote(unknown.iterator().next()),
                  Problem.quote(String.join(", ", names))));
    }
    if (!changed.isEmpty()) {
      changed.forEach(ColumnImport::watchOnly);
      pass(changed, false, FIRST_PASS_SHARE, 0);
    }
  }

  private Imported result(List<ColumnImport> kept, List<String> names) {
    Header found = requireNonNull(header);
    warnings.addAll(found.warnings());
    if (firstLongLine > 0 && origin.separator() != null) {
      warnings.add(
          "Line %d has more cells than the header, so a column was added. If a cell there holds the separator, put it in quotes."
              .formatted(firstLongLine));
    }
    List<Column> built = new ArrayList<>();
    List<String> columnWarnings = new ArrayList<>();
    List<String> needDateOrder = new ArrayList<>();
    List<String> needDecimalMark = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      Evidence evidence = kept.get(i).evidence();
      built.add(kept.get(i).toColumn(idAt(i), names.get(i)));
      evidence.warning(names.get(i), origin).ifPresent(columnWarnings::add);
      if (evidence.needsDateOrder()) {
        needDateOrder.add(idAt(i));
      }
      if (evidence.needsDecimalMark()) {
        needDecimalMark.add(idAt(i));
      }
    }
    columnWarnings.stream().limit(MAX_COLUMN_WARNINGS).forEach(warnings::add);
    if (columnWarnings.size() > MAX_COLUMN_WARNINGS) {
      warnings.add("More columns have such warnings: %d in all.".formatted(columnWarnings.size()));
    }
    ImportFindings findings =
        new ImportFindings(
            origin.format(),
            origin.sheets(),
            origin.sheet(),
            origin.encoding(),
            origin.separator(),
            namedByFile ? null : found.line(),
            needDateOrder,
            needDecimalMark);
    return new Imported(Table.of(built, rowCount), List.copyOf(warnings), findings);
  }

  private static String idAt(int position) {
    return "c" + (position + 1);
  }
}
