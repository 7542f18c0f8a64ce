package dev.weft.server.app.forms;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEMPLATE;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.List;
import java.util.stream.Stream;

/** The declarations of a form and its parts. */
public final class Forms {
  private static final String TEMPLATED = "A [template](forms.md#targets) for the body.";

  private Forms() {}

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType("Form", "Collects, checks and sends data. See [Forms](forms.md).")
            .with(Forms::draft)
            .with(Forms::targets)
            .with(Forms::looks)
            .with(Forms::events)
            .with(Forms::members)
            .placesChildren()
            .controlledBy(Form::start),
        Inputs.formItem(),
        new ComponentType(Targets.TAG, "One more address that the Form around it sends to.")
            .serverProperty("url", TEXT, "A grid, or a listed host.")
            .serverProperty("method", TEXT, "`post` by default.")
            .serverProperty("headers", DATA, "An object of HTTP headers.")
            .serverProperty("format", TEXT, "`json` or `xml`.")
            .serverProperty("body", TEXT, TEMPLATED)
            .invisible());
  }

  private static void draft(ComponentType form) {
    form.serverProperty("data", DATA, "What it starts with: an object, a DataSource or an address.")
        .serverProperty("shared", TEXT, "A key. All who open the form with it have one draft.")
        .serverProperty("record", DATA, "What tells this record's draft from another's: `data.id`.")
        .serverProperty("rights", NUMBER, "The level that it takes. For a shared form, 4.")
        .serverProperty("autosave", FLAG, "If false, an unshared draft is not stored.")
        .serverProperty("status", TEXT, "With `complete`, it cannot be changed or submitted.")
        .serverProperty("submitOnce", FLAG, "A submit makes it complete.")
        .serverProperty("dataAfterSubmit", TEXT, "`keep`, `reset` or `clear`.")
        .property("geocode", FLAG, "Each change records where it was made, if the browser allows.")
        .property("warnOnExit", FLAG, "Whether to ask before a dirty form is left.")
        .shows("stamp", TEXT)
        .shows("draft", TEXT)
        .shows("user", TEXT)
        .shows("hasHistory", FLAG)
        .shows("dirty", FLAG)
        .shows("atRisk", FLAG)
        .shows("submitting", FLAG)
        .shows("complete", FLAG)
        .shows("summary", DATA)
        .shows("nested", FLAG)
        .shows("people", DATA)
        .shows("needsRights", NUMBER)
        .context("$data", "Its values. Also has `update(changes)`.");
    Stream.of("itemRequired", "itemNoSubmit", "itemKeepWhenHidden")
        .forEach(name -> form.serverProperty(name, FLAG, "The default for its fields."));
  }

  private static void targets(ComponentType form) {
    form.serverProperty("submitUrl", DATA, "A grid or a listed host, or an array of them.")
        .serverProperty("submitMethod", TEXT, "By default `put` for a record, or else `post`.")
        .serverProperty("submitFormat", TEXT, "`json` or `xml`.")
        .serverProperty("submitBody", TEXT, TEMPLATED)
        .serverProperty("headers", DATA, "An object of HTTP headers.")
        .property("enableSubmit", FLAG, "If false, it cannot be submitted.")
        .serverProperty("keepModalOpenOnSubmit", FLAG, "A submit does not close its dialog.");
    Stream.of("inProgress", "completed", "error")
        .forEach(when -> form.serverProperty(when + "NotificationMessage", TEXT, "A toast."));
  }

  private static void looks(ComponentType form) {
    Stream.of("saveLabel", "saveInProgressLabel", "cancelLabel")
        .forEach(name -> form.property(name, TEXT, "The buttons' texts."));
    Stream.of("itemLabelPosition", "itemLabelWidth", "itemRequireLabelMode")
        .forEach(name -> form.property(name, TEXT, "The default for its fields' labels."));
    form.property("itemLabelBreak", FLAG, "Whether its fields' labels wrap.")
        .property("swapCancelAndSave", FLAG, "Save comes first.")
        .property("hideButtonRow", FLAG, "Hides the buttons: always, or until a change.")
        .property("hideButtonRowUntilDirty", FLAG, "Hides the buttons: always, or until a change.")
        .serverProperty("buttonRowTemplate", TEMPLATE, "Tags in place of the buttons.");
  }

  private static void events(ComponentType form) {
    form.event("valid", "The fields have passed their checks. Gets the data.")
        .event("invalid", "They have not. Gets what `validate()` gives.")
        .event("submitFailed", "They have not. Gets what `validate()` gives.")
        .event("willSubmit", "Gets the data, and all values. Return false, or other data.")
        .event("submit", "Gets the data. If it throws, the submit fails.")
        .event("success", "The data has arrived. Gets the reply.")
        .event("fail", "It has not. Gets `{ message }`.")
        .event("cancel", "Cancel was pressed.")
        .event("reset", "It was reset.")
        .event("dirtyChanged", "Gets `dirty`.");
  }

  private static void members(ComponentType form) {
    form.member("data", "Its values.")
        .member("getData()", "Its values.")
        .member("dirty", "Whether it has changed since it was last saved or submitted.")
        .member("isDirty()", "Whether it has changed since it was last saved or submitted.")
        .member("status", "`incomplete` or `complete`.")
        .member("inProgress", "Whether it is being submitted.")
        .member("changes", "By field: `{ user, name, time, position }` of the last change.")
        .member("draftId", "The id of its draft's document.")
        .member("update(changes)", "Sets the values that an object has.")
        .member("validate()", "Checks it, and gives `{ isValid, data, errors, warnings }`.")
        .member("submit()", "Submits it, and gives whether that worked.")
        .member("showErrors(errors)", "Shows a message, or an object of messages by field.")
        .member("save()", "Waits until the draft is stored, and makes it not dirty.")
        .member("clean()", "Waits until the draft is stored, and makes it not dirty.")
        .member("clear()", "Empties every field.")
        .member("reset()", "Discards the draft.")
        .member("cancel()", "As the Cancel button.");
  }
}
