package dev.weft.server.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.grammar.rules.Operator;
import java.util.Arrays;
import java.util.List;

/** A test of {@code bytes[from, to)}, which are UTF-8 and so sort by code point. */
interface TextTest {
  boolean test(byte[] bytes, int from, int to);

  /** The operator takes one operand on its right. */
  static TextTest of(Operator operator, String right) {
    if (operator == Operator.EQUAL) {
      return new OneOf(List.<byte[]>of(right.getBytes(UTF_8)));
    }
    byte[] other = right.getBytes(UTF_8);
    return (bytes, from, to) -> holds(operator, bytes, from, to, other, other.length);
  }

  static boolean holds(
      Operator operator, byte[] bytes, int from, int to, byte[] other, int length) {
    return switch (operator) {
      case CONTAINS -> contains(bytes, from, to, other, length);
      case STARTS_WITH ->
          to - from >= length && Arrays.equals(bytes, from, from + length, other, 0, length);
      case ENDS_WITH ->
          to - from >= length && Arrays.equals(bytes, to - length, to, other, 0, length);
      default ->
          Comparing.holds(operator, Arrays.compareUnsigned(bytes, from, to, other, 0, length));
    };
  }

  private static boolean contains(byte[] bytes, int from, int to, byte[] part, int length) {
    for (int start = from; start + length <= to; start++) {
      boolean promising = length == 0 || bytes[start] == part[0];
      if (promising && Arrays.equals(bytes, start, start + length, part, 0, length)) {
        return true;
      }
    }
    return false;
  }

  /** Passes a list's entry if one of its items passes. */
  record AnyItem(TextTest onItem) implements TextTest {
    private static final byte SEPARATOR = 0x1f;

    @Override
    public boolean test(byte[] bytes, int from, int to) {
      int start = from;
      for (int end = from; end <= to; end++) {
        if (end == to || bytes[end] == SEPARATOR) {
          if (onItem.test(bytes, start, end)) {
            return true;
          }
          start = end + 1;
        }
      }
      return false;
    }
  }

  /** Equality with any of some texts, by binary search. */
  final class OneOf implements TextTest {
    private final byte[][] texts;

    OneOf(List<byte[]> texts) {
      this.texts = texts.toArray(byte[][]::new);
      Arrays.sort(this.texts, Arrays::compareUnsigned);
    }

    List<byte[]> texts() {
      return List.of(texts);
    }

    @Override
    public boolean test(byte[] bytes, int from, int to) {
      int low = 0;
      int high = texts.length - 1;
      while (low <= high) {
        int middle = (low + high) >>> 1;
        int order = Arrays.compareUnsigned(bytes, from, to, texts[middle], 0, texts[middle].length);
        if (order == 0) {
          return true;
        }
        if (order < 0) {
          high = middle - 1;
        } else {
          low = middle + 1;
        }
      }
      return false;
    }
  }
}
