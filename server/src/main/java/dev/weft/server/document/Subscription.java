package dev.weft.server.document;

/** One subscriber's hold on a subject. */
public interface Subscription {
  /** If the subscriber has refused a message, starts it again from a fresh snapshot. */
  void resume();

  void cancel();
}
