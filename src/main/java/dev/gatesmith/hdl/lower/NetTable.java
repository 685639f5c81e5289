package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nets of a design under construction, and which of them are connected: a union-find. */
final class NetTable {
  private final IntArrayList parents = new IntArrayList();
  private final List<Drive> drives = new ArrayList<>();
  private final List<@Nullable NetName> names = new ArrayList<>();
  private final Set<String> usedNames = new HashSet<>();
  private final IntArrayList possiblyDriven = new IntArrayList();

  NetTable() {
    for (int net = 0; net < Nets.FIRST; net++) {
      add(Drive.EXCLUSIVE);
    }
  }

  int size() {
    return parents.size();
  }

  int add(Drive drive) {
    int net = parents.size();
    parents.add(net);
    drives.add(drive);
    names.add(null);
    return net;
  }

  int addNamed(NetName name) {
    int net = add(Drive.NONE);
    names.set(net, name);
    return net;
  }

  String uniqueName(String wanted) {
    return unique(wanted, usedNames);
  }

  /** Takes a name that is not in {@code used} yet, by adding a number if need be. */
  static String unique(String wanted, Set<String> used) {
    String name = wanted;
    for (int n = 1; !used.add(name); n++) {
      name = wanted + "_" + n;
    }
    return name;
  }

  /** The net that stands for all those connected to this one. Constants stand for themselves. */
  int find(int net) {
    int at = net;
    while (parents.getInt(at) != at) {
      parents.set(at, parents.getInt(parents.getInt(at)));
      at = parents.getInt(at);
    }
    return at;
  }

  Drive drive(int net) {
    return drives.get(find(net));
  }

  @Nullable NetName name(int net) {
    return names.get(find(net));
  }

  /** Notes a connection that may or may not drive the net, and so never clashes. */
  void markPossiblyDriven(int net) {
    if (drive(net) == Drive.NONE) {
      possiblyDriven.add(net);
    }
  }

  /** Lets the possible drivers count, once every connection is made. */
  void settle() {
    for (int i = 0; i < possiblyDriven.size(); i++) {
      int root = find(possiblyDriven.getInt(i));
      if (drives.get(root) == Drive.NONE) {
        drives.set(root, Drive.SHARED);
      }
    }
  }

  /** Joins two nets, under the source's name if it has one. False if their drivers clash. */
  boolean join(int target, int source) {
    int from = find(target);
    int to = find(source);
    if (from == to) {
      return true;
    }
    Drive a = drives.get(from);
    Drive b = drives.get(to);
    if (a != Drive.NONE && b != Drive.NONE && (a == Drive.EXCLUSIVE || b == Drive.EXCLUSIVE)) {
      return false;
    }
    boolean keepTarget = Nets.isConstant(from) || (!Nets.isConstant(to) && names.get(to) == null);
    int root = keepTarget ? from : to;
    parents.set(keepTarget ? to : from, root);
    drives.set(root, a == Drive.NONE ? b : a);
    return true;
  }
}
