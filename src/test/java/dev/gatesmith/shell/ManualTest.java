package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.gatesmith.ProductClasses;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.shell.commands.Families;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Variable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Generates the two reference pages. With {@code UPDATE_MANUAL=true} it also writes them. */
class ManualTest {
  private static final String REGENERATE = "UPDATE_MANUAL=true mvn test -Dtest=ManualTest";
  private static final String GENERATED = "This page is generated: `" + REGENERATE + "`.\n";

  @Test
  void commandReferenceIsCurrent() throws IOException {
    var page = new StringBuilder("# Commands\n\n" + GENERATED);
    page.append("[The shell](shell.md) explains what all commands have in common.\n");
    for (Family family : Families.all()) {
      page.append("\n## ").append(family.title()).append('\n');
      family.commands().forEach(command -> describe(command, page));
    }
    page.append("\n## Variables\n\n| Variable | Initially | Meaning |\n|---|---|---|\n");
    for (Variable variable : Variable.values()) {
      String initial = variable.initialValue().isEmpty() ? "" : code(variable.initialValue());
      page.append(row(code(variable.tclName()), initial, variable.description()));
    }
    check(Path.of("docs/commands.md"), page.toString());
  }

  @Test
  void messageReferenceIsCurrent() throws Exception {
    var page = new StringBuilder("# Messages\n\n" + GENERATED);
    page.append("`suppress_message <id>` hides a warning or a notice.\n\n");
    page.append("| Id | Severity | Meaning |\n|---|---|---|\n");
    for (MessageId message : messages()) {
      page.append(row(message.id(), message.severity().label(), message.summary()));
    }
    check(Path.of("docs/messages.md"), page.toString());
  }

  @Test
  void messageIdsAreUnique() throws Exception {
    assertThat(messages()).extracting(MessageId::id).doesNotHaveDuplicates();
  }

  private static void describe(Command command, StringBuilder page) {
    page.append("\n### " + command.name() + "\n\n" + escape(command.summary()) + ".");
    command.aliases().forEach(alias -> page.append(" Also called " + code(alias) + "."));
    page.append("\n\n    " + command.synopsis() + "\n");
    if (!command.options().isEmpty()) {
      page.append("\n| Argument | Meaning |\n|---|---|\n");
      for (Option<?> option : command.options()) {
        page.append(row(code(option.syntax()), escape(option.description())));
      }
    }
  }

  private static List<MessageId> messages() throws IllegalAccessException {
    List<MessageId> messages = new ArrayList<>();
    for (JavaClass type : ProductClasses.ALL) {
      if (type.getSimpleName().endsWith("Messages")) {
        for (Field field : type.reflect().getDeclaredFields()) {
          if (field.getType() == MessageId.class) {
            field.setAccessible(true);
            messages.add((MessageId) field.get(null));
          }
        }
      }
    }
    messages.sort(
        Comparator.comparing((MessageId message) -> message.id().replaceFirst("-\\d+$", ""))
            .thenComparing(message -> Integer.valueOf(message.id().replaceFirst(".*-", ""))));
    return messages;
  }

  private static void check(Path file, String generated) throws IOException {
    if ("true".equals(System.getenv("UPDATE_MANUAL"))) {
      Files.writeString(file, generated);
    }
    assertThat(file).as("%s is out of date; run: %s", file, REGENERATE).hasContent(generated);
  }

  private static String row(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  private static String escape(String text) {
    return text.replace("*", "\\*").replace("<", "\\<");
  }
}
