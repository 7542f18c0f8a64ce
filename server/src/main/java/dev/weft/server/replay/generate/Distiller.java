package dev.weft.server.replay.generate;

import dev.weft.protocol.PageReport.Gesture;
import dev.weft.protocol.PageReport.GestureKind;
import dev.weft.server.replay.generate.Timeline.Deed;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Makes of many small gestures the few that a person would say they had done. */
final class Distiller {
  private final List<Deed> kept = new ArrayList<>();

  private Distiller() {}

  /** In the order of their starts. */
  static List<Deed> distil(List<Deed> deeds) {
    Distiller distiller = new Distiller();
    deeds.forEach(distiller::add);
    return distiller.kept.stream().filter(deed -> !is(deed, GestureKind.FOCUS)).toList();
  }

  private void add(Deed deed) {
    Gesture gesture = deed.gesture();
    if (gesture == null) {
      kept.add(deed);
      return;
    }
    int last = lastOf(deed.tab());
    if (gesture.kind() == GestureKind.CANCEL || gesture.kind() == GestureKind.DOUBLE_CLICK) {
      // The click before a cancel did nothing, and the one before a double click is part of it.
      if (is(kept.get(last), GestureKind.CLICK)) {
        Deed click = kept.remove(last);
        if (gesture.kind() == GestureKind.DOUBLE_CLICK) {
          kept.add(last, new Deed(deed.tab(), gesture, click.start(), deed.end(), deed.millis()));
        }
      } else if (gesture.kind() == GestureKind.DOUBLE_CLICK) {
        kept.add(withKind(deed, gesture, GestureKind.CLICK));
      }
    } else if (gesture.kind() == GestureKind.DROP
        && gesture.target() == null
        && is(kept.get(last), GestureKind.CLICK)) {
      // A drag between two points says by itself where it began.
      kept.set(
          last, new Deed(deed.tab(), gesture, kept.get(last).start(), deed.end(), deed.millis()));
    } else if (gesture.kind() == GestureKind.FILL) {
      addFill(deed, gesture);
    } else {
      kept.add(deed);
    }
  }

  private static Deed withKind(Deed deed, Gesture gesture, GestureKind kind) {
    Gesture other =
        new Gesture(
            kind, gesture.target(), gesture.values(), gesture.modifiers(), gesture.sensitive());
    return new Deed(deed.tab(), other, deed.start(), deed.end(), deed.millis());
  }

  /** It takes in what led up to it, unless somebody else has meanwhile done more than type. */
  private void addFill(Deed fill, Gesture gesture) {
    int place = kept.size();
    int start = fill.start();
    for (int last = lastOf(fill.tab());
        isPartOf(kept.get(last), gesture) && isUndisturbedAfter(last, gesture);
        last = lastOf(fill.tab())) {
      start = kept.remove(last).start();
      place = last;
    }
    kept.add(place, new Deed(fill.tab(), gesture, start, fill.end(), fill.millis()));
  }

  private static boolean isPartOf(Deed earlier, Gesture fill) {
    Gesture gesture = earlier.gesture();
    if (gesture == null || !Objects.equals(gesture.target(), fill.target())) {
      return false;
    }
    return switch (gesture.kind()) {
      case FILL, FOCUS -> true;
      case CLICK -> fill.target() != null && "textbox".equals(fill.target().role());
      case PRESS ->
          gesture.values().equals(List.of("Enter"))
              && (fill.sensitive() || String.join("", fill.values()).endsWith("\n"));
      default -> false;
    };
  }

  private boolean isUndisturbedAfter(int index, Gesture fill) {
    return kept.subList(index + 1, kept.size()).stream()
        .allMatch(
            other ->
                other.gesture() != null
                    && (is(other, GestureKind.FOCUS)
                        || (is(other, GestureKind.FILL)
                            && !Objects.equals(other.gesture().target(), fill.target()))));
  }

  /** Every tab starts with its opening, so there is one. */
  private int lastOf(Tab tab) {
    int index = kept.size() - 1;
    while (!kept.get(index).tab().variable().equals(tab.variable())) {
      index--;
    }
    return index;
  }

  static boolean is(Deed deed, GestureKind kind) {
    return deed.gesture() != null && deed.gesture().kind() == kind;
  }
}
