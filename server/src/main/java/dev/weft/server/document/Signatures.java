package dev.weft.server.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.User;
import dev.weft.server.journal.StoredEvent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the sender's display name with an event, as the last field of its JSON. */
final class Signatures {
  private static final String FIELD = ",\"" + Event.USER_NAME + "\":";

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Signed(@Nullable String userName) {}

  private Signatures() {}

  static String sign(Event event, User user) {
    String json = Json.text(event);
    if (user.name().equals(user.id())) {
      return json;
    }
    return json.substring(0, json.length() - 1) + FIELD + Json.text(user.name()) + "}";
  }

  static Person authorOf(StoredEvent event) {
    String name =
        event.body().contains(FIELD)
            ? Json.read(event.body().getBytes(UTF_8), Signed.class).userName()
            : null;
    return new Person(event.user(), Objects.requireNonNullElse(name, event.user()));
  }
}
