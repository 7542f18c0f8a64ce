package dev.weft.server.web;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportFindings;
import dev.weft.protocol.ImportPreview;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads a file for a grid that exists. Each column is read as the type that the grid has for it,
 * because detecting a type and converting afterwards would turn 1.50 into the text "1.5".
 */
final class MergeReader {
  private final ImportFile file;
  private final List<ColumnInfo> gridColumns;

  MergeReader(ImportFile file, List<ColumnInfo> gridColumns) {
    if (file.options().types() != null) {
      throw Refusal.invalid(
          "Types can't be chosen for a file that goes into a grid: its columns have theirs.");
    }
    this.file = file;
    this.gridColumns = gridColumns;
  }

  /** The start of the file, under the names and types of the grid's columns. */
  ImportPreview preview(boolean fragment) {
    ImportPreview typed = typedLike(file.preview(fragment)).preview(fragment);
    List<ColumnInfo> targets = targetsOf(typed.columns(), typed.findings());
    return new ImportPreview(
        targets,
        typed.rowCount(),
        typed.rows(),
        typed.warnings(),
        typed.findings(),
        typed.complete());
  }

  /** The whole file, under the names and types of the grid's columns. */
  Imported read(ImportListener listener) {
    ImportPreview start = file.preview(false);
    Imported imported = typedLike(start).read(listener);
    List<ColumnInfo> found = imported.table().infos();
    if (found.size() > start.columns().size()) {
      // A column that first appears late in the file was read with no type given.
      imported = file.withTypes(typesOf(found, imported.findings())).read(listener);
    }
    Table table = imported.table();
    List<ColumnInfo> targets = targetsOf(table.infos(), imported.findings());
    List<Column> named = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      Column column = table.column(i);
      named.add(column.withInfo(column.info().withName(targets.get(i).name())));
    }
    return new Imported(Table.of(named, table.order()), imported.warnings(), imported.findings());
  }

  private ImportFile typedLike(ImportPreview start) {
    return file.withTypes(typesOf(start.columns(), start.findings()));
  }

  private Map<String, ColumnType> typesOf(List<ColumnInfo> columns, ImportFindings findings) {
    List<ColumnInfo> targets = targetsOf(columns, findings);
    Map<String, ColumnType> types = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      types.put(columns.get(i).name(), targets.get(i).type());
    }
    return types;
  }

  /** For each of the file's columns the grid's: by name, or by position if it has no header. */
  private List<ColumnInfo> targetsOf(List<ColumnInfo> columns, ImportFindings findings) {
    if (!Objects.equals(findings.headerRow(), 0)) {
      return columns.stream().map(column -> named(column.name())).toList();
    }
    if (columns.size() > gridColumns.size()) {
      throw Refusal.invalid(
          "The file has %d columns, but the grid only %d."
              .formatted(columns.size(), gridColumns.size()));
    }
    return gridColumns.subList(0, columns.size());
  }

  private ColumnInfo named(String name) {
    List<ColumnInfo> alike =
        gridColumns.stream().filter(column -> column.name().equalsIgnoreCase(name)).toList();
    for (ColumnInfo column : alike) {
      if (alike.size() == 1 || column.name().equals(name)) {
        return column;
      }
    }
    throw Refusal.invalid(
        "The file has a column %s, but the grid does not. Add it to the grid, or take it out of the file."
            .formatted(Problem.quote(name)));
  }
}
