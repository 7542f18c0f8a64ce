package dev.weft.server.rules;

import dev.weft.grammar.Spelling;
import dev.weft.protocol.Problem;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks CSS colours, and works out their red, green and blue for files that know no CSS. */
final class Colors {
  private static final String VARIABLE = "var\\(--[a-z0-9_-]+\\)";
  private static final String NUMBER = "[+-]?(?:\\d{1,8}(?:\\.\\d{1,20})?|\\.\\d{1,20})";
  private static final String PART = "(" + NUMBER + "(?:%|deg)?)";
  private static final String GAP = "(?: *, *| +)";
  private static final Pattern IS_VARIABLE = Pattern.compile(VARIABLE, Pattern.CASE_INSENSITIVE);
  private static final Pattern HEX = Pattern.compile("#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})");
  private static final Pattern FUNCTION =
      Pattern.compile(
          "(rgb|rgba|hsl|hsla|hwb|lab|lch|oklab|oklch)\\( *"
              + String.join(GAP, PART, PART, PART)
              + "(?: *[,/] *"
              + PART
              + ")? *\\)");
  private static final List<String> COMMON =
      List.of(
          "red", "orange", "yellow", "green", "blue", "purple", "pink", "gray", "black", "white");

  private Colors() {}

  static List<String> suggested() {
    return Stream.concat(COMMON.stream(), Palette.THEME.keySet().stream()).toList();
  }

  static boolean isVariable(String text) {
    return IS_VARIABLE.matcher(text).matches();
  }

  static @Nullable String fault(String text) {
    String color = text.toLowerCase(Locale.ROOT);
    boolean valid =
        Palette.NAMED.containsKey(color)
            || color.equals("transparent")
            || color.equals("currentcolor")
            || isVariable(color)
            || HEX.matcher(color).matches()
            || FUNCTION.matcher(color).matches();
    if (valid) {
      return null;
    }
    return Problem.quote(text)
        + " is not a colour. "
        + Spelling.nearest(color, Palette.NAMED.keySet())
            .map(name -> "Did you mean '" + name + "'?")
            .orElse("Write a name, \"#1a7f37\", \"rgb(26, 127, 55)\" or \"var(--color-info)\".");
  }

  /** As 0xRRGGBB on white paper, or null if it is transparent or only a browser can tell. */
  static @Nullable Integer rgb(String text) {
    String color = text.toLowerCase(Locale.ROOT);
    if (HEX.matcher(color).matches()) {
      String digits =
          color.length() <= 5 ? color.substring(1).replaceAll("\\w", "$0$0") : color.substring(1);
      byte[] bytes = HexFormat.of().parseHex(digits + "ff");
      return onWhite(
          channel -> Byte.toUnsignedInt(bytes[channel]) / 255.0,
          Byte.toUnsignedInt(bytes[3]) / 255.0);
    }
    Matcher call = FUNCTION.matcher(color);
    if (!call.matches()) {
      return (isVariable(color) ? Palette.THEME : Palette.NAMED).get(color);
    }
    double opacity = call.group(5) == null ? 1 : fraction(call.group(5), 1);
    return switch (call.group(1)) {
      case "rgb", "rgba" -> onWhite(channel -> fraction(call.group(2 + channel), 255), opacity);
      case "hsl", "hsla" -> onWhite(channel -> fromHsl(call, channel), opacity);
      default -> null;
    };
  }

  /** Red, green and blue peak a third of the colour wheel apart. */
  private static double fromHsl(Matcher call, int channel) {
    double turns = (number(call.group(2)) - 120 * channel) / 360;
    double fromPeak = Math.abs(turns - Math.rint(turns));
    double strength = Math.max(-1, Math.min(1, 3 - 12 * fromPeak));
    double lightness = fraction(call.group(4), 100);
    return lightness + strength * fraction(call.group(3), 100) * Math.min(lightness, 1 - lightness);
  }

  private static int onWhite(IntToDoubleFunction channels, double opacity) {
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      double mixed = channels.applyAsDouble(channel) * opacity + (1 - opacity);
      rgb = (rgb << 8) | (int) Math.round(255 * mixed);
    }
    return rgb;
  }

  private static double fraction(String part, double whole) {
    return Math.max(0, Math.min(1, number(part) / (part.endsWith("%") ? 100 : whole)));
  }

  private static double number(String part) {
    return Double.parseDouble(part.replace("%", "").replace("deg", ""));
  }
}
