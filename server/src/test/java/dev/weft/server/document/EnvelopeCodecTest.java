package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnvelopeCodecTest {
  private final EnvelopeCodec.Envelope envelope =
      new EnvelopeCodec.Envelope("node", List.of(new Wire.Unwatch(7)));

  @Test
  void onlyAMessageSignedWithTheClustersSecretIsRead() {
    Buffer wire = Buffer.buffer("header");
    new EnvelopeCodec("ours").encodeToWire(wire, envelope);

    assertThat(new EnvelopeCodec("ours").decodeFromWire(6, wire)).isEqualTo(envelope);
    assertThat(new EnvelopeCodec("theirs").decodeFromWire(6, wire).messages()).isEmpty();
  }
}
