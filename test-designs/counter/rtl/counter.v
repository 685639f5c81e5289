// An up/down counter that can be loaded. "wraps" is high when the next step rolls over.
module counter #(
    parameter WIDTH = 16
) (
    input                  clk,
    input                  rst_n,
    input                  enable,
    input                  up,
    input                  load,
    input      [WIDTH-1:0] value,
    output reg [WIDTH-1:0] count,
    output                 wraps
);
  wire [WIDTH-1:0] step = {{WIDTH - 1{!up}}, 1'b1};

  assign wraps = up ? &count : ~|count;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) count <= {WIDTH{1'b0}};
    else if (load) count <= value;
    else if (enable) count <= count + step;
endmodule
