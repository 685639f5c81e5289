// A first-in, first-out queue whose oldest word shows on "head".
// A push when full and a pop when empty do nothing.
module fifo #(
    parameter WIDTH = 8,
    parameter DEPTH = 16  // A power of two.
) (
    input                    clk,
    input                    rst_n,
    input                    push,
    input                    pop,
    input  [      WIDTH-1:0] data,
    output [      WIDTH-1:0] head,
    output                   empty,
    output                   full,
    output [$clog2(DEPTH):0] level
);
  localparam BITS = $clog2(DEPTH);

  reg [WIDTH-1:0] words[0:DEPTH-1];
  // The extra top bit tells a full queue from an empty one.
  reg [BITS:0] write_at, read_at;

  assign level = write_at - read_at;
  assign empty = write_at == read_at;
  assign full  = write_at == {!read_at[BITS], read_at[BITS-1:0]};
  assign head  = words[read_at[BITS-1:0]];

  always @(posedge clk) if (push && !full) words[write_at[BITS-1:0]] <= data;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      write_at <= 0;
      read_at  <= 0;
    end else begin
      if (push && !full) write_at <= write_at + 1'b1;
      if (pop && !empty) read_at <= read_at + 1'b1;
    end
endmodule
