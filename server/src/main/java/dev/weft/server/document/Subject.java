package dev.weft.server.document;

import dev.weft.protocol.Topic;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.table.Mask;
import org.jspecify.annotations.Nullable;

/** What a subscription follows. All who follow the same subject share its messages. */
public record Subject(String doc, View view, Window window, @Nullable Topic topic, Mask mask) {
  public Subject(String doc, View view, Window window, @Nullable Topic topic) {
    this(doc, view, window, topic, Mask.NONE);
  }

  Subject seenThrough(Mask other) {
    return new Subject(doc, view, window, topic, other);
  }

  public Subject(String doc, View view, Window window) {
    this(doc, view, window, null);
  }
}
