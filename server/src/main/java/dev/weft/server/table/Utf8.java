package dev.weft.server.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A reusable buffer of UTF-8 text, so that scanning a column allocates nothing per cell. */
public final class Utf8 {
  private byte[] bytes = new byte[64];
  private int length;

  /** Valid up to {@link #length()}, and until the buffer is next filled. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Sets the length and returns the array for the caller to fill. */
  public byte[] resize(int newLength) {
    if (newLength > bytes.length) {
      bytes = new byte[Math.max(newLength, 2 * bytes.length)];
    }
    length = newLength;
    return bytes;
  }

  public void set(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    System.arraycopy(encoded, 0, resize(encoded.length), 0, encoded.length);
  }

  /** Does what {@link Text#fold} does, in place. Returns whether the text was all ASCII. */
  public boolean fold() {
    int highBits = 0;
    for (int i = 0; i < length; i++) {
      byte letter = bytes[i];
      highBits |= letter;
      if (letter >= 'A' && letter <= 'Z') {
        bytes[i] = (byte) (letter + ('a' - 'A'));
      }
    }
    if (highBits < 0) {
      set(Text.fold(toString()));
    }
    return highBits >= 0;
  }

  public boolean contains(byte[] part) {
    if (part.length == 0) {
      return true;
    }
    for (int start = 0; start + part.length <= length; start++) {
      if (bytes[start] == part[0] && matchesAt(start, part)) {
        return true;
      }
    }
    return false;
  }

  /** Compares as unsigned bytes, which is the order of code points. */
  public int compareTo(byte[] other) {
    return Arrays.compareUnsigned(bytes, 0, length, other, 0, other.length);
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, length);
  }

  private boolean matchesAt(int start, byte[] part) {
    for (int i = 1; i < part.length; i++) {
      if (bytes[start + i] != part[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, UTF_8);
  }
}
