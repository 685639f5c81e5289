package dev.gatesmith.formats;

import dev.gatesmith.netlist.NetName;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Verilog's rules for identifiers. */
final class VerilogNames {
  private static final Set<String> KEYWORDS =
      words(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config
          deassign default defparam design disable edge else end endcase endconfig endfunction
          endgenerate endmodule endprimitive endspecify endtable endtask event for force forever
          fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input
          instance integer join large liblist library localparam macromodule medium module nand
          negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
          primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real
          realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled
          signed small specify specparam strong0 strong1 supply0 supply1 table task time tran
          tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand
          weak0 weak1 while wire wor xnor xor
          """);

  /** Reserved by SystemVerilog or by simulators, which may well be what reads the netlist. */
  private static final Set<String> LATER_KEYWORDS =
      words(
          """
          accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof
          bit bool break byte chandle checker class clocking const constraint context continue
          cover covergroup coverpoint cross dist do endchecker endclass endclocking endgroup
          endinterface endpackage endprogram endproperty endsequence enum eventually expect export
          extends extern final first_match foreach forkjoin global iff ignore_bins illegal_bins
          implements implies import inside int interconnect interface intersect join_any join_none
          let local logic longint matches modport nettype new nexttime null package packed priority
          program property protected pure rand randc randcase randsequence ref reject_on restrict
          return s_always s_eventually s_nexttime s_until s_until_with sequence shortint shortreal
          soft solve static string strong struct super sync_accept_on sync_reject_on tagged this
          throughout timeprecision timeunit type typedef union unique unique0 until until_with
          untyped var virtual void wait_order weak wildcard with within wone wreal
          """);

  private VerilogNames() {}

  static boolean isKeyword(String word) {
    return KEYWORDS.contains(word);
  }

  static boolean startsIdentifier(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean continuesIdentifier(int c) {
    return startsIdentifier(c) || (c >= '0' && c <= '9') || c == '$';
  }

  /** A bare name as Verilog source. An escaped name includes its final blank. */
  static String escape(String name) {
    boolean plain = startsIdentifier(name.charAt(0));
    for (int i = 1; plain && i < name.length(); i++) {
      plain = continuesIdentifier(name.charAt(i));
    }
    if (plain && !KEYWORDS.contains(name) && !LATER_KEYWORDS.contains(name)) {
      return name;
    }
    return "\\" + name.replace(' ', '_') + " ";
  }

  static String escape(NetName name) {
    return name.isBusBit() ? escape(name.base()) + "[" + name.index() + "]" : escape(name.base());
  }

  private static Set<String> words(String text) {
    return new HashSet<>(Arrays.asList(text.replace('\n', ' ').split(" ")));
  }
}
