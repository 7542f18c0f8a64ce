package dev.weft.server.app.tracing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.grammar.SourceFile;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.script.Sandbox;
import dev.weft.server.trace.Masker;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/**
 * Keeps a reworked secret out of a trace. A script can turn a password into anything, so while a
 * session holds one, each word that its scripts give out must come from somewhere else: the app's
 * files, what the user entered openly, or a reply. Any other word is masked from then on.
 */
final class Coinages {
  private static final Pattern MARKING = Pattern.compile("(?i)password|sensitive");

  /** Counts and positions, which are everywhere and too short to hold a secret. */
  private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,2}");

  /** Beyond these, more is masked than need be. */
  private static final int MAX_KNOWN = 50_000;

  private final AppSource source;
  private final Masker masker;
  private final Set<String> known =
      new HashSet<>(Set.of("undefined", "null", "nan", "true", "false"));
  private final Set<Value> outputs = new HashSet<>();
  private boolean learning;
  private boolean holdsSecret;

  Coinages(AppSource source, Masker masker) {
    this.source = source;
    this.masker = masker;
    // Most apps have no such field, and so pay nothing.
    if (texts().anyMatch(text -> MARKING.matcher(text).find())) {
      startLearning();
    }
  }

  private Stream<String> texts() {
    return source.files().values().stream().map(SourceFile::text);
  }

  private void startLearning() {
    learning = true;
    texts().flatMap(Masker::wordsIn).forEach(known::add);
    learn(source.config());
  }

  boolean holdsSecret() {
    return holdsSecret;
  }

  void setHoldsSecret(boolean holds) {
    holdsSecret = holds;
    if (holds && !learning) {
      startLearning();
    }
  }

  /** Takes what has come into the session, or what its scripts gave out while it held no secret. */
  void learn(JsonNode given) {
    if (learning && known.size() < MAX_KNOWN) {
      wordsIn(given).forEach(known::add);
    }
  }

  /** What a user enters openly is no secret, even if a script once made the same word. */
  void learnTyped(String text) {
    if (!masker.isIdle()) {
      Masker.wordsIn(text).forEach(masker::removeWord);
    }
  }

  /** It is looked at only when the step ends, after the page has had its answer. */
  void noteOutput(Value output) {
    if (holdsSecret) {
      outputs.add(output);
    }
  }

  void checkOutputs(Sandbox sandbox) {
    List<Value> all = List.copyOf(outputs);
    outputs.clear();
    all.forEach(output -> check(Variables.wholeJsonOf(output, sandbox)));
  }

  /** Takes something that a script has made. */
  void check(JsonNode made) {
    if (!holdsSecret) {
      learn(made);
      return;
    }
    wordsIn(made)
        .filter(word -> !known.contains(word) && !SMALL_NUMBER.matcher(word).matches())
        .forEach(masker::addWord);
  }

  /** Without those that are masked already. */
  private Stream<String> wordsIn(JsonNode value) {
    if (value.isContainerNode()) {
      return value.valueStream().flatMap(this::wordsIn);
    }
    boolean hasWords = value.isTextual() || value.isNumber();
    return hasWords ? Masker.wordsIn(masker.mask(value.asText())) : Stream.empty();
  }
}
