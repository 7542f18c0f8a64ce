package dev.weft.server.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a session's secrets out of whatever is about to be recorded. */
public final class Masker {
  /** A shorter secret is masked only as a whole value. Inside words it would show by its gaps. */
  private static final int MIN_PART = 3;

  private static final int MAX_SECRETS = 500;
  private static final int MAX_WORDS = 10_000;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  private final Set<String> secrets = new LinkedHashSet<>();
  private final Set<String> unfinished = new LinkedHashSet<>();
  private final Set<String> words = new LinkedHashSet<>();
  private @Nullable Pattern parts;

  /** Its runs of letters and digits, in small letters. */
  public static Stream<String> wordsIn(String text) {
    return WORD.matcher(text).results().map(Masker::keyOf);
  }

  private static String keyOf(MatchResult word) {
    return word.group().toLowerCase(Locale.ROOT);
  }

  /** One of {@link #wordsIn}. It is masked only where it stands as a whole word. */
  public void addWord(String word) {
    words.remove(word);
    words.add(word);
    if (words.size() > MAX_WORDS) {
      words.remove(words.iterator().next());
    }
  }

  public void removeWord(String word) {
    words.remove(word);
  }

  public void add(String secret) {
    if (!secret.isEmpty() && secrets.add(secret)) {
      forgetOldest(secrets);
    }
  }

  /** For each keystroke's value. They are secrets until {@link #finishTyping}. */
  public void addUnfinished(String typed) {
    if (!typed.isEmpty()) {
      unfinished.remove(typed);
      unfinished.add(typed);
      forgetOldest(unfinished);
    }
  }

  /** Only the last of the typed values stays a secret. */
  public void finishTyping() {
    unfinished.stream().reduce((earlier, later) -> later).ifPresent(this::add);
    unfinished.clear();
    parts = null;
  }

  private void forgetOldest(Set<String> all) {
    if (all.size() > MAX_SECRETS) {
      all.remove(all.iterator().next());
    }
    parts = null;
  }

  public boolean isIdle() {
    return secrets.isEmpty() && unfinished.isEmpty();
  }

  public String mask(String text) {
    if (isIdle()) {
      return text;
    }
    if (secrets.contains(text) || unfinished.contains(text)) {
      return Trace.MASK;
    }
    String masked = parts().matcher(text).replaceAll(Trace.MASK);
    return words.isEmpty()
        ? masked
        : WORD.matcher(masked).replaceAll(word -> words.contains(keyOf(word)) ? Trace.MASK : "$0");
  }

  private Pattern parts() {
    if (parts == null) {
      // As it is, in an address, and in JSON that a script has written out.
      String any =
          Stream.concat(secrets.stream(), unfinished.stream())
              .filter(secret -> secret.length() >= MIN_PART)
              .flatMap(Masker::spellingsOf)
              .distinct()
              .sorted(Comparator.comparing(String::length).reversed())
              .map(Pattern::quote)
              .collect(Collectors.joining("|"));
      parts =
          Pattern.compile(
              any.isEmpty() ? "(?!)" : any, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
    return parts;
  }

  private static Stream<String> spellingsOf(String secret) {
    String inForm = URLEncoder.encode(secret, UTF_8);
    String inScript =
        inForm
            .replace("+", "%20")
            .replace("%21", "!")
            .replace("%27", "'")
            .replace("%28", "(")
            .replace("%29", ")")
            .replace("%7E", "~");
    String quoted = Json.text(secret);
    String trimmed = secret.strip().length() >= MIN_PART ? secret.strip() : secret;
    return Stream.of(secret, trimmed, inForm, inScript, quoted.substring(1, quoted.length() - 1));
  }

  /** The value itself if there is no secret, and otherwise a copy. */
  public JsonNode mask(JsonNode value) {
    if (isIdle()) {
      return value;
    }
    if (value instanceof ObjectNode object) {
      return mask(object);
    }
    if (value.isArray()) {
      return Json.mapper().createArrayNode().addAll(value.valueStream().map(this::mask).toList());
    }
    boolean mayBeSecret =
        value.isTextual() || (value.isNumber() && value.asText().length() >= MIN_PART);
    String masked = mayBeSecret ? mask(value.asText()) : value.asText();
    return masked.equals(value.asText()) ? value : new TextNode(masked);
  }

  public ObjectNode mask(ObjectNode object) {
    if (isIdle()) {
      return object;
    }
    ObjectNode copy = object.objectNode();
    object.forEachEntry((name, value) -> copy.set(name, mask(value)));
    return copy;
  }

  public Trace.TraceEntry mask(Trace.TraceEntry entry) {
    return isIdle() ? entry : entry.with(mask(entry.text()), mask(entry.details()));
  }

  public AppUpdate.AppPatch mask(AppUpdate.AppPatch patch) {
    if (isIdle()) {
      return patch;
    }
    return new AppUpdate.AppPatch(
        patch.serial(),
        patch.ack(),
        patch.nodes().stream()
            .map(
                node ->
                    new AppUpdate.AppNode(
                        node.id(), node.type(), mask(node.props()), node.slots(), node.events()))
            .toList(),
        patch.removed(),
        patch.effects().stream()
            .map(
                effect ->
                    new AppUpdate.AppEffect(effect.node(), effect.name(), mask(effect.details())))
            .toList());
  }

  /** While a secret is being typed, neither keys nor what the page shows are kept. */
  public PageReport mask(PageReport report, boolean typingSecret) {
    if (report instanceof PageReport.Gesture gesture) {
      boolean types =
          gesture.kind() == PageReport.GestureKind.FILL
              || gesture.kind() == PageReport.GestureKind.PASTE
              || (gesture.kind() == PageReport.GestureKind.PRESS
                  && gesture.values().stream().anyMatch(key -> key.length() <= 2));
      boolean hidden = gesture.sensitive() || (typingSecret && types);
      List<String> values =
          hidden ? List.of(Trace.MASK) : gesture.values().stream().map(this::mask).toList();
      return new PageReport.Gesture(
          gesture.kind(), mask(gesture.target()), values, gesture.modifiers(), hidden);
    }
    if (report instanceof PageReport.Sightings seen) {
      return new PageReport.Sightings(
          seen.sights().stream().map(sight -> mask(sight, typingSecret)).toList(), seen.covers());
    }
    return report;
  }

  private PageReport.Sight mask(PageReport.Sight sight, boolean typingSecret) {
    boolean clean =
        !typingSecret
            && mask(sight.value()).equals(sight.value())
            && Objects.equals(mask(sight.target()), sight.target());
    return clean ? sight : new PageReport.Sight(sight.id(), PageReport.SightKind.GONE, null, "");
  }

  /** A field's name stays, or one whose secret is "password" could not be found. */
  private @Nullable Locator mask(@Nullable Locator target) {
    if (target == null) {
      return null;
    }
    String name = "textbox".equals(target.role()) ? target.name() : mask(target.name());
    String containing = target.containing() == null ? null : mask(target.containing());
    return new Locator(
        target.role(),
        name,
        containing,
        target.row(),
        target.scrolled(),
        target.nth(),
        mask(target.within()));
  }
}
