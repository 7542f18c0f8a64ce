package dev.weft.server.table;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Blobs that last only as long as this object, for a grid that has no journal. */
public final class MemoryBlobs implements BlobStore {
  private final Map<String, byte[]> blobs = new ConcurrentHashMap<>();

  @Override
  public String put(byte[] bytes) {
    String name = Digests.name(bytes);
    blobs.put(name, bytes);
    return name;
  }

  @Override
  public byte[] get(String name) {
    byte[] bytes = blobs.get(name);
    if (bytes == null) {
      throw Refusal.invalid("The blob %s is missing or altered.".formatted(Problem.quote(name)));
    }
    return bytes;
  }

  /** By name. */
  public Map<String, byte[]> all() {
    return Collections.unmodifiableMap(blobs);
  }
}
