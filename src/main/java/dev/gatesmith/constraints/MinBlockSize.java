package dev.gatesmith.constraints;

import java.util.function.UnaryOperator;

/** The least area that a block is taken to have when its wire-load model is picked by area. */
public record MinBlockSize(double area) implements Directive {
  @Override
  public MinBlockSize mapPoints(UnaryOperator<Point> change) {
    return this;
  }

  @Override
  public void write(SdcText out) {
    out.command("set_wire_load_min_block_size", out.number(area));
  }
}
