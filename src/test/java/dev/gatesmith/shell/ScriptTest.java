package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Severity;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.TestShell.Run;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ScriptRunner;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest extends ShellTestBase {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          set a d[3]                                          | d[3]
          set a "u1/d[*]/x[7:0]"                              | u1/d[*]/x[7:0]
          get_app search_path                                 | .
          set synopsys_program_name                           | dc_shell
          set link_path {* a.lib}; set link_library           | * a.lib
          set_app_var search_path {a b}; set search_path      | a b
          catch {source -bogus}                               | 1
          catch {link}                                        | 0
          link                                                | 0
          alias twice string repeat x; twice 2                | xx
          redirect -variable v {echo -n -1 -x}; set v         | -1 -x
          redirect -var v {puts -nonewline a}; redirect -app -var v {echo -n b}; set v | ab
          proc f {} {redirect -variable v {echo -n a}; set v}; f | a
          sh echo *.lib                                       | tiny.lib
          file tail [which {tiny.lib absent}]                 | tiny.lib
          set a "x;y"; set a                                  | x;y
          set a [string length "]"]; set a                    | 1
          set a x{y; set b $a                                 | x{y
          package require csv; csv::join {a b}                | a,b
          """)
  void yields(String script, String result) {
    assertThat(shell.run(script).result()).isEqualTo(result);
  }

  @Test
  void sourceLocatesErrorsAndGoesOn() {
    shell.write(
        "scripts/a.tcl",
        "# A comment with a {\r\nset a \\\r\n  1\r\nforeach x {1} {\r\n  set b 2\r\n  bogus\r\n}\r\n"
            + "expr {1 / 0}; set c [file tail [info script]]\r\n");
    Run run = shell.run("lappend search_path scripts; source a.tcl");
    assertThat(run.output())
        .contains("a.tcl:6: Unknown command 'bogus'. (CMD-005)", "a.tcl:8: divide by zero");
    assertThat(shell.eval("list $a $b $c [info script]")).isEqualTo("1 2 a.tcl {}");
  }

  @Test
  void sourceEchoesCommandsAndResults() {
    shell.write("a.tcl", "# note\nset a 5\nreturn 7\nset a 6\n");
    assertThat(shell.ok("source a.tcl")).isEqualTo(new Run("", "7"));
    assertThat(shell.ok("source -e -v a.tcl").output())
        .isEqualTo("# note\nset a 5\n5\nreturn 7\n7\n");
  }

  @Test
  void scriptStopsOnErrorWhenAsked() {
    shell.write("a.tcl", "set a 1\nlink\nset a 2\nlink -bogus\nset a 3\n");
    assertThat(shell.run("set sh_continue_on_error FALSE; source a.tcl; set a").result())
        .isEqualTo("2");
  }

  @Test
  void redirectionTakesOutputAndResultButLeavesErrorsOnScreen() throws IOException {
    Run run = shell.run("echo a > f; suppress_message X-1 >> f; link > g; link >& h");
    assertThat(read("f")).isEqualTo("a\n1\n");
    assertThat(run.errors()).containsExactly("UID-4");
    assertThat(read("h")).contains("(UID-4)\n0\n");
  }

  @Test
  void redirectTeesAndAppends() throws IOException {
    Run run = shell.ok("redirect f {puts a}; redirect -tee -append -file f {echo b}");
    assertThat(run.output()).isEqualTo("b\n");
    assertThat(read("f")).isEqualTo("a\nb\n");
  }

  @Test
  void anErrorEndsARedirection() {
    assertThat(shell.run("redirect f {bogus}; echo back").output()).endsWith("(CMD-005)\nback\n");
  }

  @Test
  void optionsMayBeShortenedRepeatedAndPlacedAnywhere() {
    shell.ok("read_file pair.v -f veri");
    Run run = shell.ok("write -o a.v -h -out b.v");
    assertThat(run.warnings()).containsExactly("CMD-018");
    assertThat(folder.resolve("b.v")).content().contains("module stage");
    assertThat(folder.resolve("a.v")).doesNotExist();
  }

  @Test
  void compatibilityOptionsSaySoOnce() {
    Run run = shell.ok("read_file -f verilog pair.v; uniquify -force; uniquify -force");
    assertThat(run.ids(Severity.INFORMATION)).containsOnlyOnce("CMD-040");
  }

  @Test
  void warningsCanBeSuppressed() {
    assertThat(shell.ok("set_app_var odd 1").warnings()).containsExactly("CMD-104");
    assertThat(shell.ok("suppress_message {CMD-104 NO-1}; set_app_var odd 1").output()).isEmpty();
    assertThat(shell.ok("unsuppress_message CMD-104; set_app_var odd 1").warnings()).hasSize(1);
    assertThat(shell.ok("lappend suppress_errors CMD-104; set_app_var odd 1").output()).isEmpty();
  }

  @Test
  void everyCommandExplainsItself() {
    for (String name : shell.shell().commands().keySet()) {
      assertThat(shell.ok(name + " -help").output())
          .startsWith("Usage: ")
          .isEqualTo(shell.ok("help " + name).output());
    }
    assertThat(shell.ok("help get_*").output()).contains("get_ports").doesNotContain("link");
  }

  @Test
  void anInterruptEndsEvenALoopThatCatchesIt() {
    Command.Action interrupt =
        (session, args) -> {
          session.cancellation().request();
          return Value.NONE;
        };
    shell.shell().register(Family.of("Test", Command.of("interrupt", "", interrupt)));
    Run run = shell.run("set a 1; while 1 {catch interrupt}; set a 2");
    assertThat(run.errors()).containsExactly("INT-1");
    shell.shell().resume();
    assertThat(shell.eval("set a")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {IllegalStateException.class, OutOfMemoryError.class, StackOverflowError.class})
  void aCrashIsOneLineAndIsUndone(Class<? extends Throwable> kind) throws Exception {
    Throwable failure = kind.getConstructor().newInstance();
    Command.Action crash =
        (session, args) -> {
          session.database().add(List.of(new Design("half_made", null)));
          if (failure instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) failure;
        };
    var output = new StringBuilder();
    List<Throwable> traces = new ArrayList<>();
    var session = new Shell(output::append, trace -> "Logged: " + traces.add(trace) + ".");
    session.register(Family.of("Test", Command.of("crash", "", crash)));

    assertThat(session.scripts().runText("crash", ScriptRunner.Echo.NOTHING)).isEqualTo("0");
    assertThat(output).hasLineCount(1).endsWith("(INT-2)\n").doesNotContain("java.");
    assertThat(traces).containsExactly(failure);
    assertThat(session.database().designs()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          get_po                        | get_ports
          set a [all_inp                | all_inputs
          fore                          | foreach foreach_in_collection
          ungroup -f                    | -flatten
          ungroup [get_cells x] -a      | -all
          read_file -format a           | aiger
          read_file {pair.v ti          | tiny.lib
          puts $target_l                | $target_library
          set search_p                  | search_path
          """)
  void completes(String line, String candidates) {
    assertThat(new Completions(shell.shell()).of(line)).containsExactly(candidates.split(" "));
  }
}
