package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Event;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.journal.CommandKey;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.journal.StoredEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides a batch of commands and writes their events. It runs on a worker thread.
 *
 * <p>It is optimistic: it assumes that its version is the latest and that no command is a resend.
 * The journal's unique keys check both. If either was wrong, nothing has been written, so it
 * catches up, answers the resends from the log, and decides the rest again. Rejections count only
 * once the journal has confirmed the version, so an owner that has been replaced never reports a
 * false conflict. A batch with no commands is just that confirmation, and is what reads wait for.
 */
final class Commit<S> {
  private static final int MAX_ATTEMPTS = 8;

  /** One of the two is set. */
  record Outcome(Http.@Nullable Receipt receipt, @Nullable Problem problem) {}

  /** The latest version, and an outcome for each submission in turn. */
  record Result<S>(Version<S> version, List<Outcome> outcomes) {}

  private final Kind<S> kind;
  private final String doc;
  private final DocumentStore store;
  private final List<Submission> submissions;
  private final long timeMillis;
  private final Map<CommandKey, Http.Receipt> inLog = new HashMap<>();

  Commit(
      Kind<S> kind,
      String doc,
      DocumentStore store,
      List<Submission> submissions,
      long timeMillis) {
    this.kind = kind;
    this.doc = doc;
    this.store = store;
    this.submissions = submissions;
    this.timeMillis = timeMillis;
  }

  Result<S> run(Version<S> known) {
    Version<S> base = known;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Draft draft = new Draft(base);
      // A resend is often rejected, for the very change that its first copy made.
      lookUp(draft.rejections.stream().flatMap(Optional::stream).map(Rejection::key).toList());
      if (write(base, draft)) {
        return new Result<>(draft.version, draft.outcomes());
      }
      base = store.catchUp(kind, doc, base, Long.MAX_VALUE);
      lookUp(submissions.stream().map(Submission::key).toList());
    }
    throw new Refusal(Code.UNAVAILABLE, "The document is moving to another node. Try again.");
  }

  private boolean write(Version<S> base, Draft draft) {
    if (draft.events.isEmpty()) {
      long head = store.journal().head(doc);
      if (head < base.seq()) {
        throw Documents.notFound();
      }
      return head == base.seq();
    }
    Object summary = kind.summary(draft.version.state());
    boolean changed = base.seq() == 0 || !Objects.equals(summary, kind.summary(base.state()));
    String json = summary != null && changed ? Json.text(summary) : null;
    return store.journal().append(new Journal.Append(doc, draft.events, json));
  }

  private void lookUp(List<CommandKey> keys) {
    for (StoredEvent event : store.journal().eventsOf(doc, keys)) {
      inLog.put(event.key(), event.event().receipt(event.seq()));
    }
  }

  private record Rejection(CommandKey key, Problem problem) {}

  /** What the batch would do to one version. */
  private final class Draft {
    private final List<StoredEvent> events = new ArrayList<>();
    private final Map<CommandKey, Http.Receipt> receipts = new HashMap<>();
    private final List<Optional<Rejection>> rejections = new ArrayList<>();
    private final Occasion occasion =
        new Occasion(
            doc,
            store.journal(),
            store.blobs(doc),
            timeMillis,
            new LoggedPast.Budget(),
            store.lookups(),
            store);
    private Version<S> version;

    Draft(Version<S> base) {
      version = base;
      for (Submission submission : submissions) {
        CommandKey key = submission.key();
        boolean known = inLog.containsKey(key) || receipts.containsKey(key);
        rejections.add(known ? Optional.empty() : decide(submission));
      }
    }

    private Optional<Rejection> decide(Submission submission) {
      Event event;
      StoredEvent stored;
      S evolved;
      try {
        event = kind.decide(version, submission, occasion);
        User user = submission.user();
        stored =
            new StoredEvent(
                version.seq() + 1,
                timeMillis,
                user.id(),
                submission.commandId(),
                Signatures.sign(event, user));
        evolved = kind.evolve(version.state(), event, stored, occasion.blobs());
      } catch (JournalException failure) {
        throw failure;
      } catch (RuntimeException failure) {
        // States never change, so even a bug in one command leaves the others a sound version.
        return Optional.of(new Rejection(submission.key(), Problems.of(failure)));
      }
      version = version.next(evolved, stored);
      events.add(stored);
      receipts.put(stored.key(), event.receipt(stored.seq()));
      return Optional.empty();
    }

    List<Outcome> outcomes() {
      List<Outcome> outcomes = new ArrayList<>();
      for (int i = 0; i < submissions.size(); i++) {
        CommandKey key = submissions.get(i).key();
        Http.Receipt receipt = inLog.getOrDefault(key, receipts.get(key));
        Problem problem = receipt != null ? null : rejections.get(i).orElseThrow().problem();
        outcomes.add(new Outcome(receipt, problem));
      }
      return outcomes;
    }
  }
}
