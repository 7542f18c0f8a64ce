package dev.weft.server.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.auth.Tokens;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Lets a page upload to one field's form for a while. It travels as a signed token. */
public record UploadTicket(String uploader, DraftAccess access, long maxBytes) {
  private static final String PURPOSE = "upload";
  private static final Duration LIFETIME = Duration.ofMinutes(10);

  String sign(Tokens tokens) {
    User bearer = new User(PURPOSE, PURPOSE, Rights.NONE);
    return tokens
        .forPurpose(PURPOSE)
        .issue(bearer, LIFETIME, JsonObject.of(PURPOSE, Json.text(this)));
  }

  /** The ticket in a token, or a {@link Refusal}. */
  public static UploadTicket in(@Nullable String token, Tokens tokens) {
    String json = tokens.forPurpose(PURPOSE).claims(token).getString(PURPOSE);
    return Json.read(json.getBytes(UTF_8), UploadTicket.class);
  }
}
