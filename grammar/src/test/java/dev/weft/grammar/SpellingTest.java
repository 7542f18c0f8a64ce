package dev.weft.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> NAMES = List.of("qty", "unit price", "amount", "amounts", "x");

  @ParameterizedTest
  @CsvSource({
    "qnty, qty",
    "amuont, amount",
    "AMOUNTS, amounts",
    "unit_price, unit price",
    "X, x",
    "y,",
    "total,"
  })
  void suggestsOnlyANameThatIsClose(String typed, String nearest) {
    assertThat(Spelling.nearest(typed, NAMES)).isEqualTo(Optional.ofNullable(nearest));
  }
}
