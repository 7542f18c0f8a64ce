package dev.weft.server.document;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.HistoryRead;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to read from a document. The answer is JSON. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Question {
  /** A window of a grid, now or after the event {@code at}. The answer is an {@link Http.Page}. */
  @JsonTypeName("rows")
  record Rows(View view, Window window, @Nullable Long at) implements Question {}

  /** A window with its columns, as a subscription starts: of a view, or else of these rows. */
  @JsonTypeName("snapshot")
  record Snapshot(View view, Window window, @Nullable List<Long> rows) implements Question {}

  /** The answer is a {@link GridAnswer}. */
  @JsonTypeName("read")
  record Read(GridRead read) implements Question {}

  /** The answer is a {@link HistoryAnswer}. */
  @JsonTypeName("history")
  record History(HistoryRead read) implements Question {}

  /** The answer is the {@link Catalogue}. */
  @JsonTypeName("catalogue")
  record WholeCatalogue() implements Question {}

  /** The answer is a form's draft. */
  @JsonTypeName("draft")
  record WholeDraft() implements Question {}
}
