package dev.weft.server.replay.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.trace.Entries;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a test may count on, when the recorded pages were behind their sessions. */
class ExpectationsTest {
  private static final String FOLLOW = "{`type`:`followDraft`,`draft`:{`key`:`claim`}}";
  private static final String CHANGE = "{`type`:`changeDraft`,`draft`:{`key`:`claim`}}";

  private long millis;
  private final Page ann = new Page("ann");
  private final Page bob = new Page("bob");

  private static ObjectNode json(String text) {
    return Json.read(text.replace('`', '"').getBytes(UTF_8), ObjectNode.class);
  }

  /** Writes the steps of a session on a form. Its first request follows the draft. */
  private final class Page {
    final String user;
    final List<Trace.TraceStep> steps = new ArrayList<>();
    long serial;
    long lookedAt;

    Page(String user) {
      this.user = user;
      input("{`type`:`start`}", List.of(), new Trace.TraceRequest(0, true, json(FOLLOW)));
      isToldOf(0);
      lookedAt = serial;
    }

    void input(String input, List<Trace.TraceEntry> entries, Trace.TraceRequest... requests) {
      AppUpdate.AppEffect change = new AppUpdate.AppEffect("", "change", json("{}"));
      AppUpdate.AppPatch patch =
          new AppUpdate.AppPatch(++serial, 0, List.of(), List.of(), List.of(change));
      steps.add(
          new Trace.TraceStep(++millis, json(input), null, entries, List.of(requests), patch));
    }

    void report(PageReport report) {
      steps.add(Trace.TraceStep.of(++millis, report, List.of()));
    }

    /** Types into a field of their own, which becomes that event of the draft. */
    void types(String text, int seq) {
      Locator field = new Locator("textbox", user, null, null, null, null, null);
      report(
          new PageReport.Gesture(
              PageReport.GestureKind.FILL, field, List.of(text), List.of(), false));
      input("{`type`:`action`}", List.of(), new Trace.TraceRequest(seq, false, json(CHANGE)));
      Trace.TraceEntry done =
          new Trace.TraceEntry(
              seq, 0, Entries.API_COMPLETE, "", json("{}"), new Trace.EventLink("d", seq));
      input("{`request`:%d,`response`:{}}".formatted(seq), List.of(done));
    }

    /** Returns the serial of the patch. */
    long isToldOf(int seq) {
      input("{`request`:0,`response`:{`body`:{`draft`:{`seq`:%d}}}}".formatted(seq), List.of());
      return serial;
    }

    void sees(String text, long upTo) {
      PageReport.Sight sight = new PageReport.Sight(1, PageReport.SightKind.TEXT, null, text);
      report(new PageReport.Sightings(List.of(sight), new PageReport.Arrivals(lookedAt, upTo)));
      lookedAt = upTo;
    }

    Trace.RecordedSession session() {
      User person = new User(user, user, Rights.EDIT);
      return new Trace.RecordedSession(
          Trace.SessionInfo.starting(user, "claims", null, person, 0), steps);
    }
  }

  /** What is asserted before the last deed, and then after it. */
  private List<List<String>> asserted() {
    Timeline timeline = new Timeline(Tab.of(List.of(ann.session(), bob.session())), millis);
    Expectations expectations = new Expectations(timeline.sights, sight -> true);
    int last = timeline.deeds.get(timeline.deeds.size() - 1).start();
    return Stream.of(last, Integer.MAX_VALUE)
        .map(
            moment ->
                expectations.before(moment).stream().map(seen -> seen.sight().value()).toList())
        .toList();
  }

  @Test
  void aValueThatThePageHadYetToReplaceIsNotAsserted() {
    ann.types("T", 1);
    bob.sees("T", bob.isToldOf(1));
    ann.types("Taxi", 2);
    long onItsWay = bob.isToldOf(2);
    bob.types("900", 3);
    bob.sees("Taxi", onItsWay);

    assertThat(asserted()).containsExactly(List.of(), List.of("Taxi"));
  }

  @Test
  void norIsOneThatItsSessionHadYetToHearOf() {
    ann.types("T", 1);
    bob.sees("T", bob.isToldOf(1));
    ann.types("Taxi", 2);
    bob.types("900", 3);
    bob.sees("Taxi", bob.isToldOf(3));

    assertThat(asserted()).containsExactly(List.of(), List.of("Taxi"));
  }

  @Test
  void aValueThatOnlyALaterDeedReplacedIs() {
    ann.types("900", 1);
    bob.sees("900", bob.isToldOf(1));
    ann.types("42", 2);
    bob.sees("42", bob.isToldOf(2));

    assertThat(asserted()).containsExactly(List.of("900"), List.of("42"));
  }
}
