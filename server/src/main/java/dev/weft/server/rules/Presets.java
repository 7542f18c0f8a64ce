package dev.weft.server.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.table.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The named styles and formats that rules may use. It never changes. */
public final class Presets {
  public static final int MAX_PRESETS = 1_000;

  private static final List<String> THEME_STYLES =
      List.of("primary", "secondary", "accent", "neutral", "info", "success", "warning", "error");
  private static final String BUILT_IN_FORMATS =
      """
      {"EUR": {"type": "number", "precision": 2, "thousands_sep": " ", "decimal_sep": ",", "suffix": " €"},
       "USD": {"type": "number", "precision": 2, "thousands_sep": ",", "prefix": "$"},
       "percentage": {"type": "number", "precision": 1, "multiplier": 100, "suffix": "%"},
       "short_date": {"type": "date", "format": "%d/%m/%Y"},
       "iso_date": {"type": "date", "format": "%Y-%m-%d"},
       "yes_no": {"type": "boolean", "true_value": "Yes", "false_value": "No"}}
      """;

  /** The built-in presets in their JSON form, for a page that lists them. */
  public static final WorkspacePresets BUILT_IN_DEFINITIONS = builtInDefinitions();

  public static final Presets BUILT_IN =
      new Presets(Map.of(), Map.of()).extendedBy(BUILT_IN_DEFINITIONS);

  private final Map<String, Map<String, String>> styles;
  private final Map<String, FormatSpec> formats;

  private Presets(Map<String, Map<String, String>> styles, Map<String, FormatSpec> formats) {
    this.styles = styles;
    this.formats = formats;
  }

  /**
   * The built-in presets and the workspace's, which replace those of the same name. A workspace's
   * preset may start from a built-in one, but not from another of its own.
   *
   * @throws Refusal naming the first preset that is wrong, and why
   */
  public static Presets of(WorkspacePresets workspace) {
    if (workspace.styles().size() + workspace.formats().size() > MAX_PRESETS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A workspace has at most %d presets. Remove some.".formatted(MAX_PRESETS));
    }
    return BUILT_IN.extendedBy(workspace);
  }

  Map<String, Map<String, String>> styles() {
    return styles;
  }

  Map<String, FormatSpec> formats() {
    return formats;
  }

  private Presets extendedBy(WorkspacePresets added) {
    Map<String, Map<String, String>> allStyles = new LinkedHashMap<>(styles);
    Map<String, FormatSpec> allFormats = new LinkedHashMap<>(formats);
    added.styles().forEach((name, fields) -> allStyles.put(name, style(name, fields)));
    added.formats().forEach((name, fields) -> allFormats.put(name, format(name, fields)));
    return new Presets(allStyles, allFormats);
  }

  private Map<String, String> style(String name, Map<String, JsonNode> fields) {
    String subject = subject("Style", name);
    Mistakes mistakes = new Mistakes(List.of());
    Map<String, String> css = Styles.compile(CallJson.style(fields, subject), this, mistakes);
    mistakes.refuseAnyWithoutPlaces(subject);
    return css;
  }

  private FormatSpec format(String name, Map<String, JsonNode> fields) {
    String subject = subject("Format", name);
    Mistakes mistakes = new Mistakes(List.of());
    FormatSpec spec = FormatSpec.of(CallJson.format(fields, subject), this, mistakes);
    if (spec != null) {
      spec.type().create(spec.settings(), ColumnNames.ANY, mistakes);
    }
    mistakes.refuseAnyWithoutPlaces(subject);
    return requireNonNull(spec);
  }

  private static String subject(String kind, String name) {
    boolean plain = Text.isWellFormed(name) && name.chars().noneMatch(Character::isISOControl);
    if (name.isBlank() || name.length() > Limits.NAME_CHARACTERS || !plain) {
      throw Refusal.invalid(
          "A preset's name is one line of 1 to %d characters, which %s is not."
              .formatted(Limits.NAME_CHARACTERS, Problem.quote(name)));
    }
    return kind + " preset " + Problem.quote(name);
  }

  private static WorkspacePresets builtInDefinitions() {
    String styles =
        THEME_STYLES.stream()
            .map(
                name ->
                    "\"@\": {\"background_color\": \"var(--color-@)\", \"color\": \"var(--color-@-content)\"}"
                        .replace("@", name))
            .collect(Collectors.joining(", "));
    String json = "{\"styles\": {" + styles + "}, \"formats\": " + BUILT_IN_FORMATS + "}";
    return Json.read(json.getBytes(UTF_8), WorkspacePresets.class);
  }
}
