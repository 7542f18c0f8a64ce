package dev.weft.server.files.read;

/** A file that began as UTF-8 text has turned out to be something else. */
public final class NotUtf8 extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotUtf8() {
    super("The file is not UTF-8 throughout.");
  }
}
