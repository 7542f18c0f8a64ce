package dev.weft.server.files.write;

import org.jspecify.annotations.Nullable;

/** Says how the cells of an export are shown. The xlsx and PDF writers ask it, row by row. */
public interface CellLooks {
  CellLooks PLAIN = (slot, columnIndex) -> null;

  /** Null for a plain cell. The index is that of the table's column. */
  @Nullable Look of(int slot, int columnIndex);

  /**
   * One cell's look.
   *
   * @param text shown in place of the value in a PDF; a workbook keeps the value itself
   * @param numberFormat a spreadsheet's format code that shows the value as that text
   * @param colorRgb as 0xRRGGBB, like the background
   */
  record Look(
      @Nullable String text,
      @Nullable String numberFormat,
      @Nullable Integer colorRgb,
      @Nullable Integer backgroundRgb,
      boolean bold) {}
}
