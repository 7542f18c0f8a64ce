package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON bodies of the HTTP routes. */
public final class Http {
  private Http() {}

  public record GridInfo(
      String id, String name, long seq, int rowCount, List<ColumnInfo> columns) {}

  public record GridList(List<GridInfo> grids) {}

  public record ImportedGrid(
      String id,
      String name,
      long seq,
      int rowCount,
      List<ColumnInfo> columns,
      List<String> warnings) {
    public static ImportedGrid of(GridInfo grid, List<String> warnings) {
      return new ImportedGrid(
          grid.id(), grid.name(), grid.seq(), grid.rowCount(), grid.columns(), warnings);
    }
  }

  /** A workbook's sheets, each as a grid. */
  public record ImportedGrids(List<ImportedGrid> grids) {}

  /** What a file did to the grid that it was appended to, or that it updated. */
  public record MergedFile(long seq, MergeCounts counts, List<String> warnings) {}

  /** At 100 the import is being saved, and can no longer be cancelled. */
  public record ImportProgress(int percentRead) {}

  /** With {@code at}, the grid as it was after that event. */
  public record Query(@Nullable View view, @Nullable Window window, @Nullable Long at) {}

  public record Page(long seq, int total, List<Row> rows) {}

  public record CommandRequest(String id, Command command) {}

  /**
   * What an accepted command did.
   *
   * @param rows the new ids, if it made rows
   * @param created the id of the column, folder or view that it made
   * @param change what an undo took back, or a redo made again
   */
  public record Receipt(
      long seq,
      @Nullable List<Long> rows,
      @Nullable String created,
      @Nullable ChangeSummary change,
      @Nullable MergeCounts merged) {
    static Receipt ofCreated(long seq, String id) {
      return new Receipt(seq, null, id, null, null);
    }
  }

  /** A grid of empty rows. Without {@code columns}, it has a few text columns. */
  public record BlankGrid(
      String name,
      @Nullable String folder,
      @Nullable List<BlankColumn> columns,
      @Nullable Integer rowCount) {}

  /** A copy of a grid as it was after the event {@code at}, or else as it is. */
  public record ForkRequest(String name, @Nullable Long at, @Nullable String folder) {}

  /** What replaying one document found. Without a {@code fault}, it is sound. */
  public record Verdict(
      String doc, @Nullable String name, long events, int checkpoints, @Nullable String fault) {}

  public record Verdicts(List<Verdict> documents) {}

  public record BlankColumn(String name, ColumnType type) {}

  /**
   * With {@code raw}, xlsx and PDF leave out the styles and formats, as the others always do. With
   * {@code at}, the file has the grid as it was after that event.
   */
  public record ExportRequest(
      String format, @Nullable View view, @Nullable Boolean raw, @Nullable Long at) {
    public ExportRequest(String format, @Nullable View view, @Nullable Boolean raw) {
      this(format, view, raw, null);
    }
  }

  /** An address that a browser can download without a header, for a minute. */
  public record ExportLink(String url) {}

  /** One of the workspace's own presets replaces a built-in one of the same name. */
  public record PresetList(WorkspacePresets builtIn, WorkspacePresets workspace) {}

  public record ErrorBody(Problem error) {}
}
