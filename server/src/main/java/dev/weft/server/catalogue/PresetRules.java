package dev.weft.server.catalogue;

import dev.weft.protocol.CatalogueCommand.RemovePreset;
import dev.weft.protocol.CatalogueCommand.SetPreset;
import dev.weft.protocol.CatalogueEvent.PresetRemoved;
import dev.weft.protocol.CatalogueEvent.PresetSet;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.rules.Presets;

/** Judges changes to the workspace's presets. */
final class PresetRules {
  /** Every browser is sent all of them. */
  private static final int MAX_BYTES = 1 << 20;

  private PresetRules() {}

  static PresetSet set(WorkspacePresets presets, SetPreset set) {
    WorkspacePresets changed = presets.with(set.kind(), set.name(), set.fields());
    if (Json.bytes(changed).length > MAX_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A workspace's presets take at most %d MB. Remove some.".formatted(MAX_BYTES >> 20));
    }
    Presets.of(changed);
    return new PresetSet(set.kind(), set.name(), set.fields());
  }

  static PresetRemoved remove(WorkspacePresets presets, RemovePreset remove) {
    if (!presets.of(remove.kind()).containsKey(remove.name())) {
      throw new Refusal(
          Code.NOT_FOUND,
          "The workspace has no %s preset of its own named %s."
              .formatted(remove.kind().wireName(), Problem.quote(remove.name())));
    }
    return new PresetRemoved(remove.kind(), remove.name());
  }
}
