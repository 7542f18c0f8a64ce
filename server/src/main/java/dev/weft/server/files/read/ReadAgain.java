package dev.weft.server.files.read;

/** Ends the early reading of a file that has turned out not to be UTF-8, or to arrive slowly. */
public final class ReadAgain extends RuntimeException {
  private static final long serialVersionUID = 1;

  ReadAgain() {
    super("The file must be read again once it is whole.");
  }
}
