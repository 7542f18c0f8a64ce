package dev.weft.server.form;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Person;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one event to a copy of a draft. */
public final class DraftEvolver {
  private static final int MAX_LOSSES = 100;

  private final Draft before;
  private final Stamp stamp;
  private final List<Draft.Entry> entries;
  private final List<Draft.Loss> losses;
  private long round;
  private @Nullable DraftAccess access;
  private long cleanSeq;
  private Draft.@Nullable Claim claim;
  private @Nullable Person interrupted;
  private int failures;
  private Draft.@Nullable Ending ending;
  private boolean complete;
  private List<NamedVersion> versions;

  private DraftEvolver(Draft before, Stamp stamp) {
    this.before = before;
    this.stamp = stamp;
    entries = new ArrayList<>(before.entries());
    losses = new ArrayList<>(before.losses());
    round = before.round();
    access = before.access();
    cleanSeq = before.cleanSeq();
    claim = before.claim();
    interrupted = before.interrupted();
    failures = before.failures();
    ending = before.ending();
    complete = before.complete();
    versions = before.versions();
  }

  public static Draft evolve(Draft draft, DraftEvent event, Stamp stamp) {
    DraftEvolver evolver = new DraftEvolver(draft, stamp);
    evolver.apply(event);
    return evolver.result();
  }

  private void apply(DraftEvent event) {
    if (event instanceof DraftEvent.FieldsSet set) {
      access = set.access() == null ? access : set.access();
      set.fields().forEach(change -> write(Splices.valueOf(before, change), set));
    } else if (event instanceof DraftEvent.FieldsCameLate late) {
      Person winner = requireNonNull(ending).by().user();
      late.fields().forEach(field -> lose(field, stamp.author(late.tab()), winner, true));
    } else if (event instanceof DraftEvent.LossDismissed dismissed) {
      forgetLoss(dismissed.path(), stamp.author(dismissed.tab()));
    } else if (event instanceof DraftEvent.DraftCleaned) {
      cleanSeq = stamp.seq();
    } else if (event instanceof DraftEvent.DraftDiscarded discarded) {
      endRound(new Draft.Ending(stamp.author(discarded.tab()), false), stamp.seq());
    } else if (event instanceof DraftEvent.SubmitBegun begun) {
      begin(begun);
    } else if (event instanceof DraftEvent.SubmitRenewed) {
      Draft.Claim held = requireNonNull(claim);
      claim = new Draft.Claim(held.by(), held.upTo(), held.parcel(), stamp.timeMillis());
    } else if (event instanceof DraftEvent.SubmitEnded ended) {
      end(requireNonNull(claim), ended.outcome());
    } else if (event instanceof DraftEvent.DraftRestored restored) {
      entries.clear();
      restored.fields().forEach(this::restore);
    } else if (event instanceof DraftEvent.DraftVersionNamed named) {
      versions = NamedVersion.after(versions, named.at(), named.name());
    } else {
      throw new AssertionError("No transition for " + event.getClass());
    }
  }

  private void write(DraftCommand.FieldValue field, DraftEvent.FieldsSet set) {
    Draft.Author author = stamp.author(set.tab());
    before
        .entryAt(field.path())
        .filter(old -> !old.by().isSamePersonAs(author))
        .ifPresent(old -> lose(old.field(), old.by(), author.user(), false));
    forgetLoss(field.path(), author);
    losses.removeIf(loss -> loss.path().equals(field.path()) && loss.value().equals(field.value()));
    entries.removeIf(entry -> Pointers.isWithin(entry.field().path(), field.path()));
    entries.add(new Draft.Entry(field, stamp.seq(), author, stamp.timeMillis(), set.position()));
  }

  /** A value that stays as it is keeps its author. */
  private void restore(DraftCommand.FieldValue field) {
    entries.add(
        before
            .entryAt(field.path())
            .filter(entry -> entry.field().equals(field))
            .orElseGet(
                () ->
                    new Draft.Entry(
                        field, stamp.seq(), stamp.author(""), stamp.timeMillis(), null)));
  }

  private void lose(DraftCommand.FieldValue field, Draft.Author loser, Person to, boolean late) {
    forgetLoss(field.path(), loser);
    JsonNode value = field.value();
    if (!value.isNull() && !(value.isTextual() && value.textValue().isEmpty())) {
      losses.add(new Draft.Loss(field.path(), value, loser, to, late));
    }
    if (losses.size() > MAX_LOSSES) {
      losses.remove(0);
    }
  }

  private void forgetLoss(String path, Draft.Author loser) {
    losses.removeIf(loss -> loss.path().equals(path) && loss.loser().isSamePersonAs(loser));
  }

  private void begin(DraftEvent.SubmitBegun begun) {
    if (claim != null && interrupted == null) {
      interrupted = claim.by().user();
    }
    access = begun.access();
    claim =
        new Draft.Claim(
            stamp.author(begun.tab()), begun.upTo(), begun.parcel(), stamp.timeMillis());
  }

  private void end(Draft.Claim ended, DraftCommand.SubmitOutcome outcome) {
    claim = null;
    switch (outcome) {
      case DONE -> endRound(new Draft.Ending(ended.by(), true), ended.upTo());
      case COMPLETE -> {
        complete = true;
        cleanSeq = stamp.seq();
        losses.clear();
        ending = new Draft.Ending(ended.by(), true);
      }
      // What an interrupted submit has sent must keep its keys, whatever fails later.
      case FAILED -> failures += interrupted == null ? 1 : 0;
      case INTERRUPTED -> interrupted = interrupted == null ? ended.by().user() : interrupted;
    }
  }

  /** What came after {@code upTo} was not submitted, and must not vanish. */
  private void endRound(Draft.Ending how, long upTo) {
    losses.clear();
    entries.removeIf(entry -> entry.seq() <= upTo);
    for (Draft.Entry late : List.copyOf(entries)) {
      if (!late.by().tab().equals(how.by().tab())) {
        entries.remove(late);
        lose(late.field(), late.by(), how.by().user(), true);
      }
    }
    round++;
    ending = how;
    claim = null;
    interrupted = null;
    failures = 0;
  }

  private Draft result() {
    return new Draft(
        stamp.seq(),
        round,
        access,
        List.copyOf(entries),
        cleanSeq,
        List.copyOf(losses),
        claim,
        interrupted,
        failures,
        ending,
        complete,
        versions);
  }
}
