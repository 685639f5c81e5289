package dev.gatesmith.hdl;

import dev.gatesmith.diag.Place;

/** An analysed module: parsed, but not yet built for any parameter values. Immutable. */
public interface DesignUnit {
  String name();

  Place place();
}
