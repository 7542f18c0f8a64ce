package dev.weft.server.app.forms;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.List;

/** The binding and validation behaviours, which are declared once for every input. */
public final class Binding {
  private Binding() {}

  public static void declare(ComponentType common) {
    common
        .serverProperty(
            "bindTo", DATA, "Makes an input a field of its [form](forms.md): `address.city`.")
        .serverProperty("initialValue", DATA, "An input's value, unless its form's data has one.")
        .serverProperty("noSubmit", FLAG, "The field is not sent.")
        .serverProperty("keepWhenHidden", FLAG, "The field is sent even while it is hidden.")
        .serverProperty("sensitive", FLAG, "Like a password, the value is never stored.")
        .serverProperty("pattern", DATA, "A [format](forms.md#validation) such as `email`.")
        .serverProperty("validator", DATA, "A [format](forms.md#validation) such as `email`.")
        .serverProperty("regex", TEXT, "An expression that the text must match.")
        .serverProperty("matchValue", DATA, "A value that it must equal.")
        .serverProperty(
            "validationMode", TEXT, "`errorLate`, `onChanged`, `onLostFocus`, `onSubmit`.")
        .serverProperty("verboseValidationFeedback", FLAG, "If false, one message shows at most.")
        .serverProperty("customValidationsDebounce", NUMBER, "Milliseconds before `onValidate`.")
        .serverProperty("syncToValidation", FLAG, "If false, typing may pass `maxLength`.")
        .event("validate", "Gets an input's value, and returns a message if it is wrong.")
        .controlledBy(FieldContent::bindOwnComponent);
    for (String bound : List.of("minLength", "maxLength", "maxTextLength")) {
      common.serverProperty(bound, NUMBER, "Bounds of an input's text, inclusive.");
    }
    for (String bound : List.of("minValue", "maxValue")) {
      common.serverProperty(bound, DATA, "Bounds of its number or date, inclusive.");
    }
    for (String rule :
        List.of("required", "length", "range", "pattern", "validator", "regex", "match")) {
      common.serverProperty(rule + "InvalidMessage", TEXT, "What to say if that check fails.");
      common.serverProperty(rule + "InvalidSeverity", TEXT, "`error`, `warning` or `info`.");
    }
  }
}
