package dev.weft.server.app.forms;

/** What a check has to say. An error stops a submit, a warning asks first, and the rest inform. */
record Issue(String message, String severity) {
  static final String ERROR = "error";
  static final String WARNING = "warning";

  static Issue error(String message) {
    return new Issue(message, ERROR);
  }

  /** A severity that is misspelt must not let a value through. */
  static Issue of(String message, String severity) {
    return new Issue(message, severity.matches("warning|info|valid|none") ? severity : ERROR);
  }

  boolean isError() {
    return severity.equals(ERROR);
  }

  boolean isWarning() {
    return severity.equals(WARNING);
  }
}
