package dev.weft.server.app.host;

/** The page that is connected to a session. It is called on the gateway's loop. */
public interface Viewer {
  /** Takes an encoded {@link AppUpdate}. */
  void deliver(String json);

  /** The session has worked off its queue. */
  void caughtUp();

  /** Closes the connection. The page will open another. */
  void dismiss();
}
