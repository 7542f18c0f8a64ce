package dev.weft.server.document;

import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.Event;
import dev.weft.protocol.HistoryAnswer.Story;
import dev.weft.server.document.Narrator.AnyOf;
import dev.weft.server.form.DraftStories;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins a draft's {@link DraftStories} to the index of its log. A row stands for a field. */
record DraftNarrator(@Nullable Long row) implements Narrator {
  @Override
  public @Nullable Story tell(Event event) {
    return DraftStories.tell((DraftEvent) event, row);
  }

  @Override
  public List<AnyOf> wanted() {
    return row == null ? List.of() : List.of(new AnyOf(Set.of(DraftStories.ANY_FIELD), row));
  }
}
