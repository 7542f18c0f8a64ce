package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Presets by name, each with the fields of a rule's style or formatter in JSON. */
public record WorkspacePresets(
    Map<String, Map<String, @AnyJson JsonNode>> styles,
    Map<String, Map<String, @AnyJson JsonNode>> formats) {
  public static final WorkspacePresets NONE = new WorkspacePresets(Map.of(), Map.of());

  public Map<String, Map<String, JsonNode>> of(PresetKind kind) {
    return kind == PresetKind.STYLE ? styles : formats;
  }

  /** Adds or replaces a preset, or without {@code fields} removes it. */
  public WorkspacePresets with(
      PresetKind kind, String name, @Nullable Map<String, JsonNode> fields) {
    Map<String, Map<String, JsonNode>> changed = new LinkedHashMap<>(of(kind));
    changed.compute(name, (key, was) -> fields);
    return kind == PresetKind.STYLE
        ? new WorkspacePresets(changed, formats)
        : new WorkspacePresets(styles, changed);
  }
}
