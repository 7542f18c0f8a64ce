package dev.weft.server.app.tracing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Input;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.ApiAddress;
import dev.weft.server.trace.Entries;
import dev.weft.server.trace.Masker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Traces a session's requests, and gives each answer its request as its cause. */
final class Calls {
  private static final Pattern CREDENTIAL =
      Pattern.compile("(?i).*(auth|cookie|token|secret|key|password).*");

  private record Open(@Nullable Integer entry, Request request, String text, boolean answered) {}

  private final Entries entries;
  private final Masker masker;
  private final JsonNode paths;
  private final Map<DraftName, String> draftIds = new HashMap<>();
  private final Map<Long, Open> open = new HashMap<>();
  private final Map<Long, Request> ofThisStep = new LinkedHashMap<>();

  Calls(Entries entries, Masker masker, JsonNode paths) {
    this.entries = entries;
    this.masker = masker;
    this.paths = paths;
  }

  void made(long id, Request request, @Nullable Integer cause) {
    ofThisStep.put(id, request);
    String text = Json.tagOf(request.getClass());
    Integer entry = cause;
    if (request instanceof Request.Log log) {
      entries.add(cause, "log", log.text(), Entries.details());
    } else if (!(request instanceof Request.Wait)) {
      ObjectNode details = Entries.details().put("request", id);
      Request meant = request instanceof Request.Repeat repeat ? repeat.fetch() : request;
      if (meant instanceof FormRequest.ChangeDraft change) {
        text = Json.tagOf(change.command().getClass());
      } else if (meant instanceof Request.Fetch fetch) {
        text = fetch.method() + " " + fetch.url();
        ApiAddress.gridsIn(fetch.url(), paths)
            .forEach(grid -> details.withArrayProperty("grids").add(grid));
        if (fetch.key() != null) {
          details.put("commandId", fetch.key());
        }
      }
      entry = entries.add(cause, Entries.API_START, text, details);
    }
    open.put(id, new Open(entry, request, text, false));
  }

  void cancelled(long id) {
    open.remove(id);
  }

  /** Returns the entry that is the cause of whatever the answer leads to. */
  @Nullable Integer answered(Input.Reply reply) {
    Open call = open.remove(reply.request());
    if (call == null || call.request() instanceof Request.Log) {
      return null;
    }
    if (call.request() instanceof Request.Wait wait) {
      return entries.add(
          call.entry(), "timer", "After %d ms".formatted(wait.millis()), Entries.details());
    }
    if (call.request().isLive()) {
      open.put(reply.request(), new Open(call.entry(), call.request(), call.text(), true));
    }
    Response response = reply.response();
    ObjectNode details = Entries.details().put("status", response.status());
    if (!response.isOk()) {
      return entries.add(
          call.entry(), "api:error", call.text() + ": " + response.errorMessage(), details);
    }
    int entry =
        entries.add(
            call.entry(),
            call.answered() ? "api:update" : Entries.API_COMPLETE,
            call.text(),
            details);
    noteAnswerToForm(call.request(), response.body());
    return entry;
  }

  private void noteAnswerToForm(Request request, JsonNode body) {
    if (request instanceof FormRequest.FollowDraft follow) {
      draftIds.put(follow.draft(), body.path("id").asText());
    } else if (request instanceof FormRequest.ChangeDraft change) {
      entries.link(
          new Trace.EventLink(
              draftIds.getOrDefault(change.draft(), ""), body.path("seq").asLong()));
    } else if (request instanceof FormRequest.AllowUpload) {
      // The address holds a ticket.
      masker.add(body.asText());
    }
  }

  /** The requests of the step that is ending. */
  List<Trace.TraceRequest> take() {
    List<Trace.TraceRequest> taken = new ArrayList<>();
    ofThisStep.forEach(
        (id, request) -> {
          ObjectNode tree = masker.mask(Json.mapper().<ObjectNode>valueToTree(request));
          tree.put("type", Json.tagOf(request.getClass()));
          if (tree.get("headers") instanceof ObjectNode headers) {
            tree.set("headers", withoutCredentials(headers));
          }
          taken.add(new Trace.TraceRequest(id, request.isLive(), tree));
        });
    ofThisStep.clear();
    return taken;
  }

  ObjectNode withoutCredentials(ObjectNode headers) {
    ObjectNode kept = headers.objectNode();
    headers.forEachEntry(
        (name, value) ->
            kept.put(
                name,
                CREDENTIAL.matcher(name).matches() ? Trace.MASK : masker.mask(value.asText())));
    return kept;
  }
}
