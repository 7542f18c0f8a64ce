package dev.weft.server.files.write;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says how the cells of an export are shown. The xlsx and PDF writers ask it, row by row. */
public interface CellLooks {
  CellLooks PLAIN = (slot, columnIndex) -> Look.NONE;

  /** The index is that of the table's column. */
  Look of(int slot, int columnIndex);

  /**
   * One cell's look.
   *
   * @param text shown in place of the value in a PDF, and in a workbook if there is no {@code
   *     numberFormat}
   * @param numberFormat a spreadsheet's format code that shows the value as that text
   * @param colorRgb as 0xRRGGBB, like the background
   */
  record Look(
      @Nullable String text,
      @Nullable String numberFormat,
      @Nullable Integer colorRgb,
      @Nullable Integer backgroundRgb,
      @Nullable Float fontSizePoints,
      Set<Emphasis> emphasis) {
    public static final Look NONE = new Look(null, null, null, null, null, Set.of());
  }

  enum Emphasis {
    BOLD,
    ITALIC,
    UNDERLINE,
    LINE_THROUGH
  }
}
