package dev.weft.protocol;

import java.util.List;

/** The answer of {@code GET /api/apps}. */
public record AppList(List<AppEntry> apps) {
  /** An example is one of the apps that ship with Weft. */
  public record AppEntry(String name, String title, boolean example) {}
}
