package dev.weft.server.document;

/** Carries messages to the opposite role on a node, which may be this one. It may lose them. */
public interface Link {
  void send(String node, Wire message);
}
