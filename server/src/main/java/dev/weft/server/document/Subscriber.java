package dev.weft.server.document;

import dev.weft.protocol.Problem;

/** Whoever a {@link Subscription} delivers to. */
public interface Subscriber {
  /**
   * Takes an encoded message whose {@code sub} is {@link Frame#ANY_SUB}. The bytes are shared.
   *
   * @return false if it has no room. It then gets nothing until {@link Subscription#resume()}.
   */
  boolean deliver(byte[] json);

  /** The subscription is over. */
  void end(Problem problem);
}
