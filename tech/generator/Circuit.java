package generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The stages of one cell. A path lists a pin and then the nodes that switch, one by one. */
final class Circuit {
  /** Diffusion cannot be shared all along a cell: it breaks once for this many stages. */
  private static final int STAGES_PER_BREAK = 4;

  private final Model model;
  private final int strength;
  private final Map<String, Stage> stages = new LinkedHashMap<>();

  /**
   * Parses stages such as {@code n=!(A&B) Y=!n}. A pull-up that is not the pull-down's complement
   * follows it after a slash.
   */
  Circuit(Model model, int strength, String description) {
    this.model = model;
    this.strength = strength;
    double inner = Math.max(model.get("inner.minimum"), strength / model.get("inner.taper"));
    for (String stage : description.trim().split(" +")) {
      String[] fields = stage.split("=!|/");
      Network pullDown = Network.parse(fields[1]);
      Network pullUp = fields.length > 2 ? Network.parse(fields[2]) : pullDown.complement();
      stages.put(
          fields[0], new Stage(model, isPin(fields[0]) ? strength : inner, pullDown, pullUp));
    }
  }

  int strength() {
    return strength;
  }

  List<String> inputs() {
    return stages.values().stream()
        .flatMap(stage -> stage.pullDown().gates().stream())
        .filter(node -> !stages.containsKey(node))
        .distinct()
        .sorted()
        .toList();
  }

  List<String> outputs() {
    return stages.keySet().stream().filter(Circuit::isPin).toList();
  }

  double area() {
    int columns = stages.values().stream().mapToInt(Stage::columns).sum();
    int spacing = 1 + stages.size() / STAGES_PER_BREAK;
    return (columns + spacing) * model.get("column.pitch") * model.get("row.height");
  }

  double leakage() {
    return width(gate -> true) * model.get("leakage");
  }

  /** What a node's driver sees inside the cell. */
  double capacitance(String node) {
    return width(node::equals) * model.get("gate.capacitance") + model.get("node.capacitance");
  }

  double maxLoad(String output) {
    return stages.get(output).maxLoad();
  }

  /**
   * The energy, in fJ, of one edge that swings some nodes. A pin among them adds the short-circuit
   * current of the stages that it switches.
   */
  double energy(List<String> nodes, double transition) {
    double swung = 0;
    for (String node : nodes) {
      swung +=
          stages.containsKey(node)
              ? (capacitance(node) + stages.get(node).drains(0)) / 2
              : model.get("short.circuit") * width(node::equals) * transition;
    }
    return swung * model.get("voltage") * model.get("voltage");
  }

  /** Sends an edge along a path. The load counts only if the path ends at an output. */
  Stage.Signal time(List<String> path, boolean startsRising, double transition, double load) {
    var signal = new Stage.Signal(0, transition);
    boolean rises = startsRising;
    for (int step = 1; step < path.size(); step++) {
      String node = path.get(step);
      rises = !rises;
      double total = capacitance(node) + (isPin(node) ? load : 0);
      signal = stages.get(node).propagate(signal, path.get(step - 1), rises, total);
    }
    return signal;
  }

  /** Every path from a pin to a node. The circuit must have no feedback. */
  List<List<String>> paths(String from, String to) {
    if (!stages.containsKey(to)) {
      return to.equals(from) ? List.of(List.of(from)) : List.of();
    }
    return stages.get(to).pullDown().gates().stream()
        .distinct()
        .flatMap(gate -> paths(from, gate).stream())
        .map(path -> Stream.concat(path.stream(), Stream.of(to)).toList())
        .toList();
  }

  /** A node's level, given a bit for each of the {@link #inputs}. There must be no feedback. */
  boolean level(String node, int inputLevels) {
    return stages.containsKey(node)
        ? !stages.get(node).pullDown().conducts(gate -> level(gate, inputLevels))
        : (inputLevels >> inputs().indexOf(node) & 1) != 0;
  }

  /** A node's function of the inputs. The circuit must have no feedback. */
  String function(String node) {
    if (!stages.containsKey(node)) {
      return node;
    }
    String complement = stages.get(node).pullDown().text(this::function);
    return complement.startsWith("!") ? complement.substring(1) : "!" + complement;
  }

  private double width(Predicate<String> gates) {
    return stages.values().stream().mapToDouble(stage -> stage.width(gates)).sum();
  }

  private static boolean isPin(String node) {
    return Character.isUpperCase(node.charAt(0));
  }
}
