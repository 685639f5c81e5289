package dev.gatesmith.diag;

/** Where in a file something was written. */
public sealed interface Place permits SourceRange, Place.Line {
  String fileName();

  /** Counts from 1. */
  int line();

  /** A place in a streamed file, whose text is not kept. */
  record Line(String fileName, int line) implements Place {}
}
