package dev.weft.grammar;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.jspecify.annotations.Nullable;

/**
 * What a grammar allows after some tokens, for error messages and for completion.
 *
 * <p>It follows every path through the grammar's transition network at once, a token at a time. The
 * grammar must have no left recursion, and little ambiguity, because equal paths are not merged.
 */
public final class Expectations {
  /** Where to go on when a rule ends. */
  private record Caller(ATNState resume, @Nullable Caller outer) {}

  /** A path that waits for a token. */
  private record Path(int rule, Transition next, @Nullable Caller caller) {
    boolean isInside(int wanted) {
      for (Caller at = caller; at != null; at = at.outer()) {
        if (at.resume().ruleIndex == wanted) {
          return true;
        }
      }
      return rule == wanted;
    }
  }

  private final List<Path> paths;
  private final int accepted;

  private Expectations(List<Path> paths, int accepted) {
    this.paths = paths;
    this.accepted = accepted;
  }

  /** Reads tokens until they end or one does not fit. */
  public static Expectations after(ATN grammar, int startRule, List<Token> tokens) {
    List<Path> paths = new ArrayList<>();
    advance(grammar.ruleToStartState[startRule], null, paths);
    int accepted = 0;
    for (Token token : tokens) {
      List<Path> further = new ArrayList<>();
      for (Path path : paths) {
        if (path.next().matches(token.getType(), 1, grammar.maxTokenType)) {
          advance(path.next().target, path.caller(), further);
        }
      }
      if (further.isEmpty()) {
        break;
      }
      paths = further;
      accepted++;
    }
    return new Expectations(paths, accepted);
  }

  /** How many of the tokens fit. The expectations are those for the one after them. */
  public int accepted() {
    return accepted;
  }

  public boolean allows(int tokenType) {
    return paths.stream().anyMatch(path -> path.next().label().contains(tokenType));
  }

  /** Whether the rule's own body takes this token next. */
  public boolean allows(int rule, int tokenType) {
    return paths.stream()
        .anyMatch(path -> path.rule() == rule && path.next().label().contains(tokenType));
  }

  /** Whether the next token can be part of the rule, at any depth. */
  public boolean allowsRule(int rule) {
    return paths.stream().anyMatch(path -> path.isInside(rule));
  }

  private static void advance(ATNState state, @Nullable Caller caller, List<Path> paths) {
    if (state instanceof RuleStopState) {
      if (caller != null) {
        advance(caller.resume(), caller.outer(), paths);
      }
      return;
    }
    for (int i = 0; i < state.getNumberOfTransitions(); i++) {
      Transition transition = state.transition(i);
      if (transition instanceof RuleTransition call) {
        advance(call.target, new Caller(call.followState, caller), paths);
      } else if (transition.isEpsilon()) {
        advance(transition.target, caller, paths);
      } else {
        paths.add(new Path(state.ruleIndex, transition, caller));
      }
    }
  }
}
