package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CheckedUtf8Test {
  private static final List<String> PIECES = List.of("a", "plain words,\n", "é", "€", "😀", "߿");

  @Property(seed = "4", tries = 20_000)
  void agreesWithTheJdkHoweverTheBytesArrive(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(1 + random.nextInt(8), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
    byte[] bytes = text.toString().getBytes(UTF_8);
    switch (random.nextInt(3)) {
      case 0 -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      case 1 -> bytes = Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length));
      default -> {}
    }
    String decoded = new String(bytes, UTF_8);
    boolean isText = Arrays.equals(decoded.getBytes(UTF_8), bytes) && !decoded.contains("\0");
    assertThat(passes(bytes, random)).as(Arrays.toString(bytes)).isEqualTo(isText);
  }

  private static boolean passes(byte[] bytes, Random random) throws IOException {
    byte[] copy = new byte[bytes.length];
    try (InputStream in = new CheckedUtf8(new ByteArrayInputStream(bytes), bytes.length)) {
      for (int at = 0; at < bytes.length; ) {
        at += in.read(copy, at, 1 + random.nextInt(Math.min(12, bytes.length - at)));
      }
    } catch (ReadAgain refused) {
      return false;
    }
    assertThat(copy).isEqualTo(bytes);
    return true;
  }
}
