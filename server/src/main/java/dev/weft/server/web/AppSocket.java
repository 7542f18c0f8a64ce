package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.host.AppHost;
import dev.weft.server.app.host.LiveSession;
import dev.weft.server.app.host.Viewer;
import dev.weft.server.app.host.Visitor;
import dev.weft.server.auth.Identity;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.Problems;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import org.jspecify.annotations.Nullable;

/** The WebSocket of one page of an app. */
final class AppSocket implements Viewer {
  private static final long CHECK_MILLIS = 1000;
  private static final long OPEN_MILLIS = 10_000;
  private static final long SILENCE_MILLIS = 150_000;
  private static final int MAX_UNSENT_BYTES = 16 << 20;
  private static final int MAX_MESSAGE_CHARACTERS = 4 << 20;

  private final Gateway gateway;
  private final AppHost host;
  private final ServerWebSocket socket;
  private @Nullable LiveSession session;
  private final SocketUser who;
  private final Admission admission;
  private final Admission.Entry entry;
  private boolean opening;
  private boolean paused;
  private boolean closed;
  private long heardMillis;

  AppSocket(
      Vertx vertx, Gateway gateway, AppHost host, Admission admission, Admission.Entry entry) {
    this.gateway = gateway;
    this.host = host;
    this.admission = admission;
    this.entry = entry;
    socket = entry.socket();
    who = new SocketUser(gateway);
    Runnable stopReviews = gateway.guard().onChange(this::review);
    heardMillis = gateway.scheduler().elapsedMillis();
    long timer = vertx.setPeriodic(CHECK_MILLIS, tick -> check());
    socket.setWriteQueueMaxSize(MAX_UNSENT_BYTES);
    socket.textMessageHandler(this::receive);
    socket.exceptionHandler(broken -> dismiss());
    socket.closeHandler(
        gone -> {
          vertx.cancelTimer(timer);
          stopReviews.run();
          leave();
        });
  }

  private void check() {
    long silentMillis = gateway.scheduler().elapsedMillis() - heardMillis;
    if (who.hasExpired()) {
      refuse(Tokens.expired());
    } else if (silentMillis > (opening ? SILENCE_MILLIS : OPEN_MILLIS)) {
      dismiss();
    } else {
      who.renew().ifPresent(token -> deliver(Json.text(new AppUpdate.AppTokenRenewed(token))));
    }
  }

  /** With other rights the page connects again, and gets a session that has them. */
  private void review() {
    try {
      if (who.hasChanged()) {
        dismiss();
      }
    } catch (Refusal shutOut) {
      refuse(shutOut);
    }
  }

  private void receive(String text) {
    heardMillis = gateway.scheduler().elapsedMillis();
    try {
      if (who.hasExpired()) {
        throw Tokens.expired();
      }
      if (text.length() > MAX_MESSAGE_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "An action may be at most %d MB.".formatted(MAX_MESSAGE_CHARACTERS >> 20));
      }
      if (!closed) {
        handle(Json.read(text.getBytes(UTF_8), AppRequest.class));
      }
    } catch (RuntimeException failure) {
      refuse(failure);
    }
  }

  private void handle(AppRequest request) {
    who.requireMaySend(request);
    if (request instanceof AppRequest.AppPing) {
      deliver(Json.text(new AppUpdate.AppPong()));
    } else if (request instanceof AppRequest.OpenApp open && !opening) {
      opening = true;
      Visitor visitor = visitorOf(open.token());
      if (visitor.isGuest() && !host.canResume(open, visitor)) {
        admission.requireRoomForGuest(entry, host.guestCount());
      }
      entry.greeted().run();
      host.open(open, visitor, this).onSuccess(this::opened).onFailure(this::refuse);
    } else if (request instanceof AppRequest.AppAction action && session != null) {
      pauseUnless(session.act(action));
    } else if (request instanceof AppRequest.AppReport told && session != null) {
      pauseUnless(session.report(told.report()));
    } else {
      throw Refusal.invalid("Send 'open' once, and act only after 'opened'.");
    }
  }

  private void pauseUnless(boolean hasRoom) {
    if (!hasRoom) {
      paused = true;
      socket.pause();
    }
  }

  private Visitor visitorOf(@Nullable String token) {
    if (token == null) {
      return Visitor.anonymous();
    }
    Identity identity = who.signIn(token);
    byte[] claims = identity.publicClaims().toBuffer().getBytes();
    return Visitor.of(identity.user(), Json.read(claims, ObjectNode.class), this::isInGoodStanding);
  }

  private boolean isInGoodStanding() {
    try {
      return !who.hasChanged();
    } catch (Refusal shutOut) {
      return false;
    }
  }

  private void opened(LiveSession opened) {
    session = opened;
    if (closed) {
      leave();
    }
  }

  @Override
  public void deliver(String json) {
    // A page that has stopped reading gets the whole tree when it comes back.
    if (!closed && socket.writeQueueFull()) {
      dismiss();
    } else if (!closed) {
      socket.writeTextMessage(json);
    }
  }

  @Override
  public void caughtUp() {
    if (paused) {
      paused = false;
      socket.resume();
    }
  }

  @Override
  public void dismiss() {
    if (!closed) {
      leave();
      caughtUp();
      socket.close((short) WebSocketCloseStatus.SERVICE_RESTART.code());
    }
  }

  private void refuse(Throwable failure) {
    Problem problem = Problems.of(failure);
    deliver(Json.text(new AppUpdate.AppFailure(problem.code(), problem.message())));
    dismiss();
  }

  private void leave() {
    closed = true;
    if (session != null) {
      session.detach(this);
    }
  }
}
