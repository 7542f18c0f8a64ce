package dev.weft.server.web;

import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.access.Policy;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Subject;
import dev.weft.server.replay.copies.Copies;
import dev.weft.server.table.Mask;
import dev.weft.server.trace.GridTracer;
import dev.weft.server.trace.SentCommand;
import io.vertx.core.Future;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The session that a socket's page has on a grid, if it has opened one. */
final class SocketTrace {
  private final Gateway gateway;
  private @Nullable GridTracer tracer;
  private @Nullable Subject lastWindow;

  SocketTrace(Gateway gateway) {
    this.gateway = gateway;
  }

  /** Returns whether the page should go on reporting. */
  boolean report(User user, ClientMessage.Report message) {
    String grid = Documents.requireId(message.doc());
    User onGrid = levelled(user, grid);
    if (onGrid.rights() < Rights.READ) {
      return false;
    }
    if (message.report() instanceof PageReport.Opening && !grid.startsWith(Copies.PREFIX)) {
      // A link does not outlast the session, so its level stands in for it.
      User recorded = Policy.isByLink(user) ? onGrid : user;
      Trace.SessionInfo info =
          Trace.SessionInfo.starting(UUID.randomUUID().toString(), null, grid, recorded, now());
      tracer =
          gateway
              .services()
              .recorder()
              .begin(info)
              .map(recording -> new GridTracer(recording, grid))
              .orElse(null);
    }
    if (tracer == null || !tracer.grid().equals(grid)) {
      return false;
    }
    tracer.report(now(), message.report());
    showView();
    return true;
  }

  void subscribed(Subject subject) {
    if (subject.topic() == null && subject.window().limit() > 0) {
      lastWindow = subject;
      showView();
    }
  }

  private void showView() {
    if (tracer != null && lastWindow != null && tracer.grid().equals(lastWindow.doc())) {
      tracer.show(now(), lastWindow.view());
    }
  }

  void submitted(User user, ClientMessage.Submit submit, Future<Http.Receipt> outcome) {
    GridTracer current = tracer;
    if (current != null
        && current.grid().equals(submit.doc())
        && submit.command() instanceof GridCommand command) {
      Mask mask = gateway.guard().policy().columnsOf(user, submit.doc());
      int level = levelled(user, submit.doc()).rights();
      int entry =
          current.sent(
              now(), new SentCommand(submit.id(), command, level, mask.hidden(), mask.locked()));
      outcome
          .onSuccess(receipt -> current.accepted(now(), entry, receipt.seq()))
          .onFailure(failure -> current.rejected(now(), entry, Problems.of(failure)));
    }
  }

  /** For a command that never reached the grid. */
  void refused(ClientMessage.Submit submit, Problem problem) {
    if (tracer != null && tracer.grid().equals(submit.doc())) {
      tracer.refused(now(), problem);
    }
  }

  private User levelled(User user, String grid) {
    return new User(user.id(), user.name(), gateway.guard().policy().levelOn(user, grid));
  }

  private long now() {
    return gateway.scheduler().wallMillis();
  }
}
