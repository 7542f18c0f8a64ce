package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.Instance;
import dev.weft.server.app.components.Navigation;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which draft a form should use now, and who else may open it.
 *
 * @param stored false for a user who may not fill in forms, whose draft stays in their session
 * @param row the address of the grid's row that a shared draft edits
 */
record DraftChoice(DraftName name, boolean stored, DraftAccess access, @Nullable String row) {
  static DraftChoice of(Instance form, Supplier<ObjectNode> data) {
    int level = Math.max(form.props().integer("rights", Rights.EDIT), Ancestry.rights(form));
    Optional<String> shared = sharedKey(form);
    if (shared.isPresent()) {
      DraftName name = new DraftName(Digest.of(shared.get()), true);
      String row = Targets.rowEditedBy(form).orElse(null);
      return new DraftChoice(
          name, form.session().hasRights(level), new DraftAccess(null, level), row);
    }
    String user = form.session().start().user().path("sub").asText();
    String url = form.props().json("submitUrl").toString();
    String key = Json.text(List.of(placeOf(form), url, recordOf(form, data)));
    boolean stored =
        !user.isEmpty() && form.session().hasRights(level) && form.props().flag("autosave", true);
    return new DraftChoice(
        new DraftName(Digest.of(key), false),
        stored,
        new DraftAccess(user.isEmpty() ? null : user, level),
        null);
  }

  static Optional<String> sharedKey(Instance form) {
    return form.props().text("shared").filter(key -> !key.isEmpty() && !key.equals("false"));
  }

  /** An id outlasts changes to the markup, but only where the tag appears once. */
  private static String placeOf(Instance form) {
    String id = form.template().id();
    String tag =
        id != null && form.key().matches("\\.?\\d+")
            ? id
            : form.key() + DeclaredFields.of(form).paths();
    boolean onPage = Ancestry.from(form).anyMatch(each -> Ancestry.is(each, "Page"));
    return onPage ? tag + " " + Navigation.of(form).path() : tag;
  }

  private static String recordOf(Instance form, Supplier<ObjectNode> data) {
    if (form.props().has("record")) {
      return form.props().json("record").toString();
    }
    if (form.props().value("data").isString()) {
      return form.props().value("data").asString();
    }
    return data.get().hasNonNull("id") ? data.get().path("id").toString() : data.get().toString();
  }
}
