package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.MergeTable;
import dev.weft.protocol.GridEvent.RowPlace;
import dev.weft.protocol.GridEvent.TableMerged;
import dev.weft.protocol.MergeCounts;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges one {@link MergeTable}. The table to merge is called the file here, as its user would. */
final class Merge {
  private static final int UNMATCHED = -1;

  private final Table grid;
  private final Table file;
  private final MergeTable command;
  private final BlobStore blobs;

  /** The file's slots in its order, and for each of them the grid's slot that it goes to. */
  private final int[] sources;

  private final int[] targets;

  Merge(Table grid, MergeTable command, BlobStore blobs) {
    this.grid = grid;
    this.command = command;
    this.blobs = blobs;
    file = TableImage.load(command.data(), blobs);
    sources = file.order().slots(0, file.rowCount());
    targets = new int[sources.length];
    Arrays.fill(targets, UNMATCHED);
  }

  TableMerged decide() {
    if (sources.length == 0) {
      throw Refusal.invalid("The file has no rows.");
    }
    Map<Column, Column> sourceByTarget = matchColumns();
    if (command.key() != null) {
      matchRows(named(command.key()), sourceByTarget);
    }
    int firstNew = grid.order().slotCount();
    int added = (int) IntStream.of(targets).filter(slot -> slot == UNMATCHED).count();
    Require.roomForRows(grid, added);
    int[] rowBySlot = new int[firstNew + added];
    for (int row = 0, nextNew = firstNew; row < targets.length; row++) {
      targets[row] = targets[row] == UNMATCHED ? nextNew++ : targets[row];
      rowBySlot[targets[row]] = row;
    }

    List<Column> before = new ArrayList<>();
    List<Column> after = new ArrayList<>();
    BitSet touched = new BitSet();
    sourceByTarget.forEach(
        (target, source) -> {
          IntFunction<@Nullable Object> values = valuesOf(source, target);
          BitSet changed = new BitSet();
          for (int row = 0; row < targets.length; row++) {
            changed.set(targets[row], !Objects.equals(values.apply(row), target.get(targets[row])));
          }
          if (!changed.isEmpty()) {
            Require.writable(target.info());
            touched.or(changed);
            before.add(target);
            after.add(
                target.rewrite(changed, rowBySlot.length, slot -> values.apply(rowBySlot[slot])));
          }
        });

    int updated = touched.get(0, firstNew).cardinality();
    Long last = grid.rowCount() == 0 ? null : Table.idOf(grid.order().slotAt(grid.rowCount() - 1));
    return new TableMerged(
        TableImage.storeColumns(after, blobs),
        TableImage.storeColumns(before, blobs),
        Table.idOf(firstNew),
        new RowPlace(added, last, grid.rowCount()),
        new MergeCounts(added, updated, targets.length - added - updated));
  }

  private Map<Column, Column> matchColumns() {
    Map<Column, Column> sourceByTarget = new LinkedHashMap<>();
    for (Column source : file.columns()) {
      Column target = named(source.info().name());
      if (sourceByTarget.put(target, source) != null) {
        throw Refusal.invalid(
            "Two of the file's columns match the column %s.".formatted(nameOf(target)));
      }
    }
    return sourceByTarget;
  }

  /** Letter case matters only where it tells two columns apart. */
  private Column named(String name) {
    List<Column> alike =
        grid.columns().stream()
            .filter(column -> column.info().name().equalsIgnoreCase(name))
            .toList();
    return alike.stream()
        .filter(column -> alike.size() == 1 || column.info().name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "The grid has no column named %s. Add it, or leave it out of the file."
                        .formatted(Problem.quote(name))));
  }

  private void matchRows(Column key, Map<Column, Column> sourceByTarget) {
    Column source = sourceByTarget.get(key);
    if (source == null) {
      throw Refusal.invalid("The file does not have the key column %s.".formatted(nameOf(key)));
    }
    Map<Object, Integer> rowByKey = indexKeys(valuesOf(source, key), key);
    for (int slot : grid.order().slots(0, grid.rowCount())) {
      Object value = key.get(slot);
      Integer row = value == null ? null : rowByKey.get(value);
      if (row == null) {
        continue;
      }
      if (targets[row] != UNMATCHED) {
        throw new Refusal(
            Code.CONFLICT,
            "Row %d of the file has the key %s, which the grid's rows with the ids %d and %d both have in column %s."
                .formatted(
                    row + 1,
                    Problem.quote(Values.toText(value)),
                    Table.idOf(targets[row]),
                    Table.idOf(slot),
                    nameOf(key)));
      }
      targets[row] = slot;
    }
  }

  private Map<Object, Integer> indexKeys(IntFunction<@Nullable Object> keys, Column key) {
    Map<Object, Integer> rowByKey = new HashMap<>();
    for (int row = 0; row < sources.length; row++) {
      Object value = keys.apply(row);
      if (value == null) {
        throw Refusal.invalid(
            "Row %d of the file has nothing in the key column %s.".formatted(row + 1, nameOf(key)));
      }
      Integer earlier = rowByKey.put(value, row);
      if (earlier != null) {
        throw Refusal.invalid(
            "Rows %d and %d of the file both have %s in the key column %s."
                .formatted(earlier + 1, row + 1, Problem.quote(Values.toText(value)), nameOf(key)));
      }
    }
    return rowByKey;
  }

  /** By the file's row. The file is converted in its own order, whatever order it is read in. */
  private IntFunction<@Nullable Object> valuesOf(Column source, Column target) {
    Converter converter =
        new Converter(file, source, target.info(), command.dateOrder(), command.decimalMark());
    BitSet all = new BitSet();
    IntStream.of(sources).forEach(all::set);
    Column converted =
        source.type() == target.type()
            ? source
            : Column.empty(target.info())
                .rewrite(all, file.order().slotCount(), slot -> fitting(converter, slot));
    return row -> converted.get(sources[row]);
  }

  private @Nullable Object fitting(Converter converter, int slot) {
    Converter.Outcome outcome = converter.at(slot);
    if (outcome.refusal() != null) {
      throw Refusal.invalid(
          "Row %d of the file: %s"
              .formatted(file.order().positionOf(slot) + 1, outcome.refusal().problem().message()));
    }
    return outcome.value();
  }

  private static String nameOf(Column column) {
    return Problem.quote(column.info().name());
  }
}
