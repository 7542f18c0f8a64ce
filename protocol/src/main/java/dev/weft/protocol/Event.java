package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change that has happened to one document. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Event permits GridEvent, CatalogueEvent {
  /** The ids that the acknowledgement reports, if the event made rows. */
  default @Nullable List<Long> newRowIds() {
    return null;
  }
}
