package dev.weft.server.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SegmentTest {
  private static final List<Long> SPANS = List.of(1L, 256L, 257L, 65_536L, 1L << 32, 1L << 50);

  @Property(seed = "5", tries = 300)
  void integersOfEveryWidthComeBackFromStorage(@ForAll long seed) {
    Random random = new Random(seed);
    long least = random.nextInt();
    long span = SPANS.get(random.nextInt(SPANS.size()));
    int emptyShare = random.nextInt(3);
    List<Object> cells = new ArrayList<>();
    for (int left = 1 + random.nextInt(70); left > 0; left--) {
      long value = least + (random.nextBoolean() ? 0 : span - 1);
      cells.add(random.nextInt(2) < emptyShare ? null : value);
    }
    check(ColumnType.INTEGER, cells);
  }

  @Property(seed = "6", tries = 100)
  void textsThatDifferOnlyInLengthOrLateKeepTheirOwnEntries(@ForAll long seed) {
    Random random = new Random(seed);
    List<Object> cells =
        Stream.<Object>generate(() -> random.nextInt(9) == 0 ? null : similarText(random))
            .limit(1 + random.nextInt(random.nextBoolean() ? 2 : 3000))
            .toList();
    long distinct = cells.stream().filter(String.class::isInstance).distinct().count();
    assertThat(check(ColumnType.TEXT, cells).entryCount()).isEqualTo(distinct);
  }

  private static String similarText(Random random) {
    return "a".repeat(random.nextInt(20))
        + "aé\0".charAt(random.nextInt(3))
        + "\0".repeat(random.nextInt(10));
  }

  private static Segment check(ColumnType type, List<Object> cells) {
    SegmentBuilder builder = new SegmentBuilder(type);
    cells.forEach(builder::add);
    Segment built = builder.build();
    byte[] stored = SegmentCodec.encode(built);
    Segment loaded = SegmentCodec.decode(stored);
    for (Segment segment : List.of(built, loaded)) {
      Chunk chunk = new Chunk(type, segment);
      assertThat(IntStream.range(0, segment.length()).mapToObj(chunk::get).toList())
          .isEqualTo(cells);
    }
    assertThat(SegmentCodec.encode(loaded)).isEqualTo(stored);
    return loaded;
  }
}
