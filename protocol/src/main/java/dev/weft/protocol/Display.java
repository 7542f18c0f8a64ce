package dev.weft.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the rules show a cell.
 *
 * @param text what to show in place of the value, where a formatter applied
 * @param style CSS properties and their values, where a style applied
 */
@JsonSerialize(using = Display.Writer.class)
public record Display(@Nullable String text, @Nullable Map<String, String> style) {
  /** A window has thousands of cells and few styles, so a message encodes each style once. */
  static final class Writer extends JsonSerializer<Display> {
    private static final SerializableString TEXT = new SerializedString("text");
    private static final SerializableString STYLE = new SerializedString("style");

    private record Encoded(IdentityHashMap<Object, SerializableString> styles) {}

    @Override
    public void serialize(Display display, JsonGenerator out, SerializerProvider message)
        throws IOException {
      out.writeStartObject();
      if (display.text() != null) {
        out.writeFieldName(TEXT);
        out.writeString(display.text());
      }
      if (display.style() != null) {
        out.writeFieldName(STYLE);
        out.writeRawValue(
            encodedIn(message)
                .styles()
                .computeIfAbsent(display.style(), style -> new SerializedString(Json.text(style))));
      }
      out.writeEndObject();
    }

    private static Encoded encodedIn(SerializerProvider message) {
      if (message.getAttribute(Encoded.class) instanceof Encoded known) {
        return known;
      }
      Encoded fresh = new Encoded(new IdentityHashMap<>());
      message.setAttribute(Encoded.class, fresh);
      return fresh;
    }
  }
}
