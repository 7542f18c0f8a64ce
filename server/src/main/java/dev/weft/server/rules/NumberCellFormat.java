package dev.weft.server.rules;

import dev.weft.server.table.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rounds half away from zero on the decimal form, so 2.675 to two places is 2.68. */
record NumberCellFormat(
    String prefix,
    String suffix,
    String thousands,
    String point,
    int precision,
    BigDecimal multiplier)
    implements CellFormat {
  static final List<Option> OPTIONS =
      List.of(
          Option.whole("precision", "Digits after the point", 20, "0", "1", "2", "3"),
          Option.text("prefix", "Text before the number", "$", "£"),
          Option.text("suffix", "Text after the number", " €", "%"),
          Option.text("thousands_sep", "Between groups of three digits", ",", " ", ".", "'"),
          Option.text("decimal_sep", "The decimal point", ".", ","),
          Option.number("multiplier", "Scales the number first", "100", "0.001"));

  private static final Pattern NUMERIC = Pattern.compile("[+-]?\\d{1,40}(\\.\\d{1,40})?");
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  static CellFormat of(Settings settings) {
    return new NumberCellFormat(
        settings.text("prefix", ""),
        settings.text("suffix", ""),
        settings.text("thousands_sep", ""),
        settings.text("decimal_sep", "."),
        (int) settings.number("precision", 0),
        new BigDecimal(Values.toText(settings.number("multiplier", 1))));
  }

  @Override
  public @Nullable String show(@Nullable Object value, GridLookup grids) {
    if (value == null) {
      return null;
    }
    BigDecimal exact = decimal(value);
    if (exact == null) {
      return CANNOT;
    }
    BigDecimal rounded = exact.multiply(multiplier).setScale(precision, RoundingMode.HALF_UP);
    String digits = rounded.abs().toPlainString();
    int wholeDigits = precision == 0 ? digits.length() : digits.length() - precision - 1;
    StringBuilder text = new StringBuilder(rounded.signum() < 0 ? "-" : "").append(prefix);
    for (int i = 0; i < wholeDigits; i++) {
      text.append(i > 0 && (wholeDigits - i) % 3 == 0 ? thousands : "").append(digits.charAt(i));
    }
    if (precision > 0) {
      text.append(point).append(digits, wholeDigits + 1, digits.length());
    }
    return text.append(suffix).toString();
  }

  /** A spreadsheet takes the separators from its reader's locale, and scales only percentages. */
  @Override
  public @Nullable String spreadsheetCode(Object value) {
    boolean percent = multiplier.compareTo(HUNDRED) == 0 && suffix.endsWith("%");
    if (!(value instanceof Number) || !(percent || multiplier.compareTo(BigDecimal.ONE) == 0)) {
      return null;
    }
    String digits =
        (thousands.isEmpty() ? "0" : "#,##0") + (precision == 0 ? "" : "." + "0".repeat(precision));
    String after =
        percent
            ? CellFormat.literalCode(suffix.substring(0, suffix.length() - 1)) + "%"
            : CellFormat.literalCode(suffix);
    return CellFormat.literalCode(prefix) + digits + after;
  }

  private static @Nullable BigDecimal decimal(Object value) {
    if (value instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    }
    boolean numeric =
        value instanceof Double
            || (value instanceof String text && NUMERIC.matcher(text).matches());
    return numeric ? new BigDecimal(Values.toText(value)) : null;
  }
}
