package dev.weft.server.table;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** A blob store for tests of the pure core. */
public final class MemoryBlobs implements BlobStore {
  private final Map<String, byte[]> blobs = new ConcurrentHashMap<>();

  @Override
  public String put(byte[] bytes) {
    String name = UUID.nameUUIDFromBytes(bytes).toString();
    blobs.put(name, bytes);
    return name;
  }

  @Override
  public byte[] get(String name) {
    return blobs.get(name);
  }
}
