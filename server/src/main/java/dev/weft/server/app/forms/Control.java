package dev.weft.server.app.forms;

import dev.weft.server.app.Instance;
import java.util.Optional;

/** What an input looks like, and how it reads what its page sends. */
enum Control {
  TEXT,
  PASSWORD,
  TEXTAREA,
  NUMBER,
  CHECKBOX,
  SWITCH,
  SELECT,
  RADIO,
  SLIDER,
  DATE,
  FILE,
  /** The tags inside are the control. */
  CUSTOM,
  /** The tags inside are repeated for each item of a list. */
  ITEMS,
  /** It only shows its value. */
  STATIC;

  static Control of(String tag, Optional<String> type, boolean hasContent) {
    return switch (tag) {
      case "TextBox" -> type.equals(Optional.of("password")) ? PASSWORD : TEXT;
      case "PasswordInput" -> PASSWORD;
      case "TextArea" -> TEXTAREA;
      case "NumberBox" -> NUMBER;
      case "Checkbox" -> CHECKBOX;
      case "Switch" -> SWITCH;
      case "Select", "AutoComplete" -> SELECT;
      case "RadioGroup" -> RADIO;
      case "Slider" -> SLIDER;
      case "DatePicker" -> DATE;
      case "FileInput" -> FILE;
      case "FormItem" -> ofType(type.orElse(hasContent ? "custom" : "text"));
      default -> CUSTOM;
    };
  }

  private static Control ofType(String type) {
    return switch (type) {
      case "text", "email", "search" -> TEXT;
      case "password" -> PASSWORD;
      case "textarea" -> TEXTAREA;
      case "number", "integer" -> NUMBER;
      case "checkbox" -> CHECKBOX;
      case "switch" -> SWITCH;
      case "select", "multiSelect", "combobox", "multiCombobox", "autocomplete" -> SELECT;
      case "radioGroup" -> RADIO;
      case "slider" -> SLIDER;
      case "datePicker" -> DATE;
      case "file" -> FILE;
      case "custom" -> CUSTOM;
      case "items" -> ITEMS;
      default -> STATIC;
    };
  }

  Editor editorFor(Instance input) {
    return switch (this) {
      case TEXT, PASSWORD, TEXTAREA -> new Editor.Text();
      case NUMBER -> new Numbers(input);
      case CHECKBOX, SWITCH -> new Editor.Toggle();
      case SELECT, RADIO -> new Choices(input, this == SELECT);
      case SLIDER -> new Sliders(input);
      case DATE -> new Dates(input.props());
      case FILE -> new Attachments(input);
      case CUSTOM, ITEMS, STATIC -> (value, sent) -> Optional.empty();
    };
  }
}
