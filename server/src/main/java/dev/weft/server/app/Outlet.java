package dev.weft.server.app;

import dev.weft.protocol.AppUpdate;

/** Where everything goes that leaves a session. It is called on the session's thread. */
public interface Outlet {
  void send(AppUpdate.AppPatch patch);

  /** Answers come back as {@link Input.Reply}s with this id. */
  void request(long id, Request request);

  void cancel(long id);
}
