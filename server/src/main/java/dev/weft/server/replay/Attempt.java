package dev.weft.server.replay;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.trace.SentCommand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A command of a session on a grid, and what the grid's rules made of it.
 *
 * @param step the one that sent it, counted from 1
 * @param answer the entry that links to its event, or has its rejection
 */
record Attempt(
    int step, SentCommand sent, long sentMillis, long answeredMillis, Trace.TraceEntry answer) {
  /** Nodes' clocks differ, so a rejection is looked for in the states this far around it. */
  private static final long SLACK_MILLIS = 1000;

  /** The rest come from sharing or from the server's condition, which are not replayed. */
  private static final Set<Code> BY_THE_RULES =
      Set.of(Code.CONFLICT, Code.INVALID, Code.NOT_FOUND, Code.TOO_LARGE);

  /** Formatting is left out, because it reads the rest of the workspace. */
  static List<Attempt> in(Trace.RecordedSession session) {
    List<Trace.TraceStep> steps = session.steps();
    Map<Long, Integer> sentAt = new HashMap<>();
    List<Attempt> attempts = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Trace.TraceRequest request : steps.get(i).requests()) {
        sentAt.put(request.id(), i);
      }
      for (Trace.TraceEntry entry : steps.get(i).entries()) {
        Integer index = entry.cause() == null ? null : sentAt.remove(entry.cause().longValue());
        if (index != null) {
          Trace.TraceStep sending = steps.get(index);
          SentCommand sent = Json.read(sending.requests().get(0).request(), SentCommand.class);
          attempts.add(
              new Attempt(index + 1, sent, sending.millis(), steps.get(i).millis(), entry));
        }
      }
    }
    return attempts.stream()
        .filter(attempt -> !(attempt.sent.command() instanceof GridCommand.FormattingCommand))
        .filter(attempt -> attempt.isAccepted() || BY_THE_RULES.contains(attempt.code()))
        .sorted(Comparator.comparingInt(Attempt::step))
        .toList();
  }

  boolean isAccepted() {
    return answer.event() != null;
  }

  /** Of an accepted one. */
  long seq() {
    return requireNonNull(answer.event()).seq();
  }

  /** Of a rejected one. */
  Code code() {
    return Json.read(answer.details().path("code"), Code.class);
  }

  /** The log does not say where a rejected command fell, but it was between these times. */
  long earliestMillis() {
    return sentMillis - SLACK_MILLIS;
  }

  long latestMillis() {
    return answeredMillis + SLACK_MILLIS;
  }
}
