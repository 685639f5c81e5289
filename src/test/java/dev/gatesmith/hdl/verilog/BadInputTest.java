package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.hdl.HdlMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gives one message, with its id, its line and its cause. */
class BadInputTest {
  private static final String HEAD =
      "module sub #(parameter P = 1) (input i, output o); localparam L = 2; assign o = i; endmodule\n"
          + "module t(input clk, b, input [3:0] a, output reg y, output w);\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      assign w = a +;                                      | VER-294  | expected an expression, but found ';'
      assign w = b assign y = b;                           | VER-294  | expected ';', but found 'assign'
      always @* if (b) begin y = (b; end else y = 0;       | VER-294  | expected ')'
      always @* case (a) 0 y = 1; 1: y = 0; endcase        | VER-294  | expected ':'
      always @* case (a +) 0: y = 1; endcase               | VER-294  | an expression
      always @* for (y = 0; y <; y = 1) y = 0;             | VER-294  | an expression
      always @* begin else y = 0; end                      | VER-294  | a statement
      end                                                  | VER-294  | 'endmodule'
      assign w = 4'b102;                                   | VER-294  | '2' is not a digit
      assign w = 0'b0;                                     | VER-294  | size
      /* open                                              | VER-294  | comment does not end
      sub u(.i(b), w);                                     | VER-294  | named
      assign w = `NONE;                                    | VER-913  | `NONE is not defined
      `endif                                               | VER-913  | no matching `ifdef
      `ifdef A                                             | VER-913  | no matching `endif
      // synopsys translate_off                            | VER-913  | translate_on
      `include "none.vh"                                   | VER-41   | 'none.vh'
      logic [3:0] v;                                       | VER-700  | 'logic' is SystemVerilog
      always_ff @(posedge clk) y <= b;                     | VER-700  | 'always_ff'
      integer i; always @* for (i = 0; i < 2; i++) y = b;  | VER-700  | '++'
      always @* fork y = b; join                           | VER-700  | 'fork'
      always @(posedge clk) begin y <= b; @(b) y <= 0; end | VER-700  | event control
      always #5 y = ~y;                                    | VER-700  | does not start with an event
      nmos (w, b, clk);                                    | VER-700  | 'nmos'
      tri1 p;                                              | VER-700  | 'tri1'
      assign w = $random;                                  | VER-700  | $random
      assign w = a * 1.5 > 2;                              | VER-700  | Real arithmetic
      sub u(b, ); assign w = u.o;                          | VER-700  | hierarchical name
      assign w = nothing;                                  | VER-956  | 'nothing' is not declared
      wire v; reg v;                                       | VER-954  | 'v' is already declared
      input extra;                                         | VER-954  | port list
      always @* w = b;                                     | VER-950  | 'w' is a net
      assign w = a[0:3];                                   | VER-950  | declared [3:0]
      reg m [0:1]; assign w = m;                           | VER-950  | is an array
      assign w = a[1][0];                                  | VER-950  | more selects
      function f(input p); f = p; endfunction assign w = f(b, b); | VER-950 | takes 1 argument
      assign w = a[b:0];                                   | ELAB-922 | must be constant
      wire [3:0] v; assign v[a] = b;                       | ELAB-922 | must be constant
      localparam A = B, B = A; assign w = A;               | ELAB-922 | depends on itself
      reg [3:0] r; always @* begin r = a; while (r != 0) r = r - 4'd1; end | ELAB-900 | has not ended
      always @* forever y = b;                             | ELAB-900 | has not ended
      function f(input p); f = f(p); endfunction assign w = f(b); | ELAB-900 | recursion
      t again(clk, b, a, , );                              | ELAB-900 | instantiates itself
      reg [31:0] m [0:1 << 24];                            | ELAB-900 | limit
      always @(posedge clk or b) y <= b;                   | ELAB-302 | mix edges
      always @(posedge clk or negedge clk) y <= b;         | ELAB-302 | both edges
      always @(posedge clk or posedge b) y <= a[0];        | ELAB-302 | more than one clock
      assign w = b; assign w = a[0];                       | ELAB-405 | 'w'
      assign w = b; assign w = a[0] ? clk : 1'bz;          | ELAB-405 | 'w'
      assign w = 0; sub u(b, w);                           | ELAB-405 | 'w'
      assign a[1] = 0;                                     | ELAB-405 | 'a[1]'
      always @(posedge clk) y <= b; always @* y = a[0];    | ELAB-405 | 'y'
      sub #(.L(1)) u(b, w);                                | ELAB-210 | no parameter 'L'
      sub #(1, 2) u(b, w);                                 | ELAB-210 | only 1 parameter
      defparam none.P = 1;                                 | ELAB-210 | 'none.P'
      sub u(.x(b));                                        | ELAB-327 | no port 'x'
      sub u(b, w, b);                                      | ELAB-327 | only 2 port
      sub u [1:0] (a, );                                   | ELAB-327 | fits neither
      reg m [0:1]; initial $readmemb("none.txt", m);       | ELAB-930 | 'none.txt'
      """)
  void oneError(String items, String id, String cause) {
    List<Diagnostic> errors = Hdl.errors(HEAD + items + "\nendmodule\n");
    assertThat(errors).hasSize(1);
    assertThat(errors.get(0).render())
        .startsWith("Error:  t.v:3: ")
        .contains(cause, "(" + id + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      wire v; always @* y = v;                             | ELAB-395
      always @* y = a[4];                                  | ELAB-312
      always @(a) y = a[0] & b;                            | ELAB-292
      always @* y = a == 4'b1xx0;                          | ELAB-310
      always @(posedge clk, posedge b) if (!b) y <= 0; else y <= a[0]; | ELAB-303
      assign y = b;                                        | VER-951
      sub u(a, y_net); always @* y = y_net;                | ELAB-328
      """)
  void oneWarning(String items, String id) {
    assertThat(new Hdl(HEAD + items + " assign w = b; endmodule").warningIds()).containsExactly(id);
  }

  @Test
  void aSyntaxErrorShowsItsLineAndParsingGoesOn() {
    List<Diagnostic> errors =
        Hdl.errors(
            """
            module a(input x, output reg y);
              wire w = x &;
              always @* begin
                y = = x;
                if (x) y = 1 else y = 0;
              end
            endmodule
            stray words;
            module b(input x y); endmodule
            module c; wire 3; endmodule
            module d;
            """);
    assertThat(errors.stream().map(error -> error.place().line()))
        .containsExactly(2, 4, 5, 8, 9, 10, 11);
    assertThat(errors.get(0).render()).endsWith("\n\t  wire w = x &;\n\t              ^");
  }

  @Test
  void elaborationGoesOnToTheOtherItems() {
    assertThat(Hdl.errors(HEAD + "assign w = p;\nalways @* y = q;\nendmodule"))
        .extracting(Diagnostic::text)
        .containsExactly("'p' is not declared.", "'q' is not declared.");
  }

  @Test
  void defaultNettypeNoneForbidsImplicitNets() {
    assertThat(Hdl.errors("`default_nettype none\nmodule t(input wire a); assign w = a; endmodule"))
        .extracting(Diagnostic::id)
        .containsExactly(HdlMessages.UNDECLARED);
  }

  @Test
  void aPrimitiveIsNamed() {
    assertThat(
            Hdl.errors(
                    "primitive p(o, i); output o; input i; table 0 : 1; ? : x; endtable endprimitive")
                .get(0)
                .text())
        .contains("user-defined primitive");
  }

  /** Deletes, repeats or swaps words of valid modules. Anything but a message fails the test. */
  @Test
  void damagedSourceNeverCrashes() {
    var random = new Random(1);
    int refused = 0;
    int rounds = Integer.getInteger("damage.rounds", 300);
    for (int round = 0; round < rounds; round++) {
      String source = new RandomModule(round % 50).source();
      List<String> words = new ArrayList<>(List.of(source.split("\\b")));
      int at = random.nextInt(words.size());
      switch (random.nextInt(4)) {
        case 0 -> words.remove(at);
        case 1 -> words.subList(at, words.size()).clear();
        default -> words.set(at, words.get(random.nextInt(words.size())));
      }
      try {
        new Hdl(String.join("", words) + "\nmodule last; m" + round % 50 + " u(); endmodule");
      } catch (DiagnosticException e) {
        assertThat(e.diagnostics()).isNotEmpty().allMatch(error -> error.place() != null);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(rounds / 2);
  }
}
