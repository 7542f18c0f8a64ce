package dev.weft.server.app.forms;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEMPLATE;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.List;
import java.util.stream.Stream;

/** The declarations of the inputs. One {@link Field} runs behind each. */
public final class Inputs {
  private static final String DECORATION = "Shown inside the box.";

  private Inputs() {}

  public static List<ComponentType> types() {
    return List.of(
        input("TextBox", "One line of text.")
            .with(Inputs::boxed)
            .with(Inputs::password)
            .property("type", TEXT, "`password`, `email` or `search`."),
        input("PasswordInput", "A password. It is never stored.")
            .with(Inputs::boxed)
            .with(Inputs::password),
        input("TextArea", "Several lines of text.").with(Inputs::lines),
        input("NumberBox", "A number.").with(Inputs::boxed).with(Inputs::number),
        input("Checkbox", "On or off, as a box.").with(Inputs::toggle),
        input("Switch", "On or off, as a switch.").with(Inputs::toggle),
        input("Select", "A list of its Options.").with(Inputs::list),
        input("AutoComplete", "A Select that is searched by typing.").with(Inputs::list),
        input("RadioGroup", "One of the Options inside it.").with(Inputs::radios),
        new ComponentType(Choices.OPTION, "One choice of a Select or a RadioGroup.")
            .serverProperty("value", DATA, "What the input's value becomes.")
            .property("label", TEXT, "Its text, if not given as children or by `value`.")
            .shows("key", TEXT)
            .controlledBy(Choices::startOption),
        input("Slider", "A number from 0 to 10 by default. An array has several thumbs.")
            .with(Inputs::slider),
        input("DatePicker", "A date, typed or picked. Its value is in ISO form.")
            .with(Inputs::boxed)
            .with(Inputs::date),
        input("FileInput", "Uploads. Its value is a list of `{ id, name, size, type, url }`.")
            .with(Inputs::files));
  }

  /** It has the properties of every input, since its type decides which it is. */
  static ComponentType formItem() {
    return input("FormItem", "A field of a Form: the input that `type` names, or the tags inside.")
        .property("type", TEXT, "See [the types](forms.md#fields).")
        .with(Inputs::boxed)
        .with(Inputs::password)
        .with(Inputs::lines)
        .with(Inputs::number)
        .with(Inputs::toggle)
        .with(Inputs::list)
        .with(Inputs::radios)
        .with(Inputs::slider)
        .with(Inputs::date)
        .with(Inputs::files)
        .member("addItem(item)", "For the type `items`: appends one.")
        .member("removeItem(index)", "For the type `items`: removes one.")
        .context("$value", "The field's value.")
        .context("$setValue(value)", "Sets it.")
        .context("$validationResult", "`{ isValid, validations: [{ message, severity }] }`.");
  }

  private static ComponentType input(String name, String description) {
    return new ComponentType(name, description)
        .property("label", TEXT, "Its label.")
        .property("labelPosition", TEXT, "`top`, `start`, `end` or `bottom`.")
        .property("labelWidth", TEXT, "The label's width, and whether it wraps.")
        .property("labelBreak", FLAG, "The label's width, and whether it wraps.")
        .property("requireLabelMode", TEXT, "`markRequired`, `markOptional` or `markBoth`.")
        .property("description", TEXT, "A hint under it.")
        .property("placeholder", TEXT, "Shown while it is empty.")
        .property("required", FLAG, "It must not be empty.")
        .property("readOnly", FLAG, "It cannot be changed.")
        .property("autoFocus", FLAG, "It takes the focus when it appears.")
        .property("validationStatus", TEXT, "Colours it as `valid`, `warning` or `error`.")
        .serverProperty("value", DATA, "The same as `initialValue`.")
        .shows("control", TEXT)
        .shows("accessibleName", TEXT)
        .shows("text", TEXT)
        .shows("state", DATA)
        .shows("issues", DATA)
        .shows("mandatory", FLAG)
        .shows("secret", FLAG)
        .shows("disabled", FLAG)
        .shows("limit", NUMBER)
        .shows("people", DATA)
        .shows("lost", DATA)
        .event("didChange", "The user or a script has changed it. Gets the value.")
        .member("value", "Its value.")
        .member("setValue(value)", "Sets it, or sets it back.")
        .member("reset()", "Sets it, or sets it back.")
        .member("focus()", "Gives it the focus.")
        .member("dirty", "Whether it has been changed.")
        .member("changed", "In a form: `{ user, name, time, position }` of the last change.")
        .placesChildren()
        .controlledBy(FieldContent::start);
  }

  private static void boxed(ComponentType type) {
    Stream.of("startText", "startIcon", "endText", "endIcon")
        .forEach(name -> type.property(name, TEXT, DECORATION));
    type.property("autoComplete", TEXT, "As in HTML.");
  }

  private static void password(ComponentType type) {
    type.property("showPasswordToggle", FLAG, "Adds a button that shows a password.");
  }

  private static void lines(ComponentType type) {
    Stream.of("rows", "minRows", "maxRows")
        .forEach(name -> type.property(name, NUMBER, "Its height in lines."));
    type.property("autoSize", FLAG, "It grows with its text.")
        .property("resize", TEXT, "`horizontal`, `vertical` or `both`.")
        .property("enterSubmits", FLAG, "Enter submits the form, and Shift+Enter breaks the line.")
        .property("escResets", FLAG, "Escape resets the form.")
        .member("insert(text)", "Puts text at the caret.");
  }

  private static void number(ComponentType type) {
    type.serverProperty("integersOnly", FLAG, "Only whole numbers are valid.")
        .serverProperty("zeroOrPositive", FLAG, "Negative numbers are not valid.")
        .serverProperty("step", NUMBER, "What an arrow key adds: 1.")
        .property("hasSpinBox", FLAG, "If false, it has no arrows.");
  }

  private static void toggle(ComponentType type) {
    type.property("indeterminate", FLAG, "It shows neither on nor off.")
        .serverProperty("inputTemplate", TEMPLATE, "Tags in place of the control.")
        .context("$checked", "Whether it is on, and the way to set that.")
        .context("$setChecked(on)", "Whether it is on, and the way to set that.");
  }

  private static void list(ComponentType type) {
    Stream.of("optionTemplate", "optionLabelTemplate")
        .forEach(name -> type.serverProperty(name, TEMPLATE, "Draws each option, as `$item`."));
    type.serverProperty("multiSelect", FLAG, "Its value is an array of several.")
        .serverProperty("multi", FLAG, "Its value is an array of several.")
        .serverProperty("searchable", FLAG, "The list has a search box.")
        .property("creatable", FLAG, "What is searched for can be chosen, though no option has it.")
        .property("clearable", FLAG, "Adds a button that empties it.")
        .serverProperty("data", DATA, "More options: values, or objects with `value` and `label`.")
        .serverProperty("valueField", TEXT, "Other names for those two fields.")
        .serverProperty("labelField", TEXT, "Other names for those two fields.")
        .property("dropdownHeight", TEXT, "The list's greatest height.")
        .property("inProgress", FLAG, "Says that the options are loading.")
        .property("inProgressNotificationMessage", TEXT, "Says that the options are loading.")
        .serverProperty("valueTemplate", TEMPLATE, "Draws each chosen option, as `$item`.")
        .serverProperty("emptyListTemplate", TEMPLATE, "Shown in a list with no options.")
        .context("$itemContext", "Has `removeItem()`.");
  }

  private static void radios(ComponentType type) {
    type.property("orientation", TEXT, "`vertical` or `horizontal`.");
  }

  private static void slider(ComponentType type) {
    type.serverProperty("step", NUMBER, "What an arrow key adds: 1.")
        .serverProperty("minStepsBetweenThumbs", NUMBER, "How close two thumbs may come.")
        .serverProperty("valueFormat", DATA, "A function that writes a value.")
        .property("showValues", FLAG, "If false, the value is not written beside it.")
        .property("inverted", FLAG, "It runs the other way.");
  }

  private static void date(ComponentType type) {
    type.property("dateFormat", TEXT, "How it is shown and typed: `yyyy-MM-dd`.")
        .property("mode", TEXT, "With `range`, its value is `{ from, to }`.")
        .property("withTime", FLAG, "A time follows the date.")
        .serverProperty("startDate", TEXT, "The same as `minValue` and `maxValue`.")
        .serverProperty("endDate", TEXT, "The same as `minValue` and `maxValue`.")
        .serverProperty("disabledDates", DATA, "Days that cannot be chosen.")
        .property("weekStartsOn", NUMBER, "0 is Sunday.")
        .property("inline", FLAG, "The calendar is always shown.");
  }

  private static void files(ComponentType type) {
    type.property("acceptsFileType", DATA, "Endings or media types, such as `['.pdf', 'image/*']`.")
        .property("multiple", FLAG, "It takes several files, or a folder's.")
        .property("directory", FLAG, "It takes several files, or a folder's.")
        .serverProperty("maxFileSize", NUMBER, "In bytes. At most 50 MB.")
        .property("buttonLabel", TEXT, "The button's text and icon.")
        .property("buttonIcon", TEXT, "The button's text and icon.")
        .member("open()", "Opens the browser's file dialog.");
  }
}
