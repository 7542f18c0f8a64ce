package dev.weft.server.files.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValueReaderTest {
  private static ValueReader reader(ColumnType type) {
    return new ValueReader(new ColumnInfo("c1", "v", type), null, null);
  }

  @Test
  void readsWhatPeopleType() {
    assertThat(reader(ColumnType.INTEGER).read(" +1,200 ")).isEqualTo(1200L);
    assertThat(reader(ColumnType.NUMBER).read("-3,5 €")).isEqualTo(-3.5);
    assertThat(reader(ColumnType.NUMBER).read("  ")).isNull();
    assertThat(reader(ColumnType.NUMBER).read("１２．５-")).isEqualTo(-12.5);
    assertThat(reader(ColumnType.BOOLEAN).read("Yes")).isEqualTo(true);
    assertThat(reader(ColumnType.DATE).read("5 Sept 2024")).isEqualTo(LocalDate.of(2024, 9, 5));
    assertThat(reader(ColumnType.DATETIME).read("2024-09-05T13:05+09:00"))
        .isEqualTo(LocalDateTime.of(2024, 9, 5, 13, 5));
    assertThat(reader(ColumnType.LIST).read("a, b,")).isEqualTo(List.of("a", "b"));
    assertThat(reader(ColumnType.TEXT).read(" 007")).isEqualTo(" 007");
    assertThat(reader(ColumnType.TEXT).read("")).isNull();
  }

  @Test
  void refusesWhatItWouldHaveToGuessOrCut() {
    assertThatThrownBy(() -> reader(ColumnType.INTEGER).read("1.500"))
        .hasMessage("Column 'v' takes a whole number, not '1.500'.");
    assertThatThrownBy(() -> reader(ColumnType.INTEGER).read("9007199254740993"))
        .isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> reader(ColumnType.DATE).read("04/07/2024"))
        .hasMessageContaining("day or the month");
  }

  @Test
  void aPastedColumnOrTheUserSettlesTheConvention() {
    ValueReader dates = reader(ColumnType.DATE);
    Stream.of("04/07/2024", "soon", "25/12/2024").forEach(dates::learn);
    assertThat(dates.read("04/07/2024")).isEqualTo(LocalDate.of(2024, 7, 4));
    ColumnInfo amount = new ColumnInfo("c1", "v", ColumnType.NUMBER);
    assertThat(new ValueReader(amount, null, DecimalMark.COMMA).read("1.500")).isEqualTo(1500.0);
  }

  @Test
  void convertsBetweenTypesUnlessSomethingWouldBeLost() {
    LocalDate day = LocalDate.of(2024, 1, 2);
    assertThat(reader(ColumnType.INTEGER).convert(2.0)).isEqualTo(2L);
    assertThat(reader(ColumnType.NUMBER).convert(true)).isEqualTo(1.0);
    assertThat(reader(ColumnType.BOOLEAN).convert(0L)).isEqualTo(false);
    assertThat(reader(ColumnType.DATE).convert(day.atStartOfDay())).isEqualTo(day);
    assertThat(reader(ColumnType.TEXT).convert(List.of("a", "b"))).isEqualTo("a, b");
    assertThatThrownBy(() -> reader(ColumnType.INTEGER).convert(2.5)).isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> reader(ColumnType.DATE).convert(day.atTime(9, 0)))
        .isInstanceOf(Refusal.class);
  }

  @Property(seed = "3", tries = 200)
  void everyValueSurvivesBeingText(@ForAll long seed, @ForAll ColumnType type) {
    Object value = Tables.randomValue(new Random(seed), type);
    assertThat(reader(type).convert(reader(ColumnType.TEXT).convert(value))).isEqualTo(value);
  }

  @Property(seed = "4", tries = 5000)
  void anyTextIsAValueOrARefusal(@ForAll long seed, @ForAll ColumnType type) {
    List<String> pieces =
        List.of(
            "1", "0", "12", "2024", "-", ".", ",", "/", ":", " ", "e", "T", "(", ")", "€", "%",
            "May", "pm", "+", "\u00a0");
    Random random = new Random(seed);
    String text =
        random
            .ints(random.nextInt(9), 0, pieces.size())
            .mapToObj(pieces::get)
            .collect(Collectors.joining());
    try {
      Object value = reader(type).read(text);
      assertThat(Values.fromJson(new ColumnInfo("c1", "v", type), Values.toJson(value)))
          .isEqualTo(value);
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageContaining("'v'");
    }
  }
}
