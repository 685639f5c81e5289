package dev.gatesmith.logic;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * Small AIGs for every function of four inputs. Each class of functions has one forest, a graph
 * whose roots all compute the class's representative. The test class RewriteLibraryGenerator writes
 * the resource: a class count, then for each class its table (two bytes), its AND count, their
 * fanin literals, its root count and the root literals.
 */
final class RewriteLibrary {
  /** So that a set of nodes fits in a long. */
  static final int MAX_NODES = Long.SIZE;

  /** As in an {@link Aig}, the constant and the four inputs come first. */
  static final int FIRST_AND = 5;

  static final RewriteLibrary INSTANCE = new RewriteLibrary(resource());

  /**
   * @param fanins two literals for each AND
   * @param cones by root: the set of ANDs that it needs
   */
  record Forest(byte[] fanins, byte[] roots, long[] cones) {}

  private final Forest[] forests;
  private final NpnClasses classes;

  private RewriteLibrary(byte[] data) {
    forests = new Forest[data[0] & 0xff];
    int[] representatives = new int[forests.length];
    int at = 1;
    for (int i = 0; i < forests.length; i++) {
      representatives[i] = (data[at] & 0xff) << 8 | (data[at + 1] & 0xff);
      byte[] fanins = Arrays.copyOfRange(data, at + 3, at + 3 + 2 * data[at + 2]);
      at += 3 + fanins.length;
      byte[] roots = Arrays.copyOfRange(data, at + 1, at + 1 + data[at]);
      at += 1 + roots.length;
      forests[i] = new Forest(fanins, roots, cones(fanins, roots));
    }
    classes = new NpnClasses(representatives);
  }

  NpnClasses classes() {
    return classes;
  }

  Forest forest(int table) {
    return forests[classes.classOf(table)];
  }

  static byte[] resource() {
    try (InputStream in = RewriteLibrary.class.getResourceAsStream("rewrite-library.bin")) {
      return Objects.requireNonNull(in, "The rewriting library is missing").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long[] cones(byte[] fanins, byte[] roots) {
    long[] byNode = new long[MAX_NODES];
    for (int at = 0, node = FIRST_AND; at < fanins.length; at += 2, node++) {
      byNode[node] = 1L << node | byNode[fanins[at] >> 1] | byNode[fanins[at + 1] >> 1];
    }
    long[] cones = new long[roots.length];
    for (int i = 0; i < roots.length; i++) {
      cones[i] = byNode[roots[i] >> 1];
    }
    return cones;
  }
}
