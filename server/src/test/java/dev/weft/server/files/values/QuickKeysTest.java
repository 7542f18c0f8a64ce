package dev.weft.server.files.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import java.time.LocalDate;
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

  @Property(seed = "8", tries = 20_000)
  void aShortCutNeverDisagreesWithTheScanner(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = USUAL.get(random.nextInt(USUAL.size())).getBytes(UTF_8);
    for (int changes = random.nextInt(3); changes > 0; changes--) {
      text[random.nextInt(text.length)] = (byte) "0123456789-.:/ Tx".charAt(random.nextInt(17));
    }
    check(ColumnType.INTEGER, text, QuickKeys.integer(text, 0, text.length));
    check(ColumnType.NUMBER, text, QuickKeys.number(text, 0, text.length));
    check(ColumnType.DATE, text, QuickKeys.date(text, 0, text.length));
    check(ColumnType.DATETIME, text, QuickKeys.datetime(text, 0, text.length));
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
