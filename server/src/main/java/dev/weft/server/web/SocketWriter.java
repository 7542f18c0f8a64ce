package dev.weft.server.web;

import dev.weft.protocol.Json;
import dev.weft.protocol.ServerMessage;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketFrameEncoder;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.internal.http.WebSocketInternal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one socket's messages into frames, and knows when its client is behind. It frames them
 * itself and writes below Vert.x, which would decode and encode shared bytes again for each socket.
 */
final class SocketWriter {
  private static final int MAX_BACKLOG_BYTES = 1 << 20;
  private static final int MAX_HEADER_BYTES = 10;
  private static final int FINAL_TEXT_FRAME = 0x81;
  private static final int LENGTH_IN_16_BITS = 126;
  private static final int LENGTH_IN_64_BITS = 127;

  private final Channel channel;
  private final ChannelHandlerContext belowEncoder;
  private final Consumer<SocketWriter> flushSoon;
  private Runnable onCaughtUp = () -> {};
  private Consumer<Throwable> onCorruptFrame = cause -> {};
  private @Nullable ByteBuf frame;
  private int messages;
  private boolean wasBehind;

  SocketWriter(ServerWebSocket socket, Consumer<SocketWriter> flushSoon) {
    ChannelHandlerContext vertxHandler = ((WebSocketInternal) socket).channelHandlerContext();
    channel = vertxHandler.channel();
    belowEncoder = channel.pipeline().context(WebSocketFrameEncoder.class);
    this.flushSoon = flushSoon;
    channel
        .config()
        .setWriteBufferWaterMark(
            new WriteBufferWaterMark(MAX_BACKLOG_BYTES / 8, MAX_BACKLOG_BYTES));
    channel.pipeline().addBefore(vertxHandler.name(), "weft", new Watcher());
  }

  /** Runs when a client that {@link #isBehind()} has read nearly everything. */
  void onCaughtUp(Runnable action) {
    onCaughtUp = action;
  }

  /** Runs for a malformed or oversized frame, after which nothing more can be read. */
  void onCorruptFrame(Consumer<Throwable> action) {
    onCorruptFrame = action;
  }

  boolean isBehind() {
    boolean behind =
        !channel.isWritable() || (frame != null && frame.readableBytes() > MAX_BACKLOG_BYTES);
    wasBehind |= behind;
    return behind;
  }

  void send(ServerMessage message) {
    byte[] json = Json.bytes(message);
    next(json.length).writeBytes(json);
  }

  /** Sends a message that was encoded for {@link Frame#ANY_SUB}, with this one's number put in. */
  void sendShared(byte[] json, byte[] sub) {
    // Only the type comes before the sub, and no type has a digit in its name.
    int zero = 0;
    while (json[zero] != '0') {
      zero++;
    }
    next(json.length + sub.length)
        .writeBytes(json, 0, zero)
        .writeBytes(sub)
        .writeBytes(json, zero + 1, json.length - zero - 1);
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
    var unused = belowEncoder.writeAndFlush(withHeader(text), channel.voidPromise());
    reportIfCaughtUp();
  }

  /** Drops the connection with no closing handshake, which a silent client would never answer. */
  void disconnect() {
    var unused = belowEncoder.close();
  }

  private ByteBuf next(int size) {
    if (frame == null) {
      frame = channel.alloc().directBuffer(MAX_HEADER_BYTES + size + 2);
      frame.setIndex(MAX_HEADER_BYTES, MAX_HEADER_BYTES);
      flushSoon.accept(this);
    }
    return frame.writeByte(messages++ == 0 ? '[' : ',');
  }

  /** Writes the header of RFC 6455, section 5.2, into the room that was left before the text. */
  private static ByteBuf withHeader(ByteBuf text) {
    int length = text.readableBytes();
    int start = text.readerIndex();
    if (length < LENGTH_IN_16_BITS) {
      start -= 2;
      text.setByte(start + 1, length);
    } else if (length <= 0xffff) {
      start -= 4;
      text.setByte(start + 1, LENGTH_IN_16_BITS).setShort(start + 2, length);
    } else {
      start -= MAX_HEADER_BYTES;
      text.setByte(start + 1, LENGTH_IN_64_BITS).setLong(start + 2, length);
    }
    return text.setByte(start, FINAL_TEXT_FRAME).readerIndex(start);
  }

  private void reportIfCaughtUp() {
    if (wasBehind && channel.isWritable()) {
      wasBehind = false;
      onCaughtUp.run();
    }
  }

  private final class Watcher extends ChannelInboundHandlerAdapter {
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      reportIfCaughtUp();
      context.fireChannelWritabilityChanged();
    }

    /**
     * Keeps a corrupt frame from Vert.x. It would drop the connection while the client is still
     * sending, and the reset would destroy our explanation on its way.
     */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (cause instanceof CorruptedWebSocketFrameException) {
        onCorruptFrame.accept(cause);
      } else {
        context.fireExceptionCaught(cause);
      }
    }
  }
}
