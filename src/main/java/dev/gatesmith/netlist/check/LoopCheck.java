package dev.gatesmith.netlist.check;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds combinational loops by a depth-first search. A loop around a whole bus is reported once.
 */
final class LoopCheck {
  private static final int NETS_SHOWN = 8;

  private final Design flat;
  private final NetNames names;
  private final Dependencies graph;
  private final BitSet visited = new BitSet();
  private final BitSet onPath = new BitSet();
  private final IntArrayList path = new IntArrayList();

  /** For each node of the path, the edge that is being followed from it. */
  private final IntArrayList edges = new IntArrayList();

  private final Set<Instance> reported = new HashSet<>();
  private final List<Diagnostic> errors = new ArrayList<>();

  private LoopCheck(Design flat, NetNames names) {
    this.flat = flat;
    this.names = names;
    graph = new Dependencies(flat);
  }

  static List<Diagnostic> run(Design flat, NetNames names) {
    var check = new LoopCheck(flat, names);
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      if (!check.visited.get(net)) {
        check.search(net);
      }
    }
    return check.errors;
  }

  private void search(int start) {
    enter(start);
    while (!path.isEmpty()) {
      int edge = edges.topInt();
      if (edge == Dependencies.END) {
        onPath.clear(path.popInt());
        edges.popInt();
      } else if (!visited.get(graph.source(edge))) {
        enter(graph.source(edge));
      } else {
        if (onPath.get(graph.source(edge)) && !reported.contains(graph.owner(edge))) {
          report(path.lastIndexOf(graph.source(edge)));
        }
        edges.set(edges.size() - 1, graph.nextEdge(edge));
      }
    }
  }

  private void enter(int node) {
    visited.set(node);
    onPath.set(node);
    path.push(node);
    edges.push(graph.firstEdge(node));
  }

  private void report(int start) {
    List<String> nets = new ArrayList<>();
    List<String> namedNets = new ArrayList<>();
    boolean isNew = true;
    for (int at = path.size() - 1; at >= start; at--) {
      int node = path.getInt(at);
      isNew &= !reported.contains(graph.owner(edges.getInt(at)));
      if (node < flat.netLimit()) {
        boolean named = flat.netName(node) != null || names.isPortNet(node);
        (named ? namedNets : nets).add(names.name(node).toString());
      }
    }
    edges.subList(start, edges.size()).forEach(edge -> reported.add(graph.owner(edge)));
    if (isNew) {
      List<String> shown = namedNets.isEmpty() ? nets : namedNets;
      String route = String.join(" -> ", shown.subList(0, Math.min(shown.size(), NETS_SHOWN)));
      String end = shown.size() > NETS_SHOWN ? " -> ... -> " : " -> ";
      errors.add(
          LintMessages.COMBINATIONAL_LOOP.at(
              graph.owner(edges.getInt(start)).place(),
              "Combinational loop: " + route + end + shown.get(0) + "."));
    }
  }
}
