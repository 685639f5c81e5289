package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The annotated delays and checks of one command or one SDF file, packed in arrays. */
public final class AnnotatedArcs implements Annotation {
  private static final ArcKind[] KINDS = ArcKind.values();
  private static final int FIELDS = 4;
  private static final int KIND_SHIFT = 9;
  private static final int ONLY_IF_WORSE = 1 << ArcCases.COUNT;

  /**
   * One time, in ps.
   *
   * @param cases a set of {@link ArcCases} that picks analyses and edges independently
   * @param onlyIfWorse whether a worse value that was annotated before stays
   */
  public record Entry(
      ArcKind kind, Terminal from, Terminal to, int cases, float time, boolean onlyIfWorse) {
    public Entry in(int otherCases) {
      return new Entry(kind, from, to, otherCases, time, onlyIfWorse);
    }
  }

  /** Collects entries, of which the later win. */
  public static final class Builder {
    private final List<Point> pins = new ArrayList<>();
    private final Object2IntOpenHashMap<Terminal> numbers = new Object2IntOpenHashMap<>();
    private final IntArrayList fields = new IntArrayList();

    public void add(Entry entry) {
      if (entry.cases() != 0) {
        fields.add(number(entry.from()));
        fields.add(number(entry.to()));
        fields.add(
            entry.kind().ordinal() << KIND_SHIFT
                | (entry.onlyIfWorse() ? ONLY_IF_WORSE : 0)
                | entry.cases());
        fields.add(Float.floatToRawIntBits(entry.time()));
      }
    }

    public AnnotatedArcs build() {
      return new AnnotatedArcs(List.copyOf(pins), fields.toIntArray());
    }

    private int number(Terminal pin) {
      int number = numbers.getOrDefault(pin, pins.size());
      if (number == pins.size()) {
        numbers.put(pin, number);
        pins.add(pin);
      }
      return number;
    }
  }

  private final List<Point> pins;
  private final int[] fields;

  private AnnotatedArcs(List<Point> pins, int[] fields) {
    this.pins = pins;
    this.fields = fields;
  }

  public int size() {
    return fields.length / FIELDS;
  }

  public Entry get(int index) {
    int at = FIELDS * index;
    int flags = fields[at + 2];
    return new Entry(
        KINDS[flags >> KIND_SHIFT],
        (Terminal) pins.get(fields[at]),
        (Terminal) pins.get(fields[at + 1]),
        flags & ArcCases.ALL,
        Float.intBitsToFloat(fields[at + 3]),
        (flags & ONLY_IF_WORSE) != 0);
  }

  /** What is left when some entries lose the cases of some edges; null if nothing is. */
  public @Nullable AnnotatedArcs without(Predicate<Entry> chosen, int cases) {
    int fromEdges = 0;
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      fromEdges |= (cases & ArcCases.from(edge)) == 0 ? 0 : ArcCases.from(edge);
    }
    var left = new Builder();
    for (int index = 0; index < size(); index++) {
      Entry entry = get(index);
      if (chosen.test(entry)) {
        // In two parts, so that a command can still express each.
        left.add(entry.in(entry.cases() & ~fromEdges));
        left.add(entry.in(entry.cases() & fromEdges & ~cases));
      } else {
        left.add(entry);
      }
    }
    return left.fields.isEmpty() ? null : left.build();
  }

  @Override
  public AnnotatedArcs mapPoints(UnaryOperator<Point> change) {
    return new AnnotatedArcs(Point.map(pins, change), fields);
  }

  @Override
  public List<Point> points() {
    return pins;
  }

  @Override
  public void write(SdcText out) {
    for (int index = 0; index < size(); index++) {
      Entry entry = get(index);
      int cases = entry.cases();
      boolean isCheck = entry.kind().isCheck();
      String fromEdge = only(cases, ArcCases.from(Edge.RISE), "rise", "fall");
      out.shellCommand(
          isCheck ? "set_annotated_check" : "set_annotated_delay",
          "-" + entry.kind().label(),
          only(cases, ArcCases.of(Analysis.MAX), "-max", "-min"),
          only(cases, ArcCases.to(Edge.RISE), "-rise", "-fall"),
          fromEdge.isEmpty() ? "" : (isCheck ? "-clock " : "-input_edge ") + fromEdge,
          entry.onlyIfWorse() ? "-worst" : "",
          "-from",
          out.objects(List.of(entry.from())),
          "-to",
          out.objects(List.of(entry.to())),
          out.time(entry.time()));
    }
  }

  private static String only(int cases, int half, String inside, String outside) {
    return SdcText.either((cases & half) != 0, inside, (cases & ~half) != 0, outside);
  }
}
