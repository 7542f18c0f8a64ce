package dev.weft.server.script;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.graalvm.polyglot.Value;

/** What a script passed to a function of the host. A missing argument is undefined. */
public record Arguments(Sandbox sandbox, List<Value> all) {
  public Value get(int index) {
    return index < all.size() ? all.get(index) : sandbox.undefined();
  }

  /** Empty for null and undefined. */
  public String text(int index) {
    return sandbox.text(get(index));
  }

  public JsonNode json(int index) {
    return sandbox.json(get(index));
  }
}
