package dev.weft.server.app.host;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.GridScope;
import dev.weft.server.document.Documents;
import dev.weft.server.journal.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a session has in place of the real world while a test runs it. It is kept in the journal, so
 * that every node finds it.
 *
 * @param drafts the ids of those that its sessions are known to open
 * @param grids their ids by name
 */
public record Stage(
    String id,
    List<String> drafts,
    Map<String, String> grids,
    List<SavedView> views,
    List<PrivateCopy.OutsideReply> replies) {
  private static final String BLOB = "stage";

  public void store(Journal journal) {
    journal.putBlob(id, BLOB, Json.bytes(this));
  }

  public static Optional<Stage> find(Journal journal, String id) {
    return journal.blob(Documents.requireId(id), BLOB).map(json -> Json.read(json, Stage.class));
  }

  public static Stage load(Journal journal, String id) {
    return find(journal, id)
        .orElseThrow(
            () -> new Refusal(Code.NOT_FOUND, "This test's private copy has been removed."));
  }

  GridScope scope() {
    return new GridScope(grids, views);
  }

  /** Answers a session's calls to other hosts as they were answered. The last answer repeats. */
  Function<Request.Fetch, Response> otherHosts() {
    List<PrivateCopy.OutsideReply> unused = new ArrayList<>(replies);
    return fetch -> {
      List<PrivateCopy.OutsideReply> fitting =
          unused.stream()
              .filter(
                  reply -> reply.method().equals(fetch.method()) && fits(reply.url(), fetch.url()))
              .filter(reply -> fits(reply.query().toString(), fetch.query().toString()))
              .toList();
      if (fitting.isEmpty()) {
        throw new Refusal(
            Code.UNAVAILABLE,
            "A test calls no other host, and has no recorded answer to %s %s."
                .formatted(fetch.method(), fetch.url()));
      }
      if (fitting.size() > 1) {
        unused.remove(fitting.get(0));
      }
      return Json.read(fitting.get(0).response(), Response.class);
    };
  }

  /** Anything may stand where the recording has a masked value. */
  private static boolean fits(String recorded, String asked) {
    String pattern =
        Stream.of(recorded.split(Trace.MASK, -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    return asked.matches(pattern);
  }
}
