package dev.weft.server.rules;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A style in the concrete terms of a spreadsheet or a PDF, in the light theme. Equal styles give
 * equal paints, so a writer can keep them as keys.
 *
 * @param colorRgb 0xRRGGBB, or null for the writer's own
 * @param sizePoints between 4 and 72
 */
public record Paint(
    @Nullable Integer colorRgb,
    @Nullable Integer backgroundRgb,
    boolean bold,
    boolean italic,
    boolean underline,
    boolean strikethrough,
    double sizePoints) {

  /** Reads the style of a {@link Display}. Relative sizes scale the writer's normal one. */
  public static Paint of(Map<String, String> style, double normalPoints) {
    String decoration = style.getOrDefault("text-decoration", "");
    double size = points(style.getOrDefault("font-size", ""), normalPoints);
    return new Paint(
        Colors.rgb(style.getOrDefault("color", "")),
        Colors.rgb(style.getOrDefault("background-color", "")),
        style.containsKey("font-weight"),
        style.containsKey("font-style"),
        decoration.contains("underline"),
        decoration.contains("line-through"),
        Math.max(4, Math.min(72, size)));
  }

  private static double points(String size, double normal) {
    String unit = size.replaceFirst("^[\\d.]+", "");
    double unitPoints =
        switch (unit) {
          case "pt" -> 1;
          case "px" -> 0.75;
          case "pc" -> 12;
          case "in" -> 72;
          case "cm" -> 72 / 2.54;
          case "mm" -> 7.2 / 2.54;
          case "em", "rem" -> normal;
          case "ex", "ch" -> normal / 2;
          case "%" -> normal / 100;
          default -> 0;
        };
    return unitPoints == 0 ? normal : unitPoints * Double.parseDouble(size.replace(unit, ""));
  }
}
