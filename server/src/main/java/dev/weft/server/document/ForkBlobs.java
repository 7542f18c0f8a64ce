package dev.weft.server.document;

import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Segment;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A fork's blobs while it is made. It only notes the segments that its original has stored. */
final class ForkBlobs implements BlobStore {
  private final BlobStore own;
  private final Function<Segment, Optional<String>> nameInOriginal;
  private final Set<String> borrowed = new HashSet<>();

  ForkBlobs(BlobStore own, Function<Segment, Optional<String>> nameInOriginal) {
    this.own = own;
    this.nameInOriginal = nameInOriginal;
  }

  Set<String> borrowed() {
    return borrowed;
  }

  @Override
  public String put(byte[] bytes) {
    return own.put(bytes);
  }

  @Override
  public byte[] get(String name) {
    return own.get(name);
  }

  @Override
  public String putSegment(Segment segment) {
    Optional<String> stored = nameInOriginal.apply(segment);
    stored.ifPresent(borrowed::add);
    return stored.orElseGet(() -> BlobStore.super.putSegment(segment));
  }
}
