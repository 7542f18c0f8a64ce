package dev.weft.server.document;

import dev.weft.server.cluster.SharedState;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Shared state that can forget, as Hazelcast's does when members die. */
final class MemoryState implements SharedState {
  final Map<String, byte[]> entries = new LinkedHashMap<>();

  @Override
  public void put(String doc, String name, byte[] bytes) {
    entries.put(doc + "/" + name, bytes);
  }

  @Override
  public Optional<byte[]> get(String doc, String name) {
    return Optional.ofNullable(entries.get(doc + "/" + name));
  }

  @Override
  public void erase(String doc) {
    entries.keySet().removeIf(key -> key.startsWith(doc + "/"));
  }
}
