package dev.weft.server.view;

import dev.weft.protocol.Display;
import dev.weft.server.files.write.CellLooks;
import dev.weft.server.files.write.CellLooks.Look;
import dev.weft.server.rules.Paint;
import dev.weft.server.rules.Painter;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Gives an export the looks that the rules give the cells. It is for one thread. */
public final class PaintedCells implements CellLooks {
  private static final int WHITE = 0xFFFFFF;

  private final Painter painter;
  private final double normalPoints;

  /** A grid has few styles and many cells, so each style is read once. */
  private final Map<Map<String, String>, Look> styles = new HashMap<>();

  /** Relative sizes scale {@code normalPoints}, the size of the file's plain text. */
  public PaintedCells(Painter painter, double normalPoints) {
    this.painter = painter;
    this.normalPoints = normalPoints;
  }

  @Override
  public Look of(int slot, int columnIndex) {
    Display display = painter.cell(slot, columnIndex);
    if (display == null) {
      return Look.NONE;
    }
    Look style =
        display.style() == null ? Look.NONE : styles.computeIfAbsent(display.style(), this::lookOf);
    String code = display.text() == null ? null : painter.spreadsheetCode(slot, columnIndex);
    return new Look(
        display.text(),
        code,
        style.colorRgb(),
        style.backgroundRgb(),
        style.fontSizePoints(),
        style.emphasis());
  }

  private Look lookOf(Map<String, String> style) {
    Paint paint = Paint.of(style, normalPoints);
    Set<Emphasis> emphasis = EnumSet.allOf(Emphasis.class);
    emphasis.removeIf(one -> !has(paint, one));
    Integer background = paint.backgroundRgb();
    Integer color = paint.colorRgb();
    if (color == null && background != null && isDark(background)) {
      color = WHITE;
    }
    return new Look(null, null, color, background, (float) paint.sizePoints(), emphasis);
  }

  /** Whether white text is easier to read on it than the black that a file has by default. */
  private static boolean isDark(int rgb) {
    return 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 0xFF) + 0.114 * (rgb & 0xFF) < 110;
  }

  private static boolean has(Paint paint, Emphasis emphasis) {
    return switch (emphasis) {
      case BOLD -> paint.bold();
      case ITALIC -> paint.italic();
      case UNDERLINE -> paint.underline();
      case LINE_THROUGH -> paint.strikethrough();
    };
  }
}
