package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Cell;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A value that both the user and a property can change. The later change counts. */
final class Setting {
  private final Instance owner;
  private final Cell<Value> kept;
  private @Nullable JsonNode lastGiven;

  Setting(Instance owner, String name, Supplier<?> given) {
    this.owner = owner;
    kept = owner.kept(name, given);
    owner.effect(
        () -> {
          JsonNode now = Json.mapper().valueToTree(given.get());
          if (lastGiven != null && !lastGiven.equals(now)) {
            set(now);
          }
          lastGiven = now;
        });
  }

  JsonNode get() {
    return owner.sandbox().json(kept.get());
  }

  void set(Object value) {
    owner.assign(kept, value);
  }
}
