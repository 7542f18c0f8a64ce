package dev.weft.server.script;

import dev.weft.grammar.script.Script;
import java.util.Map;
import org.graalvm.polyglot.Source;

/** A translated script. The engine parses it once for all sessions. */
public record Program(Source source, ScriptError.Place place, Map<String, Integer> freeNames) {
  public static Program of(String file, Script script) {
    Source source = Source.newBuilder("js", script.javascript(), file).buildLiteral();
    return new Program(source, new ScriptError.Place(file, script.offset()), script.freeNames());
  }
}
