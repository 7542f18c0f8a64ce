package dev.weft.server.files.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QuickKeysTest {
  private static final List<String> USUAL =
      List.of(
          "-120",
          "0",
          "999999999999999",
          "-0.25",
          "1234567.12345678",
          "2024-02-29",
          "1900-12-31 23:59:59");

  private static final List<ColumnType> TYPES =
      List.of(ColumnType.INTEGER, ColumnType.NUMBER, ColumnType.DATE, ColumnType.DATETIME);

  @Property(seed = "8", tries = 20_000)
  void aShortCutNeverDisagreesWithTheScanner(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = USUAL.get(random.nextInt(USUAL.size())).getBytes(UTF_8);
    for (int changes = random.nextInt(3); changes > 0; changes--) {
      int near = "0123456789-.:/ Tx".charAt(random.nextInt(17));
      text[random.nextInt(text.length)] = (byte) (random.nextInt(4) > 0 ? near : random.nextInt());
    }
    for (ColumnType type : TYPES) {
      check(type, text, keyAmongDigits(type, text, random));
    }
  }

  @Property(seed = "10")
  void usualSpellingsOfAnyLengthTakeTheShortCut(@ForAll long seed) {
    Random random = new Random(seed);
    long whole = random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(15));
    assertThat(keyAmongDigits(ColumnType.INTEGER, Long.toString(whole).getBytes(UTF_8), random))
        .isEqualTo(whole);
    String decimal = BigDecimal.valueOf(whole / 10, random.nextInt(14)).toPlainString();
    assertThat(keyAmongDigits(ColumnType.NUMBER, decimal.getBytes(UTF_8), random))
        .isEqualTo(Keys.ofNumber(Double.parseDouble(decimal)));
    LocalDateTime time = LocalDateTime.of(1900, 1, 1, 0, 0).plusSeconds(random.nextLong(1L << 33));
    byte[] iso = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).getBytes(UTF_8);
    assertThat(keyAmongDigits(ColumnType.DATETIME, iso, random)).isEqualTo(Keys.of(time));
  }

  /** A cell lies anywhere in its block, and its neighbours must not count. */
  private static long keyAmongDigits(ColumnType type, byte[] text, Random random) {
    int from = random.nextInt(3);
    byte[] block = new byte[from + text.length + random.nextInt(12)];
    Arrays.fill(block, (byte) '7');
    System.arraycopy(text, 0, block, from, text.length);
    return QuickKeys.of(type, block, from, from + text.length);
  }

  @Property(seed = "9")
  void daysAreCountedAsTheJdkCountsThem(@ForAll long seed) {
    LocalDate day = LocalDate.of(0, 1, 1).plusDays(new Random(seed).nextInt(3_652_000));
    assertThat(QuickKeys.date(day.toString().getBytes(UTF_8), 0, 10)).isEqualTo(day.toEpochDay());
  }

  private static void check(ColumnType type, byte[] text, long quickKey) {
    if (quickKey != QuickKeys.UNUSUAL) {
      CellScanner scanner = CellScanner.of(type, false);
      int fitting = CellScanner.fitting(scanner.scan(text, 0, text.length), type);
      assertThat(fitting & CellScanner.FIRST).as(new String(text, UTF_8)).isNotZero();
      assertThat(quickKey).isEqualTo(scanner.key(CellScanner.FIRST, CellScanner.isWide(type)));
    }
  }
}
