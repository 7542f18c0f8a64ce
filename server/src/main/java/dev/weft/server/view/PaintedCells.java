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
    return new Look(
        null, null, paint.colorRgb(), paint.backgroundRgb(), (float) paint.sizePoints(), emphasis);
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
