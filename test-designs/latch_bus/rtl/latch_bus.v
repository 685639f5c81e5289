// Four latch-based registers on a bidirectional, three-state bus.
// A write is taken at the clock's rising edge, and enters its register while the clock is low
// again. While "read" is high, the addressed register drives the bus.
module latch_bus #(
    parameter WIDTH = 8
) (
    input             clk,
    input             rst_n,
    input             read,
    input             write,
    input [      1:0] address,
    inout [WIDTH-1:0] bus
);
  reg  [WIDTH-1:0] written;
  reg  [      3:0] chosen;
  wire [WIDTH-1:0] read_lines;

  always @(posedge clk) written <= bus;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) chosen <= 4'b0000;
    else chosen <= {3'b000, write} << address;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : word
      reg  [WIDTH-1:0] value;
      // "chosen" changes only while the clock is high, so this has no glitches.
      wire             is_open = chosen[i] && !clk;

      always @* if (is_open) value <= written;

      assign read_lines = address == i ? value : {WIDTH{1'bz}};
    end
  endgenerate

  assign bus = read ? read_lines : {WIDTH{1'bz}};
endmodule
