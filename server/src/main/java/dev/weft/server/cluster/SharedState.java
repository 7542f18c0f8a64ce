package dev.weft.server.cluster;

import java.util.Optional;

/**
 * Copies of open documents' state, held by the cluster with a backup. Any entry may be missing or
 * behind, and no call fails or waits for long.
 */
public interface SharedState {
  /** Returns at once. The entry lives beside the document, and so moves with it. */
  void put(String doc, String name, byte[] bytes);

  /** Whether there is another member, which could use a copy of what is only a cache here. */
  default boolean hasOtherMembers() {
    return true;
  }

  /** May block briefly. */
  Optional<byte[]> get(String doc, String name);

  /** Removes all of a document's entries. Unlike the other calls, it blocks and may fail. */
  void erase(String doc);

  /** For a process that is no member, such as a command-line tool. */
  SharedState NONE =
      new SharedState() {
        @Override
        public void put(String doc, String name, byte[] bytes) {}

        @Override
        public void erase(String doc) {}

        @Override
        public Optional<byte[]> get(String doc, String name) {
          return Optional.empty();
        }
      };
}
