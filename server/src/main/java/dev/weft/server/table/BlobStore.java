package dev.weft.server.table;

/** Where one document keeps data too large for its events. The calls may block. */
public interface BlobStore {
  /** Stores the bytes and returns their name. The same bytes always get the same name. */
  String put(byte[] bytes);

  byte[] get(String name);

  default String putSegment(Segment segment) {
    return put(SegmentCodec.encode(segment));
  }

  default Segment getSegment(String name) {
    return SegmentCodec.decode(get(name));
  }
}
