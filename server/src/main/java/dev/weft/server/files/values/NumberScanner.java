package dev.weft.server.files.values;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Values;
import java.util.stream.DoubleStream;

/** Reads integers and decimals, with either decimal mark and with grouped thousands. */
final class NumberScanner extends CellScanner {
  private static final int MAX_WHOLE_DIGITS = 15;
  private static final int MAX_DECIMAL_DIGITS = 17;
  private static final int MAX_LENGTH = 400;
  private static final int MAX_EXPONENT_DIGITS = 3;
  private static final int MINUS_SIGN = 0x2212;
  private static final int RIGHT_QUOTE = 0x2019;
  static final double[] EXACT_POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  /** By convention. */
  private final double[] values = new double[SECOND + 1];

  // The number being read is digits[0, digitCount) times ten to the exponent.
  private final char[] digits = new char[MAX_LENGTH + 8];
  private int digitCount;
  private long mantissa;
  private int exponent;
  private boolean codeLike;
  private int at;

  NumberScanner(boolean lenient) {
    super(lenient);
  }

  @Override
  public long key(int convention, boolean wide) {
    return wide ? Keys.ofNumber(values[convention]) : (long) values[convention];
  }

  @Override
  int scanTrimmed(byte[] text, int from, int to) {
    if (readPlainInteger(text, from, to)) {
      return EITHER;
    }
    int flags = read(text, from, to, FIRST, lenient) | read(text, from, to, SECOND, lenient);
    boolean differs = (flags & EITHER) == EITHER && values[FIRST] != values[SECOND];
    return differs ? flags | DIFFERS : flags;
  }

  @Override
  public int scanTyped(byte[] text, int from, int to) {
    if (readPlainInteger(text, from, to)) {
      return EITHER;
    }
    int flags = read(text, from, to, FIRST, true);
    values[SECOND] = values[FIRST];
    return flags | flags << 1;
  }

  /** The common case, which needs no convention. */
  private boolean readPlainInteger(byte[] text, int from, int to) {
    long value = QuickKeys.integer(text, from, to);
    values[FIRST] = (double) value;
    values[SECOND] = (double) value;
    return value != QuickKeys.UNUSUAL;
  }

  private int read(byte[] text, int from, int to, int convention, boolean loosely) {
    if (to - from > MAX_LENGTH) {
      return 0;
    }
    at = from;
    digitCount = 0;
    mantissa = 0;
    exponent = 0;
    codeLike = false;
    boolean bracketed = loosely && text[from] == '(' && text[to - 1] == ')';
    int end = bracketed ? to - 1 : to;
    at += bracketed ? 1 : 0;
    boolean currencyFirst = loosely && skipCurrency(text, end);
    boolean negative = bracketed || readSign(text, end, loosely);
    if (loosely && !currencyFirst) {
      skipCurrency(text, end);
    }

    int start = at;
    int wholeDigits = readWhole(text, end, convention == FIRST ? ',' : '.');
    if (wholeDigits < 0 || (!loosely && wholeDigits > 1 && text[start] == '0')) {
      return 0;
    }
    boolean fraction = readFraction(text, end, convention == FIRST ? '.' : ',');
    if (wholeDigits == 0 && !fraction) {
      return 0;
    }
    boolean scientific = readExponent(text, end, loosely || fraction, wholeDigits);
    if (loosely) {
      readUnit(text, end);
      // Accounting programs put the minus last.
      negative = negative || readSign(text, end, false);
    }
    boolean decimal = fraction || scientific;
    boolean tooLong =
        decimal ? significantDigits() > MAX_DECIMAL_DIGITS : wholeDigits > MAX_WHOLE_DIGITS;
    if (at != end || (tooLong && !loosely)) {
      return 0;
    }
    double size = magnitude();
    if (Double.isInfinite(size) || (size == 0 && digitCount > 0)) {
      return 0;
    }
    values[convention] = negative ? -size : size;
    boolean wide =
        (decimal && !lenient) || size != Math.rint(size) || size > (double) Values.MAX_INTEGER;
    return convention | (wide ? wideIn(convention) : 0) | (codeLike && !decimal ? CODE_LIKE : 0);
  }

  private boolean readSign(byte[] text, int end, boolean plusAllowed) {
    int sign = at < end ? Blanks.codePointAt(text, at, end) : 0;
    boolean negative = sign == '-' || sign == MINUS_SIGN;
    if (negative || (plusAllowed && sign == '+')) {
      at += Blanks.encodedLength(sign);
    }
    return negative;
  }

  /** Returns the number of digits, or -1 if they are grouped as no number is. */
  private int readWhole(byte[] text, int end, char groupMark) {
    int start = at;
    int firstGroup = readDigits(text, end);
    int total = firstGroup;
    int mark = at < end ? Blanks.codePointAt(text, at, end) : 0;
    if (firstGroup == 0 || !isGroupMark(text, end, mark, groupMark)) {
      return total;
    }
    int markLength = Blanks.encodedLength(mark);
    int group = 3;
    int groups = 1;
    while (at + markLength < end
        && Blanks.codePointAt(text, at, end) == mark
        && isDigit(text[at + markLength])) {
      at += markLength;
      group = readDigits(text, end);
      // India groups by two above the first thousand.
      if (group != 3 && !(group == 2 && mark == ',' && firstGroup <= 2)) {
        return -1;
      }
      total += group;
      groups++;
    }
    codeLike = groups >= 3 && firstGroup == 3 && (mark == ' ' || mark == '.');
    return groups == 1 || (group == 3 && firstGroup <= 3 && text[start] != '0') ? total : -1;
  }

  private boolean isGroupMark(byte[] text, int end, int mark, char groupMark) {
    boolean space = mark >= ' ' && Blanks.lengthAt(text, at, end) > 0;
    return mark == groupMark || mark == '\'' || mark == RIGHT_QUOTE || space;
  }

  private boolean readFraction(byte[] text, int end, char decimalMark) {
    if (at + 1 >= end || text[at] != decimalMark || !isDigit(text[at + 1])) {
      return false;
    }
    at++;
    exponent = -readDigits(text, end);
    return true;
  }

  /** Programs write 2.5E3 and 1e-05. Without a fraction or a sign, 1E5 is more likely a code. */
  private boolean readExponent(byte[] text, int end, boolean certain, int wholeDigits) {
    if (at + 1 >= end || (text[at] != 'e' && text[at] != 'E')) {
      return false;
    }
    boolean signed = text[at + 1] == '-' || text[at + 1] == '+';
    int start = signed ? at + 2 : at + 1;
    if (start == end || end - start > MAX_EXPONENT_DIGITS) {
      return false;
    }
    int power = 0;
    for (int i = start; i < end; i++) {
      if (!isDigit(text[i])) {
        return false;
      }
      power = power * 10 + (text[i] - '0');
    }
    if (!certain && !(signed && wholeDigits == 1)) {
      return false;
    }
    exponent += text[at + 1] == '-' ? -power : power;
    at = end;
    return true;
  }

  private void readUnit(byte[] text, int end) {
    at = Blanks.skip(text, at, end);
    if (at < end && text[at] == '%') {
      at++;
      exponent -= 2;
    } else {
      skipCurrency(text, end);
    }
  }

  private boolean skipCurrency(byte[] text, int end) {
    int symbol = at < end ? Blanks.codePointAt(text, at, end) : -1;
    if (symbol < 0 || Character.getType(symbol) != Character.CURRENCY_SYMBOL) {
      return false;
    }
    at = Blanks.skip(text, at + Blanks.encodedLength(symbol), end);
    return true;
  }

  private int readDigits(byte[] text, int end) {
    int start = at;
    for (; at < end && isDigit(text[at]); at++) {
      if (digitCount > 0 || text[at] != '0') {
        digits[digitCount++] = (char) text[at];
        mantissa = mantissa * 10 + (text[at] - '0');
      }
    }
    return at - start;
  }

  private int significantDigits() {
    int count = digitCount;
    while (count > 0 && digits[count - 1] == '0') {
      count--;
    }
    return count;
  }

  private double magnitude() {
    if (digitCount == 0) {
      return 0;
    }
    int power = Math.abs(exponent);
    if (digitCount <= MAX_WHOLE_DIGITS && power < EXACT_POWERS.length) {
      // Both operands are exact, so the one operation rounds correctly.
      return exponent < 0 ? mantissa / EXACT_POWERS[power] : mantissa * EXACT_POWERS[power];
    }
    int length = digitCount;
    digits[length++] = 'e';
    digits[length++] = exponent < 0 ? '-' : '+';
    for (int place = 1000; place > 0; place /= 10) {
      digits[length++] = (char) ('0' + power / place % 10);
    }
    return NumberInput.parseDouble(digits, 0, length, true);
  }
}
