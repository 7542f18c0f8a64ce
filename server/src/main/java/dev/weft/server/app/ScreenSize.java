package dev.weft.server.app;

import java.util.Arrays;
import java.util.Locale;

/** The width of the user's window, in the steps that suffixes such as {@code -md} name. */
public enum ScreenSize {
  XS,
  SM,
  MD,
  LG,
  XL,
  XXL;

  private final String suffix = name().toLowerCase(Locale.ROOT);

  /** A name that is none of them means a desktop. */
  public static ScreenSize of(String suffix) {
    return Arrays.stream(values()).filter(size -> size.suffix.equals(suffix)).findAny().orElse(XL);
  }

  public String suffix() {
    return suffix;
  }
}
