package dev.weft.server.document;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Event;
import dev.weft.protocol.HistoryAnswer.OverviewAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineEntry;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Narrator.AnyOf;
import dev.weft.server.journal.StoredEvent;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers who did what in any kind of document, up to one of its versions. All calls block. */
public final class Timeline<S> {
  private static final int DEFAULT_ENTRIES = 50;
  private static final int MAX_PEOPLE = 1000;

  private final Kind<S> kind;
  private final Version<S> version;
  private final LogSearch log;

  public Timeline(DocumentStore store, Kind<S> kind, String doc, Version<S> version) {
    this.kind = kind;
    this.version = version;
    log = new LogSearch(store, kind, doc, version.seq());
  }

  public OverviewAnswer overview() {
    return new OverviewAnswer(
        version.seq(), log.people(MAX_PEOPLE), kind.versions(version.state()));
  }

  /** {@code hidden} has the ids of the columns that the reader may not see. */
  public TimelineAnswer entries(ReadTimeline asked, Set<String> hidden) {
    int limit = requireNonNullElse(asked.limit(), DEFAULT_ENTRIES);
    if (limit < 1 || limit > Limits.EVENTS_PER_PAGE) {
      throw Refusal.invalid(
          "'limit' must be from 1 to %d, but it is %d.".formatted(Limits.EVENTS_PER_PAGE, limit));
    }
    Narrator narrator = kind.narrator(version.state(), asked, hidden, log);
    List<TimelineEntry> entries = new ArrayList<>();
    log.visit(
        scopeOf(asked, narrator),
        stored -> {
          if (asked.user() == null || asked.user().equals(stored.user())) {
            entryOf(stored, narrator).ifPresent(entries::add);
          }
          return entries.size() <= limit;
        });
    boolean more = entries.size() > limit;
    return new TimelineAnswer(version.seq(), more ? entries.subList(0, limit) : entries, more);
  }

  private static Optional<TimelineEntry> entryOf(StoredEvent stored, Narrator narrator) {
    Event event = stored.event();
    return Optional.ofNullable(narrator.tell(event))
        .map(
            story ->
                new TimelineEntry(
                    stored.seq(),
                    Instant.ofEpochMilli(stored.timeMillis()).toString(),
                    Signatures.authorOf(stored),
                    Json.tagOf(event.getClass()),
                    story));
  }

  private static LogSearch.Scope scopeOf(ReadTimeline asked, Narrator narrator) {
    List<AnyOf> wanted = new ArrayList<>(narrator.wanted());
    if (asked.user() != null) {
      wanted.add(new AnyOf(Set.of(EventIndex.USER_LABEL + asked.user()), null));
    }
    return new LogSearch.Scope(
        Math.max(0, requireNonNullElse(asked.after(), 0L)),
        Math.max(0, requireNonNullElse(asked.before(), Long.MAX_VALUE)),
        millisOf("since", asked.since(), Long.MIN_VALUE),
        millisOf("until", asked.until(), Long.MAX_VALUE),
        wanted);
  }

  private static long millisOf(String field, @Nullable String time, long whenAbsent) {
    try {
      return time == null ? whenAbsent : OffsetDateTime.parse(time).toInstant().toEpochMilli();
    } catch (DateTimeParseException | ArithmeticException unfit) {
      throw Refusal.invalid(
          "'%s' must be a time like 2026-01-29T13:05:00Z, not %s."
              .formatted(field, Problem.quote(String.valueOf(time))));
    }
  }
}
