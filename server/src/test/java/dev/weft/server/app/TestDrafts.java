package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.form.DraftEvolver;
import dev.weft.server.form.Stamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Drafts in memory, under their real rules, for the {@link TestPage}s that share them. */
public final class TestDrafts {
  public final Map<String, Draft> drafts = new HashMap<>();

  /** Every event, as the journal would hold it. */
  public final List<String> log = new ArrayList<>();

  /** While set, requests wait, as they do when the draft's node is away. */
  public boolean stalled;

  public long nowMillis = TestPage.NOW;

  private final List<Open> open = new ArrayList<>();
  private boolean serving;

  private static final class Open {
    TestPage page;
    long id;
    FormRequest request;
    long toldSeq = -1;
  }

  /** Returns whether the request is one for drafts. */
  boolean take(TestPage page, long id, Request request) {
    boolean followed = request instanceof FormRequest.FollowDraft;
    if (followed || request instanceof FormRequest.ChangeDraft) {
      Open taken = new Open();
      taken.page = page;
      taken.id = id;
      taken.request = (FormRequest) request;
      return open.add(taken);
    }
    return false;
  }

  void cancel(TestPage page, long id) {
    open.removeIf(each -> each.page == page && each.id == id);
  }

  void leave(TestPage page) {
    open.removeIf(each -> each.page == page);
  }

  /** Answers until nobody waits. */
  public void serve() {
    if (serving || stalled) {
      return;
    }
    serving = true;
    while (List.copyOf(open).stream().anyMatch(this::answer)) {
      // An answer may cause new requests.
    }
    serving = false;
  }

  private boolean answer(Open asked) {
    Response response;
    if (asked.request instanceof FormRequest.ChangeDraft change) {
      open.remove(asked);
      response = apply(asked.page.user, change);
    } else {
      String id = idOf(asked.page.user, ((FormRequest.FollowDraft) asked.request).draft());
      Draft draft = drafts.getOrDefault(id, Draft.EMPTY);
      if (draft.seq() == asked.toldSeq) {
        return false;
      }
      asked.toldSeq = draft.seq();
      response = Response.of(throughJson(Map.of("id", id, "draft", draft), JsonNode.class));
    }
    asked.page.session.accept(nowMillis, new Input.Reply(asked.id, response));
    return true;
  }

  private Response apply(String user, FormRequest.ChangeDraft change) {
    String id = idOf(user, change.draft());
    Draft draft = drafts.getOrDefault(id, Draft.EMPTY);
    try {
      DraftCommand command = (DraftCommand) throughJson(change.command(), Command.class);
      DraftEvent event =
          (DraftEvent) throughJson(DraftDecider.decide(draft, command, nowMillis), Event.class);
      Stamp stamp = new Stamp(draft.seq() + 1, nowMillis, new Person(user, user));
      drafts.put(id, DraftEvolver.evolve(draft, event, stamp));
      log.add(Json.text(event));
      return Response.of(Json.mapper().createObjectNode().put("seq", stamp.seq()));
    } catch (Refusal refusal) {
      return Response.of(refusal.problem());
    }
  }

  private static String idOf(String user, DraftName name) {
    return (name.shared() ? "" : user) + name.key();
  }

  private static <T> T throughJson(Object value, Class<T> type) {
    return Json.read(Json.bytes(value), type);
  }
}
