package dev.weft.server.form;

import dev.weft.protocol.Person;

/** The number, time and sender of an event. */
public record Stamp(long seq, long timeMillis, Person user) {
  Draft.Author author(String tab) {
    return new Draft.Author(user, tab);
  }
}
