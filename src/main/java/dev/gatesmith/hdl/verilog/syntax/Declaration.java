package dev.gatesmith.hdl.verilog.syntax;

import dev.gatesmith.diag.SourceRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one name. A port may have two: one for its direction, one for its kind.
 *
 * @param range that of the name
 * @param kind null if none is written
 */
public record Declaration(
    SourceRange range,
    String name,
    Role role,
    @Nullable Kind kind,
    boolean isSigned,
    @Nullable Range bits,
    List<Range> dimensions,
    @Nullable Expr value)
    implements Item {

  /** The keyword that opens a declaration, if it is not the kind. */
  public enum Role {
    PLAIN,
    INPUT,
    OUTPUT,
    INOUT,
    PARAMETER,
    LOCALPARAM,
    SPECPARAM
  }

  /** Named after the keywords. */
  public enum Kind {
    WIRE,
    TRI,
    UWIRE,
    WAND,
    TRIAND,
    WOR,
    TRIOR,
    SUPPLY0,
    SUPPLY1,
    TRI0,
    TRI1,
    TRIREG,
    REG,
    INTEGER,
    TIME,
    REAL,
    REALTIME,
    GENVAR,
    EVENT;

    public boolean isNet() {
      return compareTo(REG) < 0;
    }
  }

  public boolean isPort() {
    return role == Role.INPUT || role == Role.OUTPUT || role == Role.INOUT;
  }

  public boolean isParameter() {
    return role != Role.PLAIN && !isPort();
  }
}
