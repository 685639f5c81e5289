package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Expands generate constructs into scopes (IEEE 1364, 12.4). */
final class Generates {
  private Generates() {}

  /** Expands the constructs among a scope's items. */
  static void expandAll(Context context, List<Item> items) {
    int number = 0;
    for (Item item : items) {
      if (item instanceof Item.GenerateBlock block && block.name() == null) {
        context.module().declare(context, block.items());
      } else if (item instanceof Item.GenerateFor loop) {
        expandLoop(context, loop, ++number);
      } else if (item instanceof Item.GenerateBlock || isConditional(item)) {
        expandChosen(context, item, ++number);
      }
    }
  }

  private static boolean isConditional(Item item) {
    return item instanceof Item.GenerateIf || item instanceof Item.GenerateCase;
  }

  private static void expandChosen(Context context, Item construct, int number) {
    Item.GenerateBlock block;
    if (construct instanceof Item.GenerateIf choice) {
      block =
          Constants.isTrue(context, choice.condition()) ? choice.whenTrue() : choice.whenFalse();
    } else if (construct instanceof Item.GenerateCase choice) {
      block = chooseArm(context, choice);
    } else {
      block = (Item.GenerateBlock) construct;
    }
    if (block == null) {
      return;
    }
    if (block.isBare() && block.items().size() == 1 && isConditional(block.items().get(0))) {
      // As in "else if", this belongs to the outer construct and opens no scope.
      expandChosen(context, block.items().get(0), number);
      return;
    }
    String name = nameOf(context, block, number);
    Scope scope = context.scope().block(name);
    context.scope().declare(name, scope, block.range());
    context.module().declare(context.in(scope), block.items());
  }

  private static Item.@Nullable GenerateBlock chooseArm(Context context, Item.GenerateCase choice) {
    List<List<Expr>> labels = new ArrayList<>();
    for (Item.GenerateArm arm : choice.arms()) {
      labels.add(arm.labels());
    }
    Type type = Cases.commonType(context, choice.selector(), labels);
    int[] selector = constant(context, choice.selector(), type);
    Item.GenerateBlock fallback = null;
    for (Item.GenerateArm arm : choice.arms()) {
      fallback = arm.labels().isEmpty() ? arm.body() : fallback;
      for (Expr label : arm.labels()) {
        if (Arrays.equals(selector, constant(context, label, type))) {
          return arm.body();
        }
      }
    }
    return fallback;
  }

  private static int[] constant(Context context, Expr expr, Type type) {
    return Constants.require(expr, Expressions.evaluate(context, expr, type));
  }

  private static void expandLoop(Context context, Item.GenerateFor loop, int number) {
    Expr counter = loop.start().target();
    String genvar = Names.spelling(counter);
    if (Names.lookUp(context, counter) != Symbol.Other.GENVAR
        || !Names.spelling(loop.step().target()).equals(genvar)) {
      throw HdlMessages.ILLEGAL
          .at(counter.range(), "A generate loop must start and step one genvar that is not in use.")
          .exception();
    }
    String name = nameOf(context, loop.body(), number);
    Map<Long, Scope> blocks = new HashMap<>();
    context.scope().declare(name, new Symbol.BlockArray(blocks), loop.body().range());
    List<Context> iterations = new ArrayList<>();
    long value = Constants.integer(context, loop.start().value());
    while (true) {
      context.session().checkCancellation();
      Context inside = context.in(context.scope().block(name + "[" + value + "]"));
      inside
          .scope()
          .declare(genvar, new Parameter(Value.integer(value), counter.range()), counter.range());
      if (!Constants.isTrue(inside, loop.condition())) {
        break;
      }
      if (blocks.size() >= Statements.MAX_ITERATIONS || blocks.put(value, inside.scope()) != null) {
        throw Statements.endless(loop.range(), blocks.size());
      }
      iterations.add(inside);
      value = Constants.integer(inside, loop.step().value());
    }
    for (Context inside : iterations) {
      context.module().declare(inside, loop.body().items());
    }
  }

  /** An unnamed block is called after the number of its construct (IEEE 1364, 12.4.3). */
  private static String nameOf(Context context, Item.GenerateBlock block, int number) {
    if (block.name() != null) {
      return block.name();
    }
    String digits = Integer.toString(number);
    while (context.scope().findHere("genblk" + digits) != null) {
      digits = "0" + digits;
    }
    return "genblk" + digits;
  }
}
