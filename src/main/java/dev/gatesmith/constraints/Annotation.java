package dev.gatesmith.constraints;

/** A value taken from a layout, in place of an estimate. It goes when the points it names do. */
public interface Annotation extends Directive {
  @Override
  default boolean holdsPoints() {
    return false;
  }
}
