package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Json;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.view.Frame;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.internal.http.WebSocketInternal;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one socket's messages into frames, and knows how far its client is behind. It writes to
 * Netty directly, because Vert.x would decode and encode the shared bytes again for each socket.
 */
final class SocketWriter {
  private static final int MAX_BACKLOG_BYTES = 1 << 20;
  private static final byte[] ANY_SUB = ("\"sub\":" + Frame.ANY_SUB).getBytes(UTF_8);

  private final ChannelHandlerContext channel;
  private final Consumer<SocketWriter> flushSoon;
  private Runnable onCaughtUp = () -> {};
  private @Nullable ByteBuf frame;
  private int messages;
  private long unsentBytes;
  private boolean wasBehind;

  SocketWriter(ServerWebSocket socket, Consumer<SocketWriter> flushSoon) {
    channel = ((WebSocketInternal) socket).channelHandlerContext();
    this.flushSoon = flushSoon;
  }

  /**
   * Takes malformed and oversized frames away from Vert.x. It would drop the connection while the
   * client is still sending, and the reset would destroy our explanation on its way.
   */
  void onCorruptFrame(Consumer<Throwable> action) {
    ChannelInboundHandlerAdapter catcher =
        new ChannelInboundHandlerAdapter() {
          @Override
          public void exceptionCaught(ChannelHandlerContext from, Throwable cause) {
            if (cause instanceof CorruptedWebSocketFrameException) {
              action.accept(cause);
            } else {
              from.fireExceptionCaught(cause);
            }
          }
        };
    channel.pipeline().addBefore(channel.name(), "corruptFrames", catcher);
  }

  /** Runs when a client that {@link #isBehind()} has read everything. */
  void onCaughtUp(Runnable action) {
    onCaughtUp = action;
  }

  boolean isBehind() {
    boolean behind = unsentBytes + (frame == null ? 0 : frame.readableBytes()) > MAX_BACKLOG_BYTES;
    wasBehind |= behind;
    return behind;
  }

  void send(ServerMessage message) {
    byte[] json = Json.bytes(message);
    next(json.length).writeBytes(json);
  }

  /** Sends a message that was encoded for any subscriber, with this one's number put in. */
  void sendShared(byte[] json, byte[] sub) {
    int end = ANY_SUB.length;
    while (!Arrays.equals(json, end - ANY_SUB.length, end, ANY_SUB, 0, ANY_SUB.length)) {
      end++;
    }
    next(json.length + sub.length)
        .writeBytes(json, 0, end - 1)
        .writeBytes(sub)
        .writeBytes(json, end, json.length - end);
  }

  void flush() {
    ByteBuf full = frame;
    if (full == null) {
      return;
    }
    frame = null;
    // A message that is alone goes without the brackets.
    ByteBuf text = messages == 1 ? full.skipBytes(1) : full.writeByte(']');
    messages = 0;
    int size = text.readableBytes();
    unsentBytes += size;
    var unused =
        channel.writeAndFlush(new TextWebSocketFrame(text)).addListener(written -> sent(size));
  }

  /** Drops the connection with no closing handshake, which a silent client would never answer. */
  void disconnect() {
    var unused = channel.close();
  }

  private void sent(int size) {
    unsentBytes -= size;
    if (wasBehind && unsentBytes == 0) {
      wasBehind = false;
      onCaughtUp.run();
    }
  }

  private ByteBuf next(int size) {
    if (frame == null) {
      frame = channel.alloc().directBuffer(size + 2);
      flushSoon.accept(this);
    }
    return frame.writeByte(messages++ == 0 ? '[' : ',');
  }
}
