package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GatheringTest {
  private final Gathering gathering = new Gathering();

  @Test
  void aFewEditorsNeverWait() {
    gathering.saw(19, 0);
    assertThat(gathering.patienceMillis(1, 1)).isZero();
  }

  @Test
  void theFirstOfACrowdWaitsUntilAllAreBack() {
    gathering.saw(60, 0);
    gathering.saw(2, 1);
    assertThat(gathering.patienceMillis(59, 2)).isEqualTo(3);
    assertThat(gathering.patienceMillis(60, 2)).isZero();
  }

  @Test
  void theWaitIsShortAndEndsWithTheCrowd() {
    gathering.saw(2000, 0);
    assertThat(gathering.patienceMillis(1, 1)).isEqualTo(5);
    assertThat(gathering.patienceMillis(1, 100)).isZero();
    gathering.forget();
    assertThat(gathering.patienceMillis(1, 1)).isZero();
  }
}
