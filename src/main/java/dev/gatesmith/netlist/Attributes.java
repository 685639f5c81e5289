package dev.gatesmith.netlist;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The immutable, named values of a design, an instance or a net. */
public final class Attributes {
  public static final Attributes NONE = new Attributes(new TreeMap<>());

  /** On a design, an instance or a net: optimisation must leave it as it is. */
  public static final String DONT_TOUCH = "dont_touch";

  /** On a register: the source's initial value, 0 or 1. No hardware sets it. */
  public static final String INITIAL_VALUE = "initial_value";

  /** On an instance or a net: at the last compile or ungroup, a constraint named it or its pins. */
  public static final String CONSTRAINED = "constrained";

  /** On a {@link #CONSTRAINED} instance: one of its outputs, or that output's net, was named. */
  public static final String CONSTRAINED_OUTPUT = "constrained_output";

  /** On an unresolved instance: the source gives it parameter values, which it does not hold. */
  public static final String UNAPPLIED_PARAMETERS = "unapplied_parameters";

  /** On a design: an input port must not be wired straight to an output port. */
  public static final String FIX_FEEDTHROUGHS = "fix_feedthroughs";

  /** On a design: no net may be on two output ports. */
  public static final String FIX_OUTPUTS = "fix_outputs";

  /** On a design: each constant output needs a driver of its own. */
  public static final String FIX_CONSTANTS = "fix_constants";

  /** On a design: those drivers are buffers, rather than further tie cells. */
  public static final String BUFFER_CONSTANTS = "buffer_constants";

  private final TreeMap<String, String> values;

  private Attributes(TreeMap<String, String> values) {
    this.values = values;
  }

  public @Nullable String get(String name) {
    return values.get(name);
  }

  public boolean isTrue(String name) {
    return "true".equals(values.get(name));
  }

  public Attributes with(String name, String value) {
    var changed = new TreeMap<>(values);
    changed.put(name, value);
    return new Attributes(changed);
  }

  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }
}
