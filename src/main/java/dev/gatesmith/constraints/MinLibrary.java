package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Library;

/** The library whose cells stand in for those of another on the shortest paths. */
public record MinLibrary(String maxName, Library library) {}
