package dev.weft.server.document;

import dev.weft.protocol.Problem;

/** The owner's end of one node's interest in one subject, however many sockets share it there. */
public final class Feed {
  private final Link link;
  private final String node;
  private final long id;
  private long nextSerial;
  private boolean started;
  private boolean closed;
  private long renewedMillis;

  Feed(Link link, String node, long id, long firstSerial) {
    this.link = link;
    this.node = node;
    this.id = id;
    nextSerial = firstSerial;
  }

  void send(long seq, boolean forJoiners, byte[] json) {
    // An update means nothing to a feed that has had no snapshot.
    started |= forJoiners;
    if (started && !closed) {
      link.send(node, new Wire.Update(id, nextSerial++, seq, forJoiners, json));
    }
  }

  void end(Problem problem) {
    if (!closed) {
      link.send(node, new Wire.Ended(id, problem));
    }
    close();
  }

  /** Its audience notices, and lets it go. */
  void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  long lastSerial() {
    return started && !closed ? nextSerial - 1 : Wire.Renewed.NO_SERIAL;
  }

  void renew(long nowMillis) {
    renewedMillis = nowMillis;
  }

  long renewedMillis() {
    return renewedMillis;
  }
}
