package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a subscription to a grid follows, if not a window. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Topic {
  /** Totals of the view's rows, or of {@code limit} of them from {@code offset}. */
  @JsonTypeName("totals")
  record TotalsTopic(List<String> columns, @Nullable Integer offset, @Nullable Integer limit)
      implements Topic {}

  /** These rows while they exist, whatever the view's filter and sort say. */
  @JsonTypeName("rows")
  record RowsTopic(List<Long> rows) implements Topic {}

  /** The formatting rules in force. */
  @JsonTypeName("rules")
  record RulesTopic() implements Topic {}

  /** Who has the grid open. */
  @JsonTypeName("presence")
  record PresenceTopic() implements Topic {}
}
