package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.DesignUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The syntax tree of a module. Declarations in its header come first among its items.
 *
 * @param parameterPortCount how many of the first items are the header's parameters
 * @param implicitNet the kind of nets that are not declared, or null if they are forbidden
 * @param comments those from the end of the module before to the end of this one
 */
public record VerilogModule(
    String name,
    SourceRange place,
    List<Attribute> attributes,
    int parameterPortCount,
    List<Port> ports,
    List<Item> items,
    Declaration.@Nullable Kind implicitNet,
    List<SourceRange> comments)
    implements DesignUnit {

  /** A port as seen from outside, and the nets inside that it stands for. */
  public record Port(SourceRange range, @Nullable String name, @Nullable Expr inside) {}
}
