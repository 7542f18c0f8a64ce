package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.auth.Allowances;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.internal.http.WebSocketInternal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Decides who gets a socket, of either kind, and keeps count of them. */
final class Admission {
  /** A stranger must not be able to make the node hold a whole large frame for each socket. */
  private static final int BYTES_BEFORE_GREETING = 1 << 20;

  private static final int NEW_ANONYMOUS_PER_MINUTE = 1200;

  /** A socket that has been let in. {@code greeted} lifts the limit on what it may send. */
  record Entry(ServerWebSocket socket, String network, Runnable greeted) {}

  private final Gateway gateway;
  private final EdgeOptions.Quotas quotas;
  private final Map<String, Integer> byNetwork = new HashMap<>();
  private final Allowances newAnonymous =
      new Allowances(NEW_ANONYMOUS_PER_MINUTE, Duration.ofMinutes(1));
  private int open;

  Admission(Gateway gateway, EdgeOptions.Quotas quotas) {
    this.gateway = gateway;
    this.quotas = quotas;
  }

  /** Upgrades the request, or answers it with an HTTP error. */
  void accept(HttpServerRequest request, Consumer<Entry> use) {
    String network = gateway.edge().networkOf(request);
    try {
      gateway.edge().requireOrigin(request);
      requireRoom(network);
    } catch (Refusal refusal) {
      request
          .response()
          .setStatusCode(refusal.problem().code().httpStatus())
          .putHeader(HttpHeaders.CONTENT_TYPE, "application/json; charset=utf-8")
          .putHeader(HttpHeaders.CONNECTION, "close")
          .end(Json.text(new Http.ErrorBody(refusal.problem())));
      return;
    }
    count(network, 1);
    request
        .toWebSocket()
        .onFailure(refused -> count(network, -1))
        .onSuccess(
            socket -> {
              Channel channel = ((WebSocketInternal) socket).channelHandlerContext().channel();
              var unused = channel.closeFuture().addListener(closed -> count(network, -1));
              StrangerLimit limit = new StrangerLimit();
              channel.pipeline().addFirst(limit);
              use.accept(new Entry(socket, network, () -> channel.pipeline().remove(limit)));
            });
  }

  /** Refuses one more session of an app to somebody who has not signed in. */
  void requireRoomForGuest(Entry entry, int guestSessions) {
    if (guestSessions >= quotas.anonymousSessions()
        || !newAnonymous.take(entry.network(), gateway.scheduler().elapsedMillis())) {
      throw new Refusal(
          Code.RATE_LIMITED, "This server has too many visitors. Sign in, or try again soon.");
    }
  }

  private void requireRoom(String network) {
    if (open >= quotas.sockets()) {
      throw new Refusal(
          Code.RATE_LIMITED, "This node has its %d sockets open.".formatted(quotas.sockets()));
    }
    if (byNetwork.getOrDefault(network, 0) >= quotas.socketsPerAddress()) {
      throw new Refusal(
          Code.RATE_LIMITED,
          "One address may have %d sockets open.".formatted(quotas.socketsPerAddress()));
    }
  }

  private void count(String network, int change) {
    open += change;
    byNetwork.merge(network, change, (had, more) -> had + more == 0 ? null : had + more);
  }

  private static final class StrangerLimit extends ChannelInboundHandlerAdapter {
    private long bytes;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      boolean wasOver = bytes > BYTES_BEFORE_GREETING;
      bytes += message instanceof ByteBuf buffer ? buffer.readableBytes() : 0;
      if (bytes > BYTES_BEFORE_GREETING && message instanceof ByteBuf buffer) {
        buffer.release();
        if (!wasOver) {
          context.fireExceptionCaught(
              new CorruptedWebSocketFrameException(
                  WebSocketCloseStatus.MESSAGE_TOO_BIG, "Before hello"));
        }
      } else {
        context.fireChannelRead(message);
      }
    }
  }
}
