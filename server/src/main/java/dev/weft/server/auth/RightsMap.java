package dev.weft.server.auth;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives rights to the claims of another issuer, by rules such as {@code groups:staff=4}. */
public final class RightsMap {
  public static final RightsMap NONE = new RightsMap(List.of());
  private static final Pattern RULE = Pattern.compile("(?:\\*|(.+?):(?!//)(.+))=(\\d{1,2})");

  /** Without a claim, it fits everyone. */
  private record Rule(@Nullable String claim, String value, int rights) {}

  private final List<Rule> rules;

  private RightsMap(List<Rule> rules) {
    this.rules = rules;
  }

  public static RightsMap parse(List<String> texts) {
    List<Rule> rules = new ArrayList<>();
    for (String text : texts) {
      Matcher rule = RULE.matcher(text.strip());
      if (!rule.matches() || Integer.parseInt(rule.group(3)) > Rights.ADMIN) {
        throw Refusal.invalid(
            "--rights-map takes rules like groups:staff=4, email:*@example.com=1 or *=0, not %s."
                .formatted(Problem.quote(text)));
      }
      rules.add(
          new Rule(
              rule.group(1),
              requireNonNullElse(rule.group(2), ""),
              Integer.parseInt(rule.group(3))));
    }
    return new RightsMap(rules);
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  /** The highest of the rules that fit. */
  public Optional<Integer> rightsOf(JsonObject claims) {
    return rules.stream()
        .filter(rule -> fits(rule, claims))
        .map(Rule::rights)
        .max(Integer::compare);
  }

  /** An address that the provider has not confirmed is whatever its user typed. */
  static Optional<String> verifiedEmail(JsonObject claims) {
    boolean verified = String.valueOf(claims.getValue("email_verified")).equals("true");
    return verified && claims.getValue("email") instanceof String email
        ? Optional.of(email.toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  private static boolean fits(Rule rule, JsonObject claims) {
    if (rule.claim() == null) {
      return true;
    }
    if (rule.claim().equals("email")) {
      String wanted = rule.value().toLowerCase(Locale.ROOT);
      return verifiedEmail(claims).filter(email -> matches(wanted, email)).isPresent();
    }
    Object value = valueAt(claims, rule.claim());
    Stream<?> values = value instanceof JsonArray list ? list.stream() : Stream.ofNullable(value);
    return values.anyMatch(each -> matches(rule.value(), String.valueOf(each)));
  }

  private static boolean matches(String pattern, String value) {
    return pattern.startsWith("*") ? value.endsWith(pattern.substring(1)) : value.equals(pattern);
  }

  /** A dot leads into an object, unless there is a claim with the dot in its name. */
  private static @Nullable Object valueAt(JsonObject claims, String path) {
    int dot = path.indexOf('.');
    if (claims.containsKey(path) || dot < 0) {
      return claims.getValue(path);
    }
    return claims.getValue(path.substring(0, dot)) instanceof JsonObject inner
        ? valueAt(inner, path.substring(dot + 1))
        : null;
  }
}
