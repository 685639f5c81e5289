// A little of everything, for the launcher's training run.
`timescale 1ns / 1ps
`define LAST(width) ((width) - 1)

module sample_stage #(parameter WIDTH = 4) (clock, load, d, q);
  input clock, load;
  input [`LAST(WIDTH):0] d;
  output reg [`LAST(WIDTH):0] q;

  always @(posedge clock) if (load) q <= d;
endmodule

module sample #(parameter WIDTH = 4, parameter DEPTH = 4) (
  input clock,
  input reset_n,
  input [2:0] operation,
  input [$clog2(DEPTH)-1:0] address,
  input signed [WIDTH-1:0] a, b,
  output [WIDTH-1:0] result,
  output reg [3:0] count,
  output reg held,
  output parity, pad, copy, zero
);
  localparam [2:0] ADD = 3'd0, SUBTRACT = 3'd1, MULTIPLY = 3'b010;

  function [WIDTH-1:0] reversed(input [WIDTH-1:0] value);
    integer i;
    for (i = 0; i < WIDTH; i = i + 1) reversed[i] = value[WIDTH-1-i];
  endfunction

  reg [WIDTH-1:0] memory[0:DEPTH-1];
  reg [WIDTH-1:0] value;
  wire [3*WIDTH-1:0] chain;

  always @* begin
    casez (operation)
      ADD: value = a + b;
      SUBTRACT: value = a - b;
      MULTIPLY: value = a * b;
      3'b011: value = a < b ? a >>> address : a << address;
      3'b10?: value = reversed(a) ^ {WIDTH{b[address]}};
      default: value = ~memory[address] & (a | b);
    endcase
  end

  always @(posedge clock) if (a == b || !operation[0]) memory[address] <= value;

  always @(posedge clock or negedge reset_n)
    if (!reset_n) count <= 4'h0;
`ifdef STEP
    else if (|value && a != 0) count <= count + `STEP;
`endif

  always @* if (clock) held = &count;

  genvar stage;
  generate
    for (stage = 0; stage < 2; stage = stage + 1) begin : stages
      sample_stage #(.WIDTH(WIDTH)) register (
        .clock(clock), .load(count[stage]),
        .d(chain[stage*WIDTH+:WIDTH]), .q(chain[(stage+1)*WIDTH+:WIDTH]));
    end
  endgenerate

  assign chain[WIDTH-1:0] = value;
  assign result = chain[3*WIDTH-1:2*WIDTH];
  assign parity = ^result;
  assign pad = operation[2] ? parity : 1'bz;
  assign {copy, zero} = {reset_n, 1'b0};
endmodule
