package dev.weft.protocol;

/** The levels that a token's {@code rights} claim reaches. A level includes those below it. */
public final class Rights {
  public static final int NONE = 0;
  public static final int READ = 1;
  public static final int EDIT = 4;
  public static final int BUILD = 8;
  public static final int ADMIN = 16;

  private Rights() {}
}
