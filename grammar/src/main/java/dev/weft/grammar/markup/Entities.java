package dev.weft.grammar.markup;

import static java.util.Objects.requireNonNull;

import dev.weft.grammar.Excerpt;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decodes the entities of markup. Unknown ones stay as they are. */
final class Entities {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:(amp|lt|gt|quot|apos|nbsp)|#(\\d{1,7})|#[xX](\\p{XDigit}{1,6}));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", "\u00a0");

  private Entities() {}

  static Excerpt decode(Excerpt raw) {
    StringBuilder text = new StringBuilder();
    IntStream.Builder offsets = IntStream.builder();
    Matcher entity = ENTITY.matcher(raw.text());
    int copied = 0;
    while (entity.find()) {
      text.append(raw.text(), copied, entity.start());
      Arrays.stream(raw.offsets(), copied, entity.start()).forEach(offsets);
      String meaning = meaningOf(entity);
      text.append(meaning);
      meaning.chars().forEach(letter -> offsets.add(raw.offsetOf(entity.start())));
      copied = entity.end();
    }
    text.append(raw.text(), copied, raw.text().length());
    Arrays.stream(raw.offsets(), copied, raw.offsets().length).forEach(offsets);
    return new Excerpt(raw.file(), text.toString(), offsets.build().toArray());
  }

  private static String meaningOf(Matcher entity) {
    if (entity.group(1) != null) {
      return requireNonNull(NAMED.get(entity.group(1)));
    }
    int code =
        entity.group(2) != null
            ? Integer.parseInt(entity.group(2))
            : Integer.parseInt(entity.group(3), 16);
    return Character.isValidCodePoint(code) ? Character.toString(code) : entity.group();
  }
}
