package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Presets by name, each with the fields of a rule's style or formatter in JSON. */
public record WorkspacePresets(
    Map<String, Map<String, JsonNode>> styles, Map<String, Map<String, JsonNode>> formats) {
  public static final WorkspacePresets NONE = new WorkspacePresets(Map.of(), Map.of());
}
