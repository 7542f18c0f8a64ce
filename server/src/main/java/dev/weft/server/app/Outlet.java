package dev.weft.server.app;

import dev.weft.protocol.AppUpdate;

/** Where everything goes that leaves a session. It is called on the session's thread. */
public interface Outlet {
  /** For a session that has no page and no world. */
  Outlet NOWHERE =
      new Outlet() {
        @Override
        public void send(AppUpdate.AppPatch patch) {}

        @Override
        public void request(long id, Request request) {}

        @Override
        public void cancel(long id) {}
      };

  void send(AppUpdate.AppPatch patch);

  /** Answers come back as {@link Input.Reply}s with this id. */
  void request(long id, Request request);

  void cancel(long id);
}
