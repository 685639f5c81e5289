package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes the resource of {@link RewriteLibrary}. It finds small AIGs for the 222 classes of
 * four-input functions in order of size, by joining two smaller ones with an AND or an XOR and
 * counting their common nodes once.
 */
final class RewriteLibraryGenerator {
  private static final int ALL = 0xffff;
  private static final int FUNCTIONS = ALL + 1;
  private static final int UNKNOWN = 99;

  /** Two parts are joined only if sharing so many nodes would give the size in question. */
  private static final int MAX_SHARED = 2;

  private static final int MAX_PARTS = 16;
  private static final int MAX_CANDIDATES = 300;
  private static final int MAX_STRUCTURES = 24;

  /** An AND node, given by the truth tables of its two operands. */
  private record Gate(int a, int b) {
    int table() {
      return a & b;
    }
  }

  /** Gates, operands first, and the sorted set of their functions up to inversion. */
  private record Structure(List<Gate> gates, int[] functions) {}

  private final NpnClasses classes = new NpnClasses(representatives());
  private final int[] sizes = new int[FUNCTIONS];
  private final Map<Integer, List<Structure>> byClass = new TreeMap<>();
  private final Map<Integer, List<Structure>> byFunction = new HashMap<>();

  /** Takes the path of the file to write. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Path.of(arguments[0]), generate());
  }

  static byte[] generate() {
    RewriteLibraryGenerator generator = new RewriteLibraryGenerator();
    int[] representatives = representatives();
    generator.search(representatives);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(representatives.length);
    for (int table : representatives) {
      out.write(table >> 8);
      out.write(table);
      writeForest(table, generator.byClass.getOrDefault(table, List.of()), out);
    }
    return out.toByteArray();
  }

  /** The smallest truth table of each class. */
  private static int[] representatives() {
    IntArrayList found = new IntArrayList();
    int[] transforms = NpnClasses.emptyTransforms();
    for (int table = 0; table < FUNCTIONS; table++) {
      if (transforms[table] < 0) {
        NpnClasses.fillClass(transforms, table, found.size());
        found.add(table);
      }
    }
    return found.toIntArray();
  }

  private void search(int[] representatives) {
    Arrays.fill(sizes, UNKNOWN);
    for (int variable = 0; variable < 4; variable++) {
      sizes[variable(variable)] = 0;
      sizes[variable(variable) ^ ALL] = 0;
    }
    for (int size = 1; size < 14; size++) {
      for (int table : representatives) {
        // Structures one node larger than the best give more chances to reuse existing logic.
        if (table != 0 && sizes[table] > 0 && sizes[table] >= (size <= 7 ? size - 1 : size)) {
          addStructures(table, size);
        }
      }
      for (int table = 0; table < FUNCTIONS; table++) {
        int representative = representatives[classes.classOf(table)];
        if (sizes[table] == UNKNOWN && byClass.containsKey(representative)) {
          sizes[table] = size;
        }
      }
      byFunction.clear();
    }
  }

  private void addStructures(int table, int size) {
    Map<IntArrayList, Structure> found = new LinkedHashMap<>();
    for (int target : new int[] {table, table ^ ALL}) {
      int[] covers =
          IntStream.range(0, ALL)
              .filter(a -> (a & target) == target && a != target && sizes[a] < size)
              .toArray();
      for (int a : covers) {
        int free = a ^ ALL;
        for (int extra = free; extra != 0; extra = (extra - 1) & free) {
          if ((target | extra) < a) {
            join(a, target | extra, false, size, found);
          }
        }
      }
    }
    for (int a = 1; a < FUNCTIONS / 2; a++) {
      int b = normal(a ^ table);
      if (b < a) {
        join(a, b, true, size, found);
      }
    }
    if (!found.isEmpty()) {
      byClass.computeIfAbsent(table, key -> new ArrayList<>()).addAll(varied(found.values()));
    }
  }

  private void join(int a, int b, boolean xor, int size, Map<IntArrayList, Structure> found) {
    int top = xor ? 3 : 1;
    if (sizes[a] + sizes[b] + top > size + MAX_SHARED
        || Math.max(sizes[a], sizes[b]) + top > size) {
      return;
    }
    for (Structure first : structuresOf(a)) {
      for (Structure second : structuresOf(b)) {
        if (found.size() >= MAX_CANDIDATES || unionSize(first, second) + top != size) {
          continue;
        }
        for (int form = 0; form < (xor ? 2 : 1); form++) {
          List<Gate> gates = new ArrayList<>(first.gates());
          gates.addAll(second.gates());
          gates.addAll(xor ? xorGates(a, form == 0 ? b : b ^ ALL) : List.of(new Gate(a, b)));
          Structure joined = structure(gates);
          if (joined.gates().size() == size && isAllUsed(joined)) {
            found.putIfAbsent(IntArrayList.wrap(joined.functions()), joined);
          }
        }
      }
    }
  }

  private static List<Gate> xorGates(int a, int b) {
    return List.of(new Gate(a, b), new Gate(a ^ ALL, b ^ ALL), new Gate((a & b) ^ ALL, a | b));
  }

  private static int unionSize(Structure first, Structure second) {
    int size = first.functions().length;
    for (int function : second.functions()) {
      size += Arrays.binarySearch(first.functions(), function) < 0 ? 1 : 0;
    }
    return size;
  }

  private static boolean isAllUsed(Structure structure) {
    List<Gate> gates = structure.gates();
    for (Gate gate : gates.subList(0, gates.size() - 1)) {
      int function = normal(gate.table());
      if (gates.stream().noneMatch(g -> normal(g.a()) == function || normal(g.b()) == function)) {
        return false;
      }
    }
    return true;
  }

  /** Keeps the first gate for each function. */
  private static Structure structure(List<Gate> gates) {
    Map<Integer, Gate> distinct = new LinkedHashMap<>();
    gates.forEach(gate -> distinct.putIfAbsent(normal(gate.table()), gate));
    int[] functions = distinct.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    return new Structure(List.copyOf(distinct.values()), functions);
  }

  /** Orders structures so that each brings as many new functions as it can, and keeps the first. */
  private static List<Structure> varied(Collection<Structure> structures) {
    List<Structure> left = new ArrayList<>(structures);
    List<Structure> chosen = new ArrayList<>();
    int[] uses = new int[FUNCTIONS];
    while (!left.isEmpty() && chosen.size() < MAX_STRUCTURES) {
      Structure next =
          Collections.min(
              left,
              Comparator.comparingInt(s -> IntStream.of(s.functions()).map(f -> uses[f]).sum()));
      left.remove(next);
      chosen.add(next);
      IntStream.of(next.functions()).forEach(function -> uses[function]++);
    }
    return chosen;
  }

  private List<Structure> structuresOf(int table) {
    return byFunction.computeIfAbsent(normal(table), this::transformedStructures);
  }

  private List<Structure> transformedStructures(int table) {
    if (sizes[table] == 0) {
      return List.of(structure(List.of()));
    }
    List<Structure> result = new ArrayList<>();
    List<Structure> known = byClass.getOrDefault(classes.representative(table), List.of());
    for (Structure structure : known.subList(0, Math.min(known.size(), MAX_PARTS))) {
      List<Gate> gates = new ArrayList<>();
      for (Gate gate : structure.gates()) {
        gates.add(new Gate(transform(gate.a(), table), transform(gate.b(), table)));
      }
      result.add(structure(gates));
    }
    return result;
  }

  /** Feeds a function the inputs which turn the representative of another into that other. */
  private int transform(int function, int like) {
    int result = 0;
    for (int minterm = 0; minterm < 16; minterm++) {
      int source = 0;
      for (int input = 0; input < 4; input++) {
        int literal = classes.inputLiteral(like, input);
        source |= ((minterm >> (literal >> 1) ^ literal) & 1) << input;
      }
      result |= (function >> source & 1) << minterm;
    }
    return result;
  }

  /** Merges as many structures as fit into one graph. */
  private static void writeForest(
      int table, List<Structure> structures, ByteArrayOutputStream out) {
    Aig forest = new Aig();
    for (int variable = 0; variable < 4; variable++) {
      forest.addInput();
    }
    if (structures.isEmpty()) {
      forest.addOutput(addTo(forest, List.of(), table));
    }
    for (Structure structure : structures) {
      Aig larger = Aigs.cleanup(forest);
      larger.addOutput(addTo(larger, structure.gates(), table));
      if (larger.size() <= RewriteLibrary.MAX_NODES) {
        forest = larger;
      }
    }
    out.write(forest.andCount());
    for (int node = RewriteLibrary.FIRST_AND; node < forest.size(); node++) {
      out.write(forest.fanin0(node));
      out.write(forest.fanin1(node));
    }
    out.write(forest.outputCount());
    for (int i = 0; i < forest.outputCount(); i++) {
      out.write(forest.output(i));
    }
  }

  private static int addTo(Aig forest, List<Gate> gates, int table) {
    Int2IntOpenHashMap literals = new Int2IntOpenHashMap();
    for (int variable = 0; variable < 4; variable++) {
      literals.put(variable(variable), forest.input(variable));
      literals.put(variable(variable) ^ ALL, forest.input(variable) ^ 1);
    }
    for (Gate gate : gates) {
      int literal = forest.and(literals.get(gate.a()), literals.get(gate.b()));
      literals.put(gate.table(), literal);
      literals.put(gate.table() ^ ALL, literal ^ 1);
    }
    return literals.get(table);
  }

  private static int variable(int variable) {
    return (int) TruthTables.variable(variable) & ALL;
  }

  private static int normal(int table) {
    return Math.min(table, table ^ ALL);
  }
}
