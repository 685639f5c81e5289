// A combinational arithmetic and logic unit.
module alu #(
    parameter WIDTH = 32
) (
    input      [      3:0] operation,
    input      [WIDTH-1:0] a,
    input      [WIDTH-1:0] b,
    output reg [WIDTH-1:0] result,
    output                 zero,
    output                 overflow
);
  localparam ADD = 0, SUBTRACT = 1, LESS = 2, BELOW = 3, AND = 4, OR = 5, XOR = 6, NOR = 7,
             LEFT = 8, RIGHT = 9, RIGHT_SIGNED = 10, LEADING_ZEROS = 11;
  localparam BITS = $clog2(WIDTH);
  localparam TOP = WIDTH - 1;

  function [BITS:0] leading_zeros(input [WIDTH-1:0] word);
    integer i;
    begin
      leading_zeros = WIDTH;
      for (i = 0; i < WIDTH; i = i + 1) if (word[i]) leading_zeros = TOP - i;
    end
  endfunction

  // One adder serves both sums and comparisons.
  wire             subtracts = operation != ADD;
  wire [WIDTH-1:0] addend = b ^ {WIDTH{subtracts}};
  wire [  WIDTH:0] sum = {1'b0, a} + {1'b0, addend} + {{WIDTH{1'b0}}, subtracts};
  wire             sign_is_wrong = a[TOP] == addend[TOP] && sum[TOP] != a[TOP];
  wire [ BITS-1:0] distance = b[BITS-1:0];

  always @* begin
    case (operation)
      ADD, SUBTRACT: result = sum[TOP:0];
      LESS:          result = {{TOP{1'b0}}, sum[TOP] ^ sign_is_wrong};
      BELOW:         result = {{TOP{1'b0}}, !sum[WIDTH]};
      AND:           result = a & b;
      OR:            result = a | b;
      XOR:           result = a ^ b;
      NOR:           result = ~(a | b);
      LEFT:          result = a << distance;
      RIGHT:         result = a >> distance;
      RIGHT_SIGNED:  result = $signed(a) >>> distance;
      LEADING_ZEROS: result = leading_zeros(a);
      default:       result = {WIDTH{1'b0}};
    endcase
  end

  assign zero = ~|result;
  assign overflow = (operation == ADD || operation == SUBTRACT) && sign_is_wrong;
endmodule
