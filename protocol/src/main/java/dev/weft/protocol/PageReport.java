package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page says about itself while it is recorded. Only the browser knows by which role and name
 * a control is found, and what was really on show. A report changes nothing but the trace.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface PageReport {
  /**
   * The page as it starts.
   *
   * @param resumed whether it was open before, on a connection that it has lost
   * @param view on a grid, the name of the saved view that is open
   * @param layout on a grid, the sort, filter and columns that the user starts with
   */
  @JsonTypeName("opening")
  record Opening(
      int width,
      int height,
      String locale,
      String timeZone,
      boolean resumed,
      @Nullable String view,
      @Nullable ViewLayout layout)
      implements PageReport {}

  /**
   * Something that the user does, told before the page reacts to it.
   *
   * @param values the text, the key, the options, the names of the files, or a point's x and y
   * @param sensitive whether values or a target have been left out
   */
  @JsonTypeName("gesture")
  record Gesture(
      GestureKind kind,
      @Nullable Locator target,
      List<String> values,
      List<String> modifiers,
      boolean sensitive)
      implements PageReport {}

  /** What has come to be shown, or has gone, since the last of these. */
  @JsonTypeName("sightings")
  record Sightings(List<Sight> sights, @Nullable Arrivals covers) implements PageReport {}

  /**
   * What a page has received between two looks at itself, which may be well behind what it has been
   * sent. The numbers are the serials of an app's patches, or the seqs of a grid's events.
   */
  record Arrivals(long after, long upTo) {}

  /** A later sight with the same id replaces this one. */
  record Sight(int id, SightKind kind, @Nullable Locator target, String value) {}

  enum GestureKind {
    @JsonProperty("click")
    CLICK,
    @JsonProperty("doubleClick")
    DOUBLE_CLICK,
    @JsonProperty("rightClick")
    RIGHT_CLICK,
    @JsonProperty("check")
    CHECK,
    @JsonProperty("uncheck")
    UNCHECK,
    /** The last click was the start of a drag, which ends here. */
    @JsonProperty("drop")
    DROP,
    /** The last click was the start of a scroll, or opened the file chooser. */
    @JsonProperty("cancel")
    CANCEL,
    @JsonProperty("focus")
    FOCUS,
    @JsonProperty("blur")
    BLUR,
    @JsonProperty("fill")
    FILL,
    @JsonProperty("press")
    PRESS,
    @JsonProperty("paste")
    PASTE,
    @JsonProperty("select")
    SELECT,
    @JsonProperty("upload")
    UPLOAD,
    @JsonProperty("back")
    BACK,
    @JsonProperty("forward")
    FORWARD
  }

  enum SightKind {
    @JsonProperty("toast")
    TOAST,
    @JsonProperty("path")
    PATH,
    @JsonProperty("dialog")
    DIALOG,
    @JsonProperty("value")
    VALUE,
    @JsonProperty("checked")
    CHECKED,
    @JsonProperty("cell")
    CELL,
    @JsonProperty("text")
    TEXT,
    @JsonProperty("gone")
    GONE
  }
}
