package dev.weft.server.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.protocol.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.MessageCodec;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes messages by reference within a node, and as signed JSON between nodes. The event bus
 * accepts any connection, so the signature is what keeps a stranger from posing as a gateway.
 */
public final class EnvelopeCodec
    implements MessageCodec<EnvelopeCodec.Envelope, EnvelopeCodec.Envelope> {
  static final String NAME = "weft";

  private static final Logger LOG = LoggerFactory.getLogger(EnvelopeCodec.class);
  private static final String ALGORITHM = "HmacSHA256";
  private static final int SIGNATURE_BYTES = 32;
  private static final Envelope NOTHING = new Envelope("", List.of());

  /** The messages that one node has for another. */
  public record Envelope(String from, List<Wire> messages) {}

  private final SecretKeySpec key;
  private final ObjectMapper mapper = Json.mapper().copy();

  public EnvelopeCodec(String clusterSecret) {
    key = new SecretKeySpec(clusterSecret.getBytes(UTF_8), ALGORITHM);
    // A command that was just within the limits must still be so inside an envelope.
    mapper.getFactory().setStreamReadConstraints(StreamReadConstraints.defaults());
  }

  @Override
  public void encodeToWire(Buffer buffer, Envelope envelope) {
    byte[] json = Json.bytes(envelope);
    buffer.appendInt(json.length).appendBytes(sign(json)).appendBytes(json);
  }

  @Override
  public Envelope decodeFromWire(int position, Buffer buffer) {
    int start = position + Integer.BYTES + SIGNATURE_BYTES;
    byte[] json = buffer.getBytes(start, start + buffer.getInt(position));
    if (!MessageDigest.isEqual(sign(json), buffer.getBytes(start - SIGNATURE_BYTES, start))) {
      LOG.warn("Dropped an event bus message that no member of this cluster signed");
      return NOTHING;
    }
    try {
      return mapper.readValue(json, Envelope.class);
    } catch (IOException e) {
      LOG.warn("Dropped an event bus message that this version cannot read", e);
      return NOTHING;
    }
  }

  @Override
  public Envelope transform(Envelope envelope) {
    return envelope;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public byte systemCodecID() {
    return -1;
  }

  private byte[] sign(byte[] bytes) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return mac.doFinal(bytes);
    } catch (GeneralSecurityException e) {
      throw new AssertionError("Every JDK has " + ALGORITHM, e);
    }
  }
}
