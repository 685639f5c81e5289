package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.PathSet;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.ClockObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code -from}, {@code -through} and {@code -to} of an exception or a path group. */
final class PathSetOptions {
  /** An option, with its forms for one edge. */
  record Forms(Option<ObjectQuery> any, Option<ObjectQuery> rise, Option<ObjectQuery> fall) {
    static Forms of(String name, String help) {
      return new Forms(
          Option.objects("-" + name, help),
          Option.objects("-rise_" + name, "As -" + name + ", for the rising edge"),
          Option.objects("-fall_" + name, "As -" + name + ", for the falling edge"));
    }

    Forms repeatable() {
      return new Forms(any.repeatable(), rise.repeatable(), fall.repeatable());
    }

    List<Option<ObjectQuery>> all() {
      return List.of(any, rise, fall);
    }

    /** The one form that a call gives, if any. */
    Optional<Option<ObjectQuery>> given(Args args) {
      args.atMostOneOf(any, rise, fall);
      return all().stream().filter(args::has).findFirst();
    }

    PathPoints points(Option<?> form, List<Point> points) {
      return new PathPoints(points, form != fall, form != rise);
    }
  }

  private static final Forms FROM =
      Forms.of("from", "Clocks, input ports, registers or their clock pins");
  private static final Forms THROUGH =
      Forms.of("through", "Any one of these pins, ports, cells or nets; repeat it for a sequence")
          .repeatable();
  private static final Forms TO =
      Forms.of("to", "Clocks, output ports, registers or pins that are checked");

  private final Shell shell;
  private final Args args;
  private boolean isEmpty;

  private PathSetOptions(Shell shell, Args args) {
    this.shell = shell;
    this.args = args;
  }

  /** A command's own options, followed by these. */
  static Option<?>[] after(Option<?>... own) {
    List<Option<?>> options = new ArrayList<>(List.of(own));
    List.of(FROM, THROUGH, TO).forEach(forms -> options.addAll(forms.all()));
    return options.toArray(new Option<?>[0]);
  }

  static boolean isGiven(Args args) {
    return Stream.of(FROM, THROUGH, TO).flatMap(forms -> forms.all().stream()).anyMatch(args::has);
  }

  /** Nothing, with a warning, if an option is left with no point: leaving it out would widen it. */
  static Optional<PathSet> read(Shell shell, Args args) {
    if (!isGiven(args)) {
      throw new UsageException(
          ShellMessages.MISSING_ARGUMENT, "One of '-from', '-through', '-to' is required.");
    }
    var reader = new PathSetOptions(shell, args);
    var paths = new PathSet(reader.end(FROM), reader.through(), reader.end(TO));
    return reader.isEmpty ? Optional.empty() : Optional.of(paths);
  }

  private @Nullable PathPoints end(Forms forms) {
    Option<ObjectQuery> form = forms.given(args).orElse(null);
    if (form == null) {
      return null;
    }
    List<ShellObject> valid = new ArrayList<>();
    List<ShellObject> invalid = new ArrayList<>();
    for (ShellObject object :
        shell.resolveOrNone(
            args.get(form),
            false,
            ClockObject.CLASS,
            PortObject.CLASS,
            PinObject.CLASS,
            CellObject.CLASS)) {
      (PathEnds.accepts(shell.database(), object, forms == FROM) ? valid : invalid).add(object);
    }
    if (!invalid.isEmpty()) {
      shell.report(
          ExceptionMessages.INVALID_POINT.at(
              shell.place(),
              "'%s' is not a valid %s; it is left out%s."
                  .formatted(
                      invalid.get(0).fullName(),
                      forms == FROM ? "startpoint" : "endpoint",
                      invalid.size() > 1 ? ", with " + (invalid.size() - 1) + " more" : "")));
    }
    return forms.points(form, points(form, valid));
  }

  private List<PathPoints> through() {
    Map<Option<?>, Iterator<ObjectQuery>> queries = new HashMap<>();
    THROUGH.all().forEach(form -> queries.put(form, args.all(form).iterator()));
    List<PathPoints> sequence = new ArrayList<>();
    for (Option<?> form : args.order()) {
      Iterator<ObjectQuery> next = queries.get(form);
      if (next != null) {
        List<ShellObject> objects =
            shell.resolveOrNone(
                next.next(),
                false,
                PortObject.CLASS,
                PinObject.CLASS,
                CellObject.CLASS,
                NetObject.CLASS);
        sequence.add(THROUGH.points(form, points(form, objects)));
      }
    }
    return List.copyOf(sequence);
  }

  private List<Point> points(Option<?> form, List<ShellObject> objects) {
    if (objects.isEmpty() && !isEmpty) {
      isEmpty = true;
      shell.report(
          ExceptionMessages.NO_POINTS.at(
              shell.place(),
              "'" + form.name() + "' names no valid point; the command is ignored."));
    }
    return objects.stream().map(object -> Points.of(shell, object)).toList();
  }
}
