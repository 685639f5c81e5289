package dev.gatesmith.constraints;

import dev.gatesmith.liberty.WireLoad;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The wire-load model of a hierarchical cell or, if that is null, of the top design's shortest
 * paths. That of the top design's longest paths is {@link Constraints#wireLoadModel}.
 */
public record WireLoadChoice(
    String library, WireLoad model, boolean max, boolean min, @Nullable Point cell)
    implements Directive {
  @Override
  public WireLoadChoice mapPoints(UnaryOperator<Point> change) {
    return cell == null ? this : new WireLoadChoice(library, model, max, min, change.apply(cell));
  }

  @Override
  public boolean holdsPoints() {
    return false;
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "set_wire_load_model",
        "-name " + out.word(model.name()),
        "-library " + out.word(library),
        SdcText.either(max, "-max", min, "-min"),
        cell == null ? "" : out.objects(List.of(cell)));
  }
}
