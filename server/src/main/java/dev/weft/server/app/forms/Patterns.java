package dev.weft.server.app.forms;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats that {@code pattern} can name. */
final class Patterns {
  /** Nothing real is longer, and the limit keeps every test quick. */
  private static final int MAX_CHARACTERS = 2000;

  private static final String LABEL = "[\\p{L}\\p{N}](?:[\\p{L}\\p{N}-]{0,61}[\\p{L}\\p{N}])?";
  private static final Pattern EMAIL =
      Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]+@" + LABEL + "(?:\\." + LABEL + "){0,20}");

  record Format(Predicate<String> test, String message) {}

  private Patterns() {}

  static Optional<Format> named(String name) {
    return switch (name) {
      case "email" -> format(EMAIL.asMatchPredicate(), "Not a valid email address");
      case "phone" -> format(Patterns::isPhone, "Not a valid phone number");
      case "url" -> format(Patterns::isUrl, "Not a valid URL");
      case "isoDate" -> format(Patterns::isDate, "Not a valid date (yyyy-mm-dd)");
      case "creditCard" -> format(Patterns::isCardNumber, "Not a valid card number");
      case "iban" -> format(Patterns::isIban, "Not a valid IBAN");
      case "strongPassword" ->
          format(
              Patterns::isStrong,
              "Use 12 characters or more, with both cases, a digit and a symbol");
      case "noLeadingTrailingWhitespace" ->
          format(text -> text.equals(text.strip()), "Remove the spaces at the ends");
      default -> Optional.empty();
    };
  }

  private static Optional<Format> format(Predicate<String> test, String message) {
    return Optional.of(
        new Format(text -> text.length() <= MAX_CHARACTERS && test.test(text), message));
  }

  private static boolean isPhone(String text) {
    return text.matches("[A-Za-z0-9 #*()+./&_-]+") && text.matches(".*\\d.*");
  }

  private static boolean isUrl(String text) {
    try {
      return text.matches("(?i)https?://.+") && new URI(text).getAuthority() != null;
    } catch (URISyntaxException malformed) {
      return false;
    }
  }

  private static boolean isDate(String text) {
    try {
      return LocalDate.parse(text).getYear() > 0;
    } catch (DateTimeParseException malformed) {
      return false;
    }
  }

  /** Luhn's check. */
  private static boolean isCardNumber(String text) {
    String digits = text.replaceAll("[ -]", "");
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int weighted = (digits.charAt(digits.length() - 1 - i) - '0') * (1 + i % 2);
      sum += weighted / 10 + weighted % 10;
    }
    return digits.matches("\\d{12,19}") && sum % 10 == 0;
  }

  private static boolean isIban(String text) {
    String plain = text.replace(" ", "").toUpperCase(Locale.ROOT);
    if (!plain.matches("[A-Z]{2}\\d{2}[A-Z0-9]{11,30}")) {
      return false;
    }
    int remainder = 0;
    for (int value : (plain.substring(4) + plain.substring(0, 4)).chars().toArray()) {
      int number = Character.digit(value, Character.MAX_RADIX);
      remainder = (remainder * (number < 10 ? 10 : 100) + number) % 97;
    }
    return remainder == 1;
  }

  private static boolean isStrong(String text) {
    return text.length() >= 12
        && Stream.of("\\p{Ll}", "\\p{Lu}", "\\d", "[^\\p{L}\\d]")
            .allMatch(kind -> Pattern.compile(kind).matcher(text).find());
  }
}
