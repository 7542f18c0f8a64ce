package dev.weft.server.files.values;

/** Finds white space in UTF-8, including the no-break spaces that spreadsheets write. */
public final class Blanks {
  private Blanks() {}

  /** The first position in {@code [from, to)} that is not white space, or {@code to}. */
  public static int skip(byte[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] <= ' ') {
      int length = lengthAt(text, at, to);
      if (length == 0) {
        break;
      }
      at += length;
    }
    return at;
  }

  /** The end of {@code [from, to)} without the white space that it ends in. */
  static int skipBack(byte[] text, int from, int to) {
    int end = to;
    while (end > from && text[end - 1] <= ' ') {
      int start = end - 1;
      while (start > from && (text[start] & 0xC0) == 0x80) {
        start--;
      }
      if (lengthAt(text, start, end) == 0) {
        break;
      }
      end = start;
    }
    return end;
  }

  /** How many bytes the white space character at a position has, or zero if it is none. */
  static int lengthAt(byte[] text, int at, int to) {
    return switch (codePointAt(text, at, to)) {
      case ' ', '\t', '\r', '\n' -> 1;
      case 0xA0 -> 2;
      case 0x2007, 0x2009, 0x202F, 0x3000 -> 3;
      default -> 0;
    };
  }

  /** The character at a position if it takes at most three bytes, else -1. */
  static int codePointAt(byte[] text, int at, int to) {
    int lead = text[at];
    if (lead >= 0) {
      return lead;
    }
    if ((lead & 0xE0) == 0xC0 && at + 1 < to) {
      return (lead & 0x1F) << 6 | (text[at + 1] & 0x3F);
    }
    if ((lead & 0xF0) == 0xE0 && at + 2 < to) {
      return (lead & 0x0F) << 12 | (text[at + 1] & 0x3F) << 6 | (text[at + 2] & 0x3F);
    }
    return -1;
  }

  /** The length in bytes of a character that {@link #codePointAt} gave. */
  static int encodedLength(int codePoint) {
    if (codePoint < 0x80) {
      return 1;
    }
    return codePoint < 0x800 ? 2 : 3;
  }
}
