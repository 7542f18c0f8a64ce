package dev.weft.protocol;

/** A user as others see them. */
public record Person(String id, String name) {
  public static Person of(User user) {
    return new Person(user.id(), user.name());
  }
}
