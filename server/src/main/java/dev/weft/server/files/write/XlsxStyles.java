package dev.weft.server.files.write;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.values.XlsxText;
import dev.weft.server.files.write.CellLooks.Emphasis;
import dev.weft.server.files.write.CellLooks.Look;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Numbers the styles of a workbook as its cells ask for them, and writes their part at the end. */
final class XlsxStyles {
  private static final int MAX_STYLES = 60_000;
  private static final int FIRST_CUSTOM_FORMAT = 164;
  private static final Look HEADER =
      new Look(null, null, null, 0xF0F1F4, null, Set.of(Emphasis.BOLD));

  /** A look without its text, which differs from cell to cell. */
  private record Style(ColumnType type, Look look) {}

  private final Map<Style, Integer> known = new HashMap<>();
  private final Map<String, Integer> formats = new LinkedHashMap<>();
  private final Map<String, Integer> fonts = new LinkedHashMap<>();
  private final Map<String, Integer> fills = new LinkedHashMap<>();
  private final Map<String, Integer> cellStyles = new LinkedHashMap<>();
  private final Map<ColumnType, Integer> plain = new EnumMap<>(ColumnType.class);

  XlsxStyles() {
    // Excel takes the first two fills and the first style to be these, whatever the file says.
    indexIn(fills, fill("none", ""));
    indexIn(fills, fill("gray125", ""));
    add(new Style(ColumnType.NUMBER, Look.NONE));
    for (ColumnType type : ColumnType.values()) {
      plain.put(type, add(new Style(type, Look.NONE)));
    }
  }

  int header() {
    return of(ColumnType.TEXT, HEADER);
  }

  int of(ColumnType type, Look look) {
    if (look.equals(Look.NONE) || known.size() >= MAX_STYLES) {
      return requireNonNull(plain.get(type));
    }
    Look shared =
        new Look(
            null,
            look.numberFormat(),
            look.colorRgb(),
            look.backgroundRgb(),
            look.fontSizePoints(),
            look.emphasis());
    return known.computeIfAbsent(new Style(type, shared), this::add);
  }

  String toXml() {
    List<String> numberFormats = new ArrayList<>();
    formats.forEach(
        (code, index) ->
            numberFormats.add(
                "<numFmt numFmtId=\"%s\" formatCode=\"%s\"/>"
                    .formatted(FIRST_CUSTOM_FORMAT + index, XlsxText.escape(code))));
    return "<styleSheet xmlns=\""
        + XlsxExport.MAIN
        + "\">"
        + list("numFmts", numberFormats)
        + list("fonts", fonts.keySet())
        + list("fills", fills.keySet())
        + list("borders", List.of("<border><left/><right/><top/><bottom/><diagonal/></border>"))
        + list(
            "cellStyleXfs",
            List.of("<xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/>"))
        + list("cellXfs", cellStyles.keySet())
        + list("cellStyles", List.of("<cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/>"))
        + "</styleSheet>";
  }

  private int add(Style style) {
    Look look = style.look();
    Integer background = look.backgroundRgb();
    int fill = background == null ? 0 : indexIn(fills, fill("solid", color("fgColor", background)));
    return indexIn(
        cellStyles,
        ("<xf numFmtId=\"%s\" fontId=\"%s\" fillId=\"%s\" borderId=\"0\" xfId=\"0\""
                + " applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\"/>")
            .formatted(formatOf(style), indexIn(fonts, font(look)), fill));
  }

  private int formatOf(Style style) {
    String code = style.look().numberFormat();
    if (code != null) {
      return custom(code);
    }
    return switch (style.type()) {
      case NUMBER, BOOLEAN -> 0;
      // All digits, where the general format would turn to an exponent at twelve.
      case INTEGER -> 1;
      // Text stays text even when someone edits the cell.
      case TEXT, CHOICE, LIST -> 49;
      case DATE -> custom("yyyy\\-mm\\-dd");
      case DATETIME -> custom("yyyy\\-mm\\-dd\\ hh:mm:ss");
    };
  }

  private int custom(String code) {
    return FIRST_CUSTOM_FORMAT + indexIn(formats, code);
  }

  private static String font(Look look) {
    Set<Emphasis> emphasis = look.emphasis();
    Integer color = look.colorRgb();
    return "<font>"
        + (emphasis.contains(Emphasis.BOLD) ? "<b/>" : "")
        + (emphasis.contains(Emphasis.ITALIC) ? "<i/>" : "")
        + (emphasis.contains(Emphasis.LINE_THROUGH) ? "<strike/>" : "")
        + (emphasis.contains(Emphasis.UNDERLINE) ? "<u/>" : "")
        + "<sz val=\"%s\"/>"
            .formatted(Objects.requireNonNullElse(look.fontSizePoints(), XlsxExport.TEXT_POINTS))
        + (color == null ? "" : color("color", color))
        + "<name val=\"Calibri\"/></font>";
  }

  private static String fill(String pattern, String color) {
    return "<fill><patternFill patternType=\"%s\">%s</patternFill></fill>"
        .formatted(pattern, color);
  }

  private static String color(String element, int rgb) {
    return "<%s rgb=\"FF%06X\"/>".formatted(element, rgb & 0xFFFFFF);
  }

  private static String list(String element, Collection<String> items) {
    return "<%s count=\"%s\">%s</%1$s>".formatted(element, items.size(), String.join("", items));
  }

  private static int indexIn(Map<String, Integer> table, String item) {
    return table.computeIfAbsent(item, added -> table.size());
  }
}
