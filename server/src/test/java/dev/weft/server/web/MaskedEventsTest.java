package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MaskedEventsTest {
  @Test
  void aNewOrderDoesNotNameAHiddenColumn() {
    ObjectNode event = JsonNodeFactory.instance.objectNode().put("type", "columnsOrdered");
    event.putArray("moves").addObject().put("column", "c2");
    assertThat(new MaskedEvents(Set.of("c2")).clean(event).toString())
        .isEqualTo("{\"type\":\"withheld\"}");
  }
}
