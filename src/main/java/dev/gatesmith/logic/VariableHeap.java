package dev.gatesmith.logic;

import java.util.Arrays;

/** The undecided variables of a SAT search, the one most active in recent conflicts first. */
final class VariableHeap {
  private static final double DECAY = 0.92;
  private static final double RESCALE_ABOVE = 1e100;

  private double[] activity = new double[0];
  private int[] heap = new int[1];

  /** By variable: its index in the heap, which counts from 1, or 0 if absent. */
  private int[] position = new int[0];

  private int size;
  private double increment = 1;

  void reserve(int capacity) {
    activity = Arrays.copyOf(activity, capacity);
    position = Arrays.copyOf(position, capacity);
    heap = Arrays.copyOf(heap, capacity + 1);
  }

  void forget(int variable) {
    activity[variable] = 0;
  }

  void clear() {
    for (; size > 0; size--) {
      position[heap[size]] = 0;
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int variable) {
    if (position[variable] == 0) {
      raise(variable, ++size);
    }
  }

  int removeFirst() {
    int first = heap[1];
    int last = heap[size--];
    int at = 1;
    for (int child = 2; child <= size; child = 2 * at) {
      if (child < size && activity[heap[child + 1]] > activity[heap[child]]) {
        child++;
      }
      if (activity[heap[child]] <= activity[last]) {
        break;
      }
      place(heap[child], at);
      at = child;
    }
    place(last, at);
    position[first] = 0;
    return first;
  }

  void bump(int variable) {
    activity[variable] += increment;
    if (position[variable] != 0) {
      raise(variable, position[variable]);
    }
  }

  void decay() {
    increment /= DECAY;
    if (increment > RESCALE_ABOVE) {
      increment /= RESCALE_ABOVE;
      for (int variable = 0; variable < activity.length; variable++) {
        activity[variable] /= RESCALE_ABOVE;
      }
    }
  }

  private void raise(int variable, int from) {
    int at = from;
    for (; at > 1 && activity[heap[at >> 1]] < activity[variable]; at >>= 1) {
      place(heap[at >> 1], at);
    }
    place(variable, at);
  }

  private void place(int variable, int at) {
    heap[at] = variable;
    position[variable] = at;
  }
}
