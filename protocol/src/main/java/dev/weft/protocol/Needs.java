package dev.weft.protocol;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The level that a socket's message needs. One without it is refused, and a test fails. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Needs {
  /** Not even a token. */
  int NOTHING = -1;

  int value();

  /** Whether it is a level on the document that the message names, and not the user's rights. */
  boolean onDocument() default false;
}
