package dev.weft.server.document;

import dev.weft.protocol.HistoryRead;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import java.util.Set;

/** Answers, for the {@link Readers} of any kind of document, who did what in it. */
record Chronicle<S>(Kind<S> kind, String doc, DocumentStore store, Scheduler scheduler) {
  /**
   * A timeline or an overview, as JSON.
   *
   * @param whole with nothing taken out, since an event is told by what it met
   * @param hidden the ids of the columns that the reader may not see
   */
  Future<byte[]> answer(HistoryRead read, Version<S> whole, Set<String> hidden) {
    if (read instanceof HistoryRead.ReadComparison) {
      throw Refusal.invalid("Only a grid or a draft can be compared.");
    }
    return scheduler.offload(
        Scheduler.Lane.SCAN,
        () -> {
          Timeline<S> timeline = new Timeline<>(store, kind, doc, whole);
          return Json.bytes(
              read instanceof HistoryRead.ReadTimeline asked
                  ? timeline.entries(asked, hidden)
                  : timeline.overview());
        });
  }
}
