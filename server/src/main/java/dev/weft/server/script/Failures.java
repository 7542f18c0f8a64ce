package dev.weft.server.script;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;

/** Puts what went wrong in a script into words for its author. */
record Failures(Value runtime, UnaryOperator<Value> output) {
  ScriptError explain(PolyglotException failure, Duration limit) {
    if (failure.isInterrupted()) {
      return tooLong(limit);
    }
    if (failure.isResourceExhausted()) {
      return new ScriptError("The script ran out of memory, or called itself without end.");
    }
    if (failure.isSyntaxError()) {
      // The rest of the message shows the translation, which the author has never seen.
      String first = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      return new ScriptError(first.replaceFirst("\\S+:\\d+:\\d+ ", ""));
    }
    if (failure.isHostException() || failure.getGuestObject() == null) {
      throw failure;
    }
    return errorOf(failure.getGuestObject());
  }

  static ScriptError tooLong(Duration limit) {
    return new ScriptError(
        "The script was stopped after %d ms. Does a loop never end?".formatted(limit.toMillis()));
  }

  ScriptError errorOf(Value thrown) {
    Value parts = runtime.invokeMember("describe", thrown);
    Value file = parts.getArrayElement(1);
    return new ScriptError(
        output.apply(parts.getArrayElement(0)).asString(),
        file.isNull()
            ? null
            : new ScriptError.Place(file.asString(), parts.getArrayElement(2).asInt()));
  }
}
