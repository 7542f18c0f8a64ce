package dev.weft.server.replay;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.server.app.source.AppLoader;
import dev.weft.server.app.source.AppSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs recorded sessions again, and finds the first step that gives another page or request. */
public final class Replayer {
  private Replayer() {}

  /** Each session runs against the source files, or the grid, that come with it. */
  public static Trace.ReplayResults replay(Trace.SessionFile file) {
    if (file.format() != Trace.SessionFile.FORMAT) {
      throw Refusal.invalid(
          "The sessions have format %d, but this Weft reads format %d."
              .formatted(file.format(), Trace.SessionFile.FORMAT));
    }
    Map<String, AppSource> sources = new HashMap<>();
    file.apps().forEach((app, texts) -> sources.put(app, AppLoader.compile(app, texts)));
    List<Trace.ReplayResult> results = new ArrayList<>();
    for (Trace.RecordedSession session : file.sessions()) {
      String app = session.info().app();
      if (app == null) {
        Trace.GridExcerpt grid = file.grids().get(requireNonNullElse(session.info().grid(), ""));
        results.add(
            new Trace.ReplayResult(
                session.info(), session.steps().size(), GridRerun.of(session, grid).orElse(null)));
        continue;
      }
      AppSource source = sources.get(app);
      if (source == null) {
        throw new Refusal(
            Code.NOT_FOUND, "The files of the app %s are missing.".formatted(Problem.quote(app)));
      }
      results.add(replay(session, source));
    }
    return new Trace.ReplayResults(results);
  }

  static Trace.ReplayResult replay(Trace.RecordedSession session, AppSource source) {
    List<Trace.TraceStep> steps = session.steps();
    boolean masked = false;
    try (Rerun rerun = new Rerun(source, 0)) {
      for (int i = 0; i < steps.size(); i++) {
        Trace.TraceStep then = steps.get(i);
        Trace.TraceStep now = rerun.take(then);
        masked |=
            then.input() != null && then.input().at("/action/args").toString().contains(Trace.MASK);
        Mismatch found =
            rerun
                .pageMismatch()
                .or(() -> Mismatch.between("notices", effectsOf(then), effectsOf(now)))
                .or(() -> Mismatch.between("requests", requestsOf(then), requestsOf(now)))
                .or(
                    () ->
                        Mismatch.between(
                            "variables", variablesOf(then, now), variablesOf(now, then)))
                .orElse(null);
        if (found != null) {
          String cause = then.entries().isEmpty() ? "" : then.entries().get(0).text();
          return new Trace.ReplayResult(
              session.info(), steps.size(), found.at(i + 1, cause, masked));
        }
      }
    }
    return new Trace.ReplayResult(session.info(), steps.size(), null);
  }

  private static JsonNode effectsOf(Trace.TraceStep step) {
    ArrayNode effects = Json.mapper().createArrayNode();
    if (step.patch() != null) {
      step.patch()
          .effects()
          .forEach(effect -> effects.addObject().set(effect.name(), effect.details()));
    }
    return effects;
  }

  private static JsonNode requestsOf(Trace.TraceStep step) {
    return Json.mapper()
        .createArrayNode()
        .addAll(step.requests().stream().<JsonNode>map(Trace.TraceRequest::request).toList());
  }

  /** Only those that both steps change, since a variable may be added or renamed without harm. */
  private static JsonNode variablesOf(Trace.TraceStep step, Trace.TraceStep other) {
    return changesIn(step)
        .retain(changesIn(other).propertyStream().map(Map.Entry::getKey).toList());
  }

  private static ObjectNode changesIn(Trace.TraceStep step) {
    ObjectNode values = Json.mapper().createObjectNode();
    step.entries().stream()
        .flatMap(entry -> entry.details().path("variables").valueStream())
        .filter(variable -> variable.has("value"))
        .forEach(variable -> values.set(variable.path("name").asText(), variable.get("value")));
    return values;
  }
}
