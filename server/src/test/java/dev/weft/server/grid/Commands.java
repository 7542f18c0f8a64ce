package dev.weft.server.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.AddColumn;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.GridCommand.ChangeColumnType;
import dev.weft.protocol.GridCommand.DeleteColumn;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.DuplicateRows;
import dev.weft.protocol.GridCommand.MergeTable;
import dev.weft.protocol.GridCommand.MoveColumn;
import dev.weft.protocol.GridCommand.MoveRows;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.Paste;
import dev.weft.protocol.GridCommand.Redo;
import dev.weft.protocol.GridCommand.RenameColumn;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridCommand.SetColumnOptions;
import dev.weft.protocol.GridCommand.SetColumnReadOnly;
import dev.weft.protocol.GridCommand.SetTrashed;
import dev.weft.protocol.GridCommand.SkipChange;
import dev.weft.protocol.GridCommand.Undo;
import dev.weft.protocol.Json;
import dev.weft.protocol.RulesDocument;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Makes commands in tests. */
public final class Commands {
  public static final GridCommand UNDO = new Undo();
  public static final GridCommand REDO = new Redo();

  private static final List<ColumnType> TYPES = List.of(ColumnType.values());

  private Commands() {}

  /** Reads JSON that has backticks for quotes. */
  public static GridCommand parse(String json) {
    return (GridCommand) Json.read(json.replace('`', '"').getBytes(UTF_8), Command.class);
  }

  public static JsonNode json(Object value) {
    return value == null ? NullNode.getInstance() : Json.mapper().valueToTree(value);
  }

  public static GridCommand setCell(long row, String column, Object value) {
    return new GridCommand.SetCells(
        List.of(new CellEdit(row, column, json(value), null)), null, null);
  }

  public static GridCommand setCell(long row, String column, Object value, Object expect) {
    return new GridCommand.SetCells(
        List.of(new CellEdit(row, column, json(value), json(expect))), null, null);
  }

  public static GridCommand insertRow(Long before, String column, Object value) {
    return new GridCommand.InsertRows(List.of(Map.of(column, json(value))), before);
  }

  public static GridCommand deleteRow(long row) {
    return new GridCommand.DeleteRows(List.of(row));
  }

  /** Mostly acceptable, but it may name a row that has been deleted. */
  public static GridCommand random(Random random, Table table) {
    long row = 1L + random.nextInt(table.order().slotCount());
    ColumnInfo column = table.infos().get(random.nextInt(table.infos().size()));
    JsonNode value = Values.toJson(Tables.randomValue(random, column.type()));
    return switch (random.nextInt(10)) {
      case 0 -> deleteRow(row);
      case 1, 2 -> insertRow(random.nextBoolean() ? row : null, column.id(), value);
      default -> setCell(row, column.id(), value);
    };
  }

  /** Any command at all, for a grid whose last event is {@code seq}. */
  public static GridCommand randomOfAnyKind(Random random, Table table, long seq, BlobStore blobs) {
    return switch (random.nextInt(20)) {
      case 0, 1, 2, 3, 4 -> UNDO;
      case 5, 6 -> REDO;
      case 7 -> new SkipChange(seq - random.nextInt(5));
      case 8 -> new SetTrashed(random.nextInt(20) == 0);
      case 9 ->
          new Restore(
              1 + random.nextLong(seq),
              random.nextBoolean() ? null : randomRows(random, table),
              null);
      case 10 -> new NameVersion(1 + random.nextLong(seq), "v" + random.nextInt(9));
      default -> randomChange(random, table, blobs);
    };
  }

  /** Any command that can be undone. Some are not acceptable. */
  public static GridCommand randomChange(Random random, Table table, BlobStore blobs) {
    ColumnInfo info = table.infos().get(random.nextInt(table.infos().size()));
    String column = info.id();
    String before =
        random.nextBoolean() ? null : table.infos().get(random.nextInt(table.infos().size())).id();
    ColumnType type = TYPES.get(random.nextInt(TYPES.size()));
    JsonNode value = Values.toJson(Tables.randomValue(random, info.type()));
    List<Long> rows = randomRows(random, table);
    return switch (random.nextInt(19)) {
      case 0 -> new DeleteRows(rows);
      case 18 -> new GridCommand.InsertKeyedRows(List.of(Map.of(column, value)), null, column);
      case 1 -> new MoveRows(rows, random.nextBoolean() ? null : randomRows(random, table).get(0));
      case 2 -> new DuplicateRows(rows);
      case 3 ->
          new Paste(
              rows.stream().map(row -> new CellEdit(row, column, value, null)).toList(),
              List.of(Map.of(column, value)),
              null,
              null,
              null);
      case 4 -> new AddColumn("n" + random.nextInt(9), type, before, null);
      case 5 -> new RenameColumn(column, "n" + random.nextInt(9));
      case 6 -> new DeleteColumn(column);
      case 7 ->
          before != null && rows.size() % 2 == 0
              ? new GridCommand.OrderColumns(List.of(column, before))
              : new MoveColumn(column, before);
      case 8 -> new SetColumnReadOnly(column, random.nextInt(3) == 0);
      case 9 -> new SetColumnOptions(column, List.of("red", "n" + random.nextInt(9)));
      case 10 -> new ChangeColumnType(column, type, Integer.MAX_VALUE, null, null);
      case 16, 17 -> randomFormatting(random, info);
      case 11, 12 -> randomMerge(random, table, info, blobs);
      default -> random(random, table);
    };
  }

  private static GridCommand randomFormatting(Random random, ColumnInfo column) {
    return switch (random.nextInt(3)) {
      case 0 ->
          new GridCommand.SetFormatting(
              "row %d:\n style(bold=True)".formatted(random.nextInt(9)), null, null);
      case 1 ->
          new GridCommand.AddRule(
              column.id(), new RulesDocument.JsonRule(null, Map.of("preset", json("info")), null));
      default -> new GridCommand.ClearRules(column.id());
    };
  }

  private static List<Long> randomRows(Random random, Table table) {
    if (table.rowCount() == 0) {
      return List.of(1L);
    }
    int count = 1 + random.nextInt(random.nextBoolean() ? 3 : 1 + table.rowCount() / 2);
    return random
        .ints(count, 0, table.rowCount())
        .mapToObj(position -> Table.idOf(table.order().slotAt(position)))
        .toList();
  }

  private static GridCommand randomMerge(
      Random random, Table table, ColumnInfo column, BlobStore blobs) {
    Column key = table.column(0);
    TableBuilder file = new TableBuilder(Stream.of(key.info(), column).distinct().toList());
    file.addRow(Tables.randomValue(random, key.type()), Tables.randomValue(random, column.type()));
    file.addRow(
        key.get(Table.slotOf(randomRows(random, table).get(0))),
        Tables.randomValue(random, column.type()));
    return new MergeTable(
        TableImage.store(file.build(), blobs),
        random.nextBoolean() ? key.info().name() : null,
        null,
        null);
  }
}
