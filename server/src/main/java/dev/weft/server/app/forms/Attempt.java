package dev.weft.server.app.forms;

import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.server.app.Request;
import dev.weft.server.app.Requests;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.ApiAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a submit handler. Its changes get keys that say what they are and not when they were
 * made, so a run after an interrupted one repeats them, in any session, and each happens once.
 */
final class Attempt implements Requests.Signer {
  private final String prefix;
  private final @Nullable Person earlierSender;
  private final Map<String, Integer> counts = new HashMap<>();
  private final List<Response> replies = new ArrayList<>();

  /**
   * Makes one for a round of a draft.
   *
   * @param failures after a known failure the user mends the data, so those calls are new ones
   * @param earlierSender in whose name an interrupted run may have made its changes
   */
  Attempt(String key, int failures, @Nullable Person earlierSender) {
    prefix = key + " " + failures;
    this.earlierSender = earlierSender;
  }

  @Override
  public Request sign(Request.Fetch change) {
    String call = change.method() + " " + change.url();
    int nth = counts.merge(call, 1, Integer::sum);
    // Another host may refuse a key that comes back with other data.
    String data = change.isOutside() ? String.valueOf(change.body()) : "";
    Request.Fetch signed = change.withKey(Digest.of(Json.text(List.of(prefix, call, nth, data))));
    return earlierSender != null && ApiAddress.isApi(change.url())
        ? new Request.Repeat(signed, earlierSender)
        : signed;
  }

  @Override
  public void answered(Response reply) {
    replies.add(reply);
  }

  /** The replies to its changes. The list grows as they come. */
  List<Response> replies() {
    return replies;
  }
}
