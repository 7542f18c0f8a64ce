package dev.weft.server.files.values;

/** Reads true and false in any letter case and, when lenient, the usual other ways to say them. */
final class BooleanScanner extends CellScanner {
  /** Pairs of false and true. Only the first pair is certain. */
  private static final String[] WORDS = {
    "false", "true", "no", "yes", "n", "y", "f", "t", "0", "1", "off", "on"
  };

  private int value;

  BooleanScanner(boolean lenient) {
    super(lenient);
  }

  @Override
  int scanTrimmed(byte[] text, int from, int to) {
    for (int i = 0; i < (lenient ? WORDS.length : 2); i++) {
      if (to - from == WORDS[i].length() && startsWord(text, from, to, WORDS[i])) {
        value = i % 2;
        return EITHER;
      }
    }
    return 0;
  }

  @Override
  public long key(int convention, boolean wide) {
    return value;
  }
}
